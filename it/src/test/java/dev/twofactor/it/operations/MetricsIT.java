package dev.twofactor.it.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.standin.Fault;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class MetricsIT extends RealmTest {
    @Test
    void verificationsSendsAndLatencyAreCountedWithNothingPersonal() {
        realm.install().useTwilio().settings("throttle-factor", 0, "send-limit-user", 2);
        TestUser user = realm.createUser();
        String phone = realm.addPhone(user, "sms");

        realm.login(user)
                .submit("code", "wrong")
                .submit("code", realm.texts().nextCode(phone))
                .expectSignedIn();
        realm.twilio().fail(Fault.REFUSE);
        realm.login(user);
        realm.login(user);

        List<String> lines = realm.server()
                .metrics()
                .lines()
                .filter(line -> line.startsWith("two_factor") && line.contains("realm=\"metrics\""))
                .toList();
        assertThat(lines)
                .contains(
                        "two_factor_verifications_total{method=\"sms\",realm=\"metrics\",result=\"wrong\"} 1.0",
                        "two_factor_verifications_total{method=\"sms\",realm=\"metrics\",result=\"accepted\"} 1.0",
                        "two_factor_sends_total{gateway=\"twilio\",realm=\"metrics\",result=\"sent\"} 1.0",
                        "two_factor_phone_sends_total{country=\"NL\",realm=\"metrics\",stage=\"login\"} 1.0",
                        "two_factor_phone_confirmations_total{country=\"NL\",realm=\"metrics\",stage=\"login\"} 1.0",
                        "two_factor_sends_total{gateway=\"twilio\",realm=\"metrics\",result=\"failed\"} 1.0",
                        "two_factor_sends_total{gateway=\"twilio\",realm=\"metrics\",result=\"limited\"} 1.0");
        assertThat(lines)
                .anyMatch(line -> line.matches(
                        "two_factor_gateway_latency_seconds_bucket\\{gateway=\"twilio\".*le=\"\\+Inf\"} 2(\\.0)?"));
        assertThat(Pattern.compile("(\\w+)=\"")
                        .matcher(String.join("\n", lines))
                        .results()
                        .map(label -> label.group(1)))
                .containsOnly("realm", "method", "gateway", "result", "le", "country", "stage");
    }
}
