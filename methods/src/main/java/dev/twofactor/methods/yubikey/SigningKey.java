package dev.twofactor.methods.yubikey;

import com.yubico.client.v2.Signature;
import com.yubico.client.v2.exceptions.YubicoSignatureException;
import dev.twofactor.gateway.GatewayException;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Collectors;

/** The key that the realm shares with the validation server. */
final class SigningKey {

    static final String SIGNATURE = "h";

    private final byte[] key;

    SigningKey(String base64) throws GatewayException {
        try {
            key = Base64.getDecoder().decode(base64);
        } catch (IllegalArgumentException e) {
            throw new GatewayException("the setting yubikey-secret-key must be base64");
        }
        if (key.length == 0) {
            throw new GatewayException("the setting yubikey-secret-key is not set, so no reply could be trusted");
        }
    }

    String sign(Map<String, String> pairs) throws GatewayException {
        String signed = pairs.entrySet().stream()
                .filter(pair -> !pair.getKey().equals(SIGNATURE))
                .sorted(Map.Entry.comparingByKey())
                .map(pair -> pair.getKey() + "=" + pair.getValue())
                .collect(Collectors.joining("&"));
        try {
            return Signature.calculate(signed, key);
        } catch (YubicoSignatureException e) {
            throw new GatewayException("this server cannot compute HMAC-SHA1 with yubikey-secret-key");
        }
    }
}
