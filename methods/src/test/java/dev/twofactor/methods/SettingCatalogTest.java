package dev.twofactor.methods;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.policy.SettingCatalog;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.SettingProblem;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingCatalogTest {
    private final SettingCatalog catalog = new SettingCatalog(
            new Methods(ServiceLoader.load(Method.class).stream().map(ServiceLoader.Provider::get)));

    @Test
    void everyDefaultAndSafeValueIsReadable() {
        assertThat(catalog.all()).isNotEmpty().allSatisfy(setting -> {
            assertThat(setting.format().parse(setting.defaultText())).isNotNull();
            assertThat(setting.format().parse(setting.failSafeText())).isNotNull();
            assertThat(setting.help()).endsWith(".");
        });
    }

    @ParameterizedTest
    @CsvSource({
        "code-digits, 6",
        "code-lifetime, 300",
        "login-timeout, 600",
        "throttle-factor, 1",
        "throttle-factor-sms, ''",
        "resend-cooldown, 30",
        "send-limit-user, 20",
        "send-limit-number, 20",
        "send-limit-new-numbers, 100",
        "sms-gateway, ''",
        "email-method, enrol",
        "totp-tolerance, 1",
        "totp-sync, true",
        "remember-age, ''",
        "remember-cookie-prefix, remember-cookie_",
        "remember-cookie-same-site, Lax",
        "require-for-all, false",
        "when-not-enrolled, setup",
        "grace-period, 0",
        "notify, true"
    })
    void keepsItsPromisedDefault(String key, String text) {
        assertThat(catalog.byKey(key).map(Setting::defaultText)).hasValue(text);
    }

    @ParameterizedTest
    @CsvSource({
        "code-digits, 7, 'must be one of 6, 8'",
        "code-lifetime, 601, from 1 to 600",
        "code-digit, 6, does not exist",
        "phone-allowed-regions, 'NL, UK', UK is none",
        "sms-gateway, pigeon, must be one of",
        "remember-cookie-path, '/; Secure', a path",
        "throttle-factor-backup, -1, a number"
    })
    void namesTheBadKeyAndTheCause(String key, String text, String cause) {
        assertThat(catalog.check(Map.of(key, text, "notify", "off")))
                .singleElement()
                .extracting(SettingProblem::message)
                .asString()
                .contains(key, cause);
    }

    @Test
    void acceptsPaddedAndEmptyValues() {
        assertThat(catalog.check(Map.of("code-digits", " 8\u00a0\n", "code-lifetime", "", "retired-key", " ")))
                .isEmpty();
    }

    @Test
    void refusesAMegabyte() {
        assertThat(catalog.check(Map.of("require-for-roles", "x".repeat(1 << 20))))
                .singleElement()
                .extracting(SettingProblem::reason)
                .asString()
                .contains("at most");
    }

    @Property(seed = "1", tries = 100)
    void anyTextIsJudgedWithoutAnError(@ForAll @StringLength(max = 30) String text) {
        Map<String, String> values = catalog.all().stream().collect(Collectors.toMap(Setting::key, setting -> text));

        assertThat(catalog.check(values)).allMatch(problem -> problem.reason().startsWith("must "));
    }
}
