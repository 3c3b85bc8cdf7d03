package dev.twofactor.importfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Writes PSKC as RFC 6030 describes it. */
final class SamplePskc {
    static final String KEY = "12345678901234567890123456789012";
    static final String SECRET = "12345678901234567890";

    /** Section 6.2 of the RFC derives this key from qwerty. */
    private static final String DERIVED = "651e63cd57008476af1ff6422cd02e41";

    private static final byte[] MAC_KEY = "a key for the MACs..".getBytes(UTF_8);

    private SamplePskc() {}

    static String plain(String algorithm, String data) {
        return container("", algorithm, "<PlainValue>" + base64(SECRET.getBytes(UTF_8)) + "</PlainValue>", data);
    }

    static String underKey() {
        return encrypted(KEY, "<ds:KeyName>Shared</ds:KeyName>");
    }

    static String underPassphrase() {
        return encrypted(
                DERIVED,
                "<x11:DerivedKey><x11:KeyDerivationMethod Algorithm='http://www.rsasecurity.com/rsalabs/pkcs/schemas/pkcs-5v2-0#pbkdf2'><p5:PBKDF2-params xmlns=''><Salt><Specified>Ej7/PEpyEpw=</Specified></Salt><IterationCount>1000</IterationCount><KeyLength>16</KeyLength><PRF/></p5:PBKDF2-params></x11:KeyDerivationMethod></x11:DerivedKey>");
    }

    private static String encrypted(String key, String how) {
        return container(
                "<EncryptionKey>" + how
                        + "</EncryptionKey><MACMethod Algorithm='http://www.w3.org/2000/09/xmldsig#hmac-sha1'><MACKey>"
                        + sealed(encrypt(key, MAC_KEY)) + "</MACKey></MACMethod>",
                "hotp",
                value(key, SECRET.getBytes(UTF_8)),
                "<Counter>" + value(key, new byte[] {0, 0, 0, 0, 0, 0, 0, (byte) 200}) + "</Counter>");
    }

    private static String value(String key, byte[] plain) {
        byte[] bytes = encrypt(key, plain);
        try {
            Mac mac = Mac.getInstance("HmacSHA1");
            mac.init(new SecretKeySpec(MAC_KEY, "HmacSHA1"));
            return "<EncryptedValue>" + sealed(bytes) + "</EncryptedValue><ValueMAC>" + base64(mac.doFinal(bytes))
                    + "</ValueMAC>";
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }

    private static String sealed(byte[] bytes) {
        return "<xe:EncryptionMethod Algorithm='http://www.w3.org/2001/04/xmlenc#aes128-cbc'/><xe:CipherData><xe:CipherValue>\n  "
                + base64(bytes) + "\n</xe:CipherValue></xe:CipherData>";
    }

    private static byte[] encrypt(String key, byte[] plain) {
        try {
            Cipher cipher = Cipher.getInstance("AES/CBC/PKCS5Padding");
            cipher.init(
                    Cipher.ENCRYPT_MODE,
                    new SecretKeySpec(HexFormat.of().parseHex(key), "AES"),
                    new IvParameterSpec("sixteen byte IV.".getBytes(UTF_8)));
            byte[] sealed = cipher.doFinal(plain);
            return ByteBuffer.allocate(16 + sealed.length)
                    .put(cipher.getIV())
                    .put(sealed)
                    .array();
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }

    private static String container(String head, String algorithm, String secret, String data) {
        return "<?xml version='1.0'?><KeyContainer Version='1.0' xmlns='urn:ietf:params:xml:ns:keyprov:pskc' xmlns:xe='http://www.w3.org/2001/04/xmlenc#' xmlns:ds='http://www.w3.org/2000/09/xmldsig#' xmlns:x11='http://www.w3.org/2009/xmlenc11#' xmlns:p5='urn:pkcs5'>"
                + head
                + "<KeyPackage><DeviceInfo><SerialNo>987</SerialNo></DeviceInfo><Key Id='1' Algorithm='urn:ietf:params:xml:ns:keyprov:pskc:"
                + algorithm
                + "'><AlgorithmParameters><ResponseFormat Length='8' Encoding='DECIMAL'/></AlgorithmParameters><Data><Secret>"
                + secret + "</Secret>" + data + "</Data></Key></KeyPackage></KeyContainer>";
    }

    private static String base64(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }
}
