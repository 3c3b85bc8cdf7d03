package dev.twofactor.methods.yubikey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateways.Samples;
import dev.twofactor.gateways.http.Loopback;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class YubicoValidatorTest {

    private static final String KEY = "mG5be6ZJU1qBGz24yPh/ESM3UdU=";
    private static final String OTP = "vvungrrdhvtklknvrtvuvbbkeidikkvgglrvdgrfcdft";

    @AutoClose
    private final Loopback server = new Loopback();

    private final Map<String, String> values = new HashMap<>(Map.of(
            "yubikey-url", server.url() + "/wsapi/2.0/verify", "yubikey-client-id", "1", "yubikey-secret-key", KEY));

    private boolean accepts(String otp) throws GatewayException {
        return new YubicoValidator(server.http()).accepts(otp, Samples.settings(values));
    }

    private static String sign(Map<String, String> pairs) throws GeneralSecurityException {
        return Samples.hmac(Base64.getDecoder().decode(KEY), join(new TreeMap<>(pairs), "&"));
    }

    private static String join(Map<String, String> pairs, String separator) {
        return pairs.entrySet().stream().map(Object::toString).collect(Collectors.joining(separator));
    }

    private void answer(
            String status, Consumer<Map<String, String>> beforeSigning, Consumer<Map<String, String>> afterSigning) {
        server.behave((request, exchange) -> {
            Map<String, String> reply = new HashMap<>(Map.of(
                    "t",
                    "2026-01-01T00:00:00Z0123",
                    "otp",
                    request.query().get("otp"),
                    "nonce",
                    request.query().get("nonce"),
                    "status",
                    status));
            beforeSigning.accept(reply);
            reply.put("h", sign(reply));
            afterSigning.accept(reply);
            Loopback.send(exchange, 200, join(reply, "\r\n") + "\r\n\r\n");
        });
    }

    private void answer(String status) {
        answer(status, reply -> {}, reply -> {});
    }

    @Test
    void signsAsYubicosPublishedVectorDoes() throws Exception {
        assertThat(new SigningKey(KEY).sign(Map.of("otp", OTP, "id", "1", "nonce", "jrFwbaYFhn0HoxZIsd9LQ6w2ceU")))
                .isEqualTo("+ja8S3IjbX593/LAgTBixwPNGX4=");
    }

    @Test
    void acceptsASignedOkToASignedQuestion() throws Exception {
        values.putAll(Map.of("yubikey-sync-level", "secure", "yubikey-timeout", "3"));
        answer("OK");

        assertThat(accepts(OTP)).isTrue();

        Map<String, String> query = new HashMap<>(server.only().query());
        String signature = query.remove("h");
        assertThat(signature).isEqualTo(sign(query));
        assertThat(query.remove("nonce")).matches("[A-Za-z0-9]{16,40}");
        assertThat(query).isEqualTo(Map.of("id", "1", "otp", OTP, "sl", "secure", "timeout", "3"));
    }

    @Test
    void usesANewNonceEachTime() throws Exception {
        answer("OK");

        accepts(OTP);
        accepts(OTP);

        assertThat(server.received())
                .extracting(request -> request.query().get("nonce"))
                .hasSize(2)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(strings = {"BAD_OTP", "REPLAYED_OTP"})
    void refusesABadOrReplayedOtpSignedOrNot(String status) throws Exception {
        answer(status);
        assertThat(accepts(OTP)).isFalse();

        server.answer(200, "status=" + status + "\r\n");
        assertThat(accepts(OTP)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"otp,another OTP", "nonce,nonce"})
    void distrustsAnOkToAnotherQuestion(String field, String reason) {
        answer("OK", reply -> reply.put(field, "cccccccccccccccccccccccccccccccc"), reply -> {});
        assertThatThrownBy(() -> accepts(OTP))
                .isInstanceOf(GatewayException.class)
                .hasMessageContaining(reason);

        answer("OK", reply -> reply.remove(field), reply -> {});
        assertThatThrownBy(() -> accepts(OTP))
                .isInstanceOf(GatewayException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void distrustsAnOkWithAWrongOrMissingSignature() {
        answer("REPLAYED_OTP", reply -> {}, reply -> reply.put("status", "OK"));
        assertThatThrownBy(() -> accepts(OTP))
                .isInstanceOf(GatewayException.class)
                .hasMessageContaining("signature");

        answer("OK", reply -> {}, reply -> reply.remove("h"));
        assertThatThrownBy(() -> accepts(OTP))
                .isInstanceOf(GatewayException.class)
                .hasMessageContaining("signature");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "BAD_SIGNATURE",
                "MISSING_PARAMETER",
                "NO_SUCH_CLIENT",
                "OPERATION_NOT_ALLOWED",
                "BACKEND_ERROR",
                "NOT_ENOUGH_ANSWERS",
                "REPLAYED_REQUEST",
                "SOMETHING_NEW"
            })
    void anyOtherStatusIsNoVerdict(String status) {
        answer(status);

        assertThatThrownBy(() -> accepts(OTP))
                .isInstanceOf(GatewayException.class)
                .hasMessageContaining(status)
                .hasMessageNotContaining(OTP);
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 503})
    void anErrorPageIsNoVerdictAndItsEchoIsMasked(int status) {
        server.behave((request, exchange) -> Loopback.send(exchange, status, "Cannot serve " + request.uri()));

        assertThatThrownBy(() -> accepts(OTP))
                .isInstanceOf(GatewayException.class)
                .hasMessageContaining("HTTP " + status)
                .hasMessageNotContaining(OTP);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "not base64!"})
    void asksNothingWithoutAUsableKey(String key) {
        values.put("yubikey-secret-key", key);

        assertThatThrownBy(() -> accepts(OTP)).hasMessageContaining("yubikey-secret-key");
        assertThat(server.received()).isEmpty();
    }

    @Test
    void anUnreadableUrlDoesNotFallBackToYubiCloud() {
        values.put("yubikey-url", "localhost/wsapi/2.0/verify");

        // First, so that a failure here sends nothing.
        assertThat(Samples.settings(values).get(YubikeySettings.URL)).isEmpty();
        assertThatThrownBy(() -> accepts(OTP)).hasMessageContaining("yubikey-url");
    }

    @Test
    void asksNothingAboutWhatIsNoOtp() throws Exception {
        assertThat(accepts(OTP + "&id=2")).isFalse();
        assertThat(server.received()).isEmpty();
    }
}
