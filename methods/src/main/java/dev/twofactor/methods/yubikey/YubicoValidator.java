package dev.twofactor.methods.yubikey;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.yubico.client.v2.VerificationResponse;
import com.yubico.client.v2.exceptions.YubicoInvalidResponse;
import com.yubico.client.v2.impl.VerificationResponseImpl;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateways.http.ProviderHttp;
import dev.twofactor.gateways.http.ProviderReply;
import dev.twofactor.gateways.http.ProviderRequest;
import dev.twofactor.gateways.http.Redactor;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Digests;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Asks one validation server, once, and believes a yes only if it is signed and answers this very question. */
final class YubicoValidator {

    private static final Pattern OTP = Pattern.compile("[cbdefghijklnrtuv]{32,64}");

    private final ProviderHttp http;

    YubicoValidator(ProviderHttp http) {
        this.http = http;
    }

    boolean accepts(String otp, Settings settings) throws GatewayException {
        if (!OTP.matcher(otp).matches()) {
            return false;
        }
        String secret = settings.reveal(YubikeySettings.SECRET_KEY);
        SigningKey key = new SigningKey(secret);
        String nonce = HexFormat.of().formatHex(Digests.randomBytes(16));
        Redactor redactor = new Redactor(List.of(otp, secret));
        ProviderReply reply = http.exchange(question(otp, nonce, key, settings), redactor);
        VerificationResponse answer = parse(reply, redactor);
        return switch (answer.getStatus()) {
            case OK -> {
                requireSignature(answer, key);
                require(same(otp, answer.getOtp()), "is about another OTP");
                require(same(nonce, answer.getNonce()), "has a wrong or missing nonce");
                yield true;
            }
            case BAD_OTP, REPLAYED_OTP -> {
                // Servers leave some refusals unsigned.
                if (answer.getH() != null && !answer.getH().isEmpty()) {
                    requireSignature(answer, key);
                }
                yield false;
            }
            case BAD_SIGNATURE -> throw noVerdict(answer, ": check yubikey-secret-key");
            case NO_SUCH_CLIENT, OPERATION_NOT_ALLOWED -> throw noVerdict(answer, ": check yubikey-client-id");
            case NOT_ENOUGH_ANSWERS -> throw noVerdict(answer, ": check yubikey-sync-level and yubikey-timeout");
            default -> throw noVerdict(answer, "");
        };
    }

    private static ProviderRequest question(String otp, String nonce, SigningKey key, Settings settings)
            throws GatewayException {
        String clientId = settings.get(YubikeySettings.CLIENT_ID);
        if (clientId.isEmpty()) {
            throw new GatewayException("the setting yubikey-client-id is not set");
        }
        Map<String, String> pairs = new TreeMap<>(Map.of("id", clientId, "otp", otp, "nonce", nonce));
        String syncLevel = settings.get(YubikeySettings.SYNC_LEVEL);
        if (!syncLevel.isEmpty()) {
            pairs.put("sl", syncLevel);
        }
        settings.get(YubikeySettings.TIMEOUT).ifPresent(wait -> pairs.put("timeout", Long.toString(wait.toSeconds())));
        pairs.put(SigningKey.SIGNATURE, key.sign(pairs));
        String query = pairs.entrySet().stream()
                .map(pair -> pair.getKey() + "=" + URLEncoder.encode(pair.getValue(), UTF_8))
                .collect(Collectors.joining("&"));
        // Sample URLs often end in a query of their own, which the signature would not cover.
        String server = settings.get(YubikeySettings.URL).replaceFirst("[?#].*", "");
        if (server.isEmpty()) {
            throw new GatewayException("the setting yubikey-url must be an http or https URL");
        }
        return new ProviderRequest("GET", URI.create(server + "?" + query), Map.of(), "");
    }

    private static VerificationResponse parse(ProviderReply reply, Redactor redactor) throws GatewayException {
        if (!reply.successful()) {
            throw new GatewayException("the validation server answered " + reply.summary(redactor));
        }
        try {
            return new VerificationResponseImpl(
                    new ByteArrayInputStream(reply.body().getBytes(UTF_8)));
        } catch (IOException | YubicoInvalidResponse | IllegalArgumentException e) {
            throw new GatewayException("the validation server's reply has no known status: " + reply.summary(redactor));
        }
    }

    private static void requireSignature(VerificationResponse answer, SigningKey key) throws GatewayException {
        require(same(key.sign(answer.getKeyValueMap()), answer.getH()), "has a wrong or missing signature");
    }

    private static void require(boolean holds, String otherwise) throws GatewayException {
        if (!holds) {
            throw new GatewayException("the validation server's reply " + otherwise);
        }
    }

    private static GatewayException noVerdict(VerificationResponse answer, String advice) {
        return new GatewayException("the validation server answered " + answer.getStatus() + advice);
    }

    private static boolean same(String expected, @Nullable String given) {
        return given != null && Digests.same(expected, given);
    }
}
