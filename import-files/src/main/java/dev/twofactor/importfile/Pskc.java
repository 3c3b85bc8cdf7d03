package dev.twofactor.importfile;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.commons.codec.binary.Base32;
import org.w3c.dom.Element;

/** A key container of RFC 6030. */
record Pskc(List<Key> keys) {
    private static final int LARGEST = 32 << 20;

    /** A count of 30-second steps since 1970 has been past this since 1979. */
    private static final long EARLIEST_STEP = 10_000_000;

    /** One key that cannot be used, in a file that can. */
    static final class Unusable extends Exception {
        private static final long serialVersionUID = 1;

        Unusable(String why) {
            super(why);
        }
    }

    /** Its values are decrypted already, so that a wrong key or MAC anywhere refuses the file. */
    record Key(String serial, Element key, Map<String, byte[]> data) {
        String source() {
            return "token " + serial;
        }

        Token tokenOf(String user) throws Unusable {
            String algorithm = key.getAttribute("Algorithm").strip().toLowerCase(Locale.ROOT);
            if (!algorithm.matches(".*[:#/][ht]otp")) {
                throw new Unusable("The key is neither TOTP nor HOTP.");
            }
            if (!Set.of("", "DECIMAL").contains(Xml.attribute(key, "ResponseFormat", "Encoding"))) {
                throw new Unusable("The token's codes are not digits.");
            }
            if (!data.containsKey("Secret")) {
                throw new Unusable("The file holds no secret for this token.");
            }
            if (Xml.text(key, "ExpiryDate").matches("\\d{4}-.*")
                    && Xml.text(key, "ExpiryDate").compareTo(Instant.now().toString()) < 0) {
                throw new Unusable("The file says that this token has expired.");
            }
            boolean counts = algorithm.endsWith("hotp");
            if (!counts
                    && !number("Time").matches("0?")
                    && new BigInteger(number("Time")).longValue() < EARLIEST_STEP) {
                throw new Unusable("The token's clock does not count from 1970.");
            }
            return new Token(
                    source(),
                    user,
                    serial,
                    new Base32().encodeToString(data.get("Secret")),
                    counts ? "" : number("TimeInterval"),
                    Xml.attribute(key, "ResponseFormat", "Length"),
                    Xml.text(key, "Suite"),
                    counts ? (data.containsKey("Counter") ? number("Counter") : "0") : "",
                    number("TimeDrift"));
        }

        private String number(String name) {
            byte[] value = data.get(name);
            return value == null || value.length == 0 ? "" : new BigInteger(value).toString();
        }
    }

    static Pskc read(InputStream bytes, String hexKey, String passphrase) throws IOException {
        byte[] whole = bytes.readNBytes(LARGEST + 1);
        if (whole.length > LARGEST) {
            throw new FileTooLargeException("The file is larger than 32 MB, the limit for PSKC. Split it.");
        }
        Element root = Xml.parse(new ByteArrayInputStream(whole));
        if (!"KeyContainer".equals(root.getLocalName())) {
            throw new UnreadableFileException("The file is XML, but not PSKC: it has no KeyContainer.");
        }
        PskcCipher cipher = new PskcCipher(root, hexKey, passphrase);
        List<Key> keys = new ArrayList<>();
        try {
            for (Element pack : Xml.all(root, "KeyPackage")) {
                for (Element key : Xml.all(pack, "Key")) {
                    String serial = Xml.text(pack, "SerialNo");
                    keys.add(new Key(
                            Table.cut(serial.isEmpty() ? key.getAttribute("Id") : serial), key, dataOf(key, cipher)));
                }
            }
        } catch (IllegalArgumentException e) {
            throw new UnreadableFileException("A value of key " + (keys.size() + 1)
                    + " in the file is not the base64 or the number that it should be.");
        }
        if (keys.isEmpty()) {
            throw new UnreadableFileException("The PSKC file holds no key.");
        }
        return new Pskc(keys);
    }

    private static Map<String, byte[]> dataOf(Element key, PskcCipher cipher) {
        Map<String, byte[]> data = new HashMap<>();
        for (String name : List.of("Secret", "Counter", "Time", "TimeInterval", "TimeDrift")) {
            Xml.first(key, "Data", name).ifPresent(value -> {
                String plain = Xml.text(value, "PlainValue");
                if (Xml.first(value, "EncryptedValue").isPresent()) {
                    byte[] opened = cipher.open(value);
                    data.put(
                            name,
                            name.equals("Secret") || name.equals("TimeDrift")
                                    ? opened
                                    : new BigInteger(1, opened).toByteArray());
                } else if (!plain.isEmpty()) {
                    data.put(
                            name,
                            name.equals("Secret")
                                    ? PskcCipher.base64(plain)
                                    : BigInteger.valueOf(Long.parseLong(plain)).toByteArray());
                }
            });
        }
        return data;
    }
}
