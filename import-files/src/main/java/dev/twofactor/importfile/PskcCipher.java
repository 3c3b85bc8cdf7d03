package dev.twofactor.importfile;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** Opens the encrypted values of a PSKC file, under a shared key or a passphrase. */
final class PskcCipher {
    private static final int MOST_ITERATIONS = 2_000_000;
    private static final Pattern HMAC = Pattern.compile("(?i).*hmac-?sha-?(1|224|256|384|512)");

    private final Element root;
    private final String hexKey;
    private final String passphrase;
    private byte @Nullable [] key;
    private @Nullable Mac mac;

    PskcCipher(Element root, String hexKey, String passphrase) {
        this.root = root;
        this.hexKey = hexKey;
        this.passphrase = passphrase;
    }

    static byte[] base64(String text) {
        return Base64.getDecoder().decode(text.replaceAll("\\s", ""));
    }

    byte[] open(Element value) {
        try {
            Element sealed = Xml.first(value, "EncryptedValue").orElseThrow();
            byte[] given = base64(Xml.text(value, "ValueMAC"));
            // Key wrap checks itself. Without a MAC, CBC could open to a wrong secret.
            if (given.length == 0 && !algorithmOf(sealed).startsWith("kw-")) {
                throw new UnreadableFileException(
                        "An encrypted value has no MAC, so a wrong key could not be told from the right one. Ask the vendor for a file with MACs.");
            }
            if (given.length > 0
                    && !MessageDigest.isEqual(given, mac().doFinal(base64(Xml.text(sealed, "CipherValue"))))) {
                throw wrongKey();
            }
            return decrypt(sealed);
        } catch (GeneralSecurityException e) {
            throw wrongKey();
        }
    }

    private byte[] decrypt(Element sealed) throws GeneralSecurityException {
        String algorithm = algorithmOf(sealed);
        byte[] bytes = base64(Xml.text(sealed, "CipherValue"));
        if (algorithm.matches("kw-aes(128|192|256)")) {
            Cipher cipher = Cipher.getInstance("AESWrap");
            cipher.init(Cipher.UNWRAP_MODE, new SecretKeySpec(key(), "AES"));
            return cipher.unwrap(bytes, "RAW", Cipher.SECRET_KEY).getEncoded();
        }
        if (!algorithm.matches("aes(128|192|256)-cbc")) {
            throw new UnreadableFileException(
                    "The file is not encrypted with AES-CBC or AES key wrap, the two that can be read here.");
        }
        Cipher cipher = Cipher.getInstance("AES/CBC/ISO10126Padding");
        int block = cipher.getBlockSize();
        cipher.init(Cipher.DECRYPT_MODE, new SecretKeySpec(key(), "AES"), new IvParameterSpec(bytes, 0, block));
        return cipher.doFinal(bytes, block, bytes.length - block);
    }

    private Mac mac() throws GeneralSecurityException {
        if (mac == null) {
            Element sealed = Xml.first(root, "MACMethod", "MACKey")
                    .orElseThrow(
                            () -> new UnreadableFileException("The file has MACs, and no MACKey to check them with."));
            byte[] macKey = decrypt(sealed);
            if (macKey.length == 0) {
                throw wrongKey();
            }
            Mac made = Mac.getInstance(hmacOf(Xml.attribute(root, "MACMethod", "Algorithm")));
            made.init(new SecretKeySpec(macKey, made.getAlgorithm()));
            mac = made;
        }
        return mac;
    }

    private byte[] key() throws GeneralSecurityException {
        if (key == null) {
            Optional<Element> derived = Xml.first(root, "DerivedKey");
            key = derived.isPresent() && hexKey.isEmpty() ? derive(derived.get()) : sharedKey();
        }
        return key;
    }

    private byte[] sharedKey() {
        String hex = hexKey.replaceAll("(?i)^0x|[\\s:-]", "");
        if (!hex.matches("(\\p{XDigit}{16}){2,4}")) {
            throw new UnreadableFileException(
                    "The file is encrypted under a key of 32, 48 or 64 hex digits. Give it with --key-file (key over REST).");
        }
        return HexFormat.of().parseHex(hex);
    }

    private byte[] derive(Element how) throws GeneralSecurityException {
        if (passphrase.isEmpty()) {
            throw new UnreadableFileException(
                    "The file is encrypted under a passphrase. Give it with --passphrase-file (passphrase over REST).");
        }
        int iterations = Integer.parseInt(Xml.text(how, "IterationCount"));
        int length = Xml.text(how, "KeyLength").isEmpty() ? 16 : Integer.parseInt(Xml.text(how, "KeyLength"));
        if (iterations > MOST_ITERATIONS || length > 32) {
            throw new UnreadableFileException(
                    "The file asks for more than 2,000,000 rounds of PBKDF2, or a key of more than 32 bytes.");
        }
        String prf = Xml.attribute(how, "PRF", "Algorithm") + Xml.text(how, "PRF");
        return SecretKeyFactory.getInstance("PBKDF2With" + (prf.isEmpty() ? "HmacSHA1" : hmacOf(prf)))
                .generateSecret(new PBEKeySpec(
                        passphrase.toCharArray(), base64(Xml.text(how, "Salt", "Specified")), iterations, 8 * length))
                .getEncoded();
    }

    private static String algorithmOf(Element sealed) {
        return Xml.attribute(sealed, "EncryptionMethod", "Algorithm").replaceFirst(".*#", "");
    }

    private static String hmacOf(String uri) {
        Matcher hash = HMAC.matcher(uri);
        if (!hash.matches()) {
            throw new UnreadableFileException("The file uses a MAC other than HMAC with SHA-1 or SHA-2.");
        }
        return "HmacSHA" + hash.group(1);
    }

    private static UnreadableFileException wrongKey() {
        return new UnreadableFileException(
                "The key or passphrase is wrong, or the file has been changed: its MAC does not match. Nothing was imported.");
    }
}
