package dev.twofactor.it.realm;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Randoms;
import dev.twofactor.it.support.Unchecked;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.Signature;
import java.security.interfaces.ECPublicKey;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A passkey that verifies its user, for the browser without JavaScript. */
public record Passkey(TestUser user, byte[] id, KeyPair keys) {
    private static final Pattern CHALLENGE = Pattern.compile("challenge\\s*:\\s*['\"]([\\w-]+)");
    private static final byte PRESENT_AND_VERIFIED = 0x05;

    public static Passkey of(TestUser user) {
        return of(user, Randoms.bytes(16));
    }

    /** An authenticator picks its own id, so two users can have the same one. */
    public static Passkey of(TestUser user, byte[] id) {
        KeyPairGenerator generator = Unchecked.get(() -> KeyPairGenerator.getInstance("EC"));
        generator.initialize(256);
        Passkey passkey = new Passkey(user, id, generator.generateKeyPair());
        JsonNode data = Json.of(
                "aaguid",
                "00000000-0000-0000-0000-000000000000",
                "credentialId",
                Base64.getEncoder().encodeToString(id),
                "counter",
                0,
                "credentialPublicKey",
                text(passkey.publicKeyInCose()),
                "attestationStatementFormat",
                "none");
        user.addCredential("webauthn-passwordless", "Passkey", data.toString(), "{}");
        return passkey;
    }

    public static boolean isAskedFor(Page page) {
        return page.hasField("authenticatorData")
                && CHALLENGE.matcher(page.html()).find();
    }

    /** Answers one of Keycloak's pages. */
    public Page signIn(Page page) {
        Matcher challenge = CHALLENGE.matcher(page.html());
        if (!challenge.find()) {
            throw new AssertionError("No challenge at " + page);
        }
        byte[] clientData = bytes(Json.of(
                        "type",
                        "webauthn.get",
                        "challenge",
                        challenge.group(1),
                        "origin",
                        user.realm().server().url())
                .toString());
        byte[] authenticatorData = ByteBuffer.allocate(37)
                .put(sha256(bytes("localhost")))
                .put(PRESENT_AND_VERIFIED)
                .array();
        byte[] signature = Unchecked.get(() -> {
            Signature signer = Signature.getInstance("SHA256withECDSA");
            signer.initSign(keys.getPrivate());
            signer.update(authenticatorData);
            signer.update(sha256(clientData));
            return signer.sign();
        });
        return page.submit(
                "credentialId", text(id),
                "clientDataJSON", text(clientData),
                "authenticatorData", text(authenticatorData),
                "signature", text(signature),
                "userHandle", text(bytes(user.id())));
    }

    private byte[] publicKeyInCose() {
        ECPublicKey key = (ECPublicKey) keys.getPublic();
        BigInteger x = key.getW().getAffineX();
        BigInteger y = key.getW().getAffineY();
        return HexFormat.of().parseHex("a5010203262001215820%064x225820%064x".formatted(x, y));
    }

    private static byte[] sha256(byte[] bytes) {
        return Unchecked.get(() -> MessageDigest.getInstance("SHA-256")).digest(bytes);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static String text(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
