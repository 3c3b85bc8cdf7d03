package dev.twofactor.it.throttle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.Owner;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Wait;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a request has counted or used up stays so when the request is rolled back. */
class FailedRequestsIT extends RealmTest {
    private static final String WRONG = "1234567";

    private PhoneUser user;

    @BeforeAll
    void prepare() {
        realm.update("internationalizationEnabled", true, "supportedLocales", List.of("en"), "defaultLocale", "en");
        realm.install()
                .useTwilio()
                .settings("throttle-factor", 60, "resend-cooldown", 0, "remember-age", 3600, "notify", false);
    }

    @BeforeEach
    void enrol() {
        user = PhoneUser.in(realm);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void ofThirtyGuessesOneIsJudgedAndItIsCounted(boolean beforeAChange) {
        Browser browser = beforeAChange ? user.rememberedBrowser() : realm.browser();
        Generator app = user.user().addTotp();
        user.user()
                .admin()
                .post("/credentials/"
                        + realm.status(user.user()).at("/devices/1/id").asText() + "/moveToFirst")
                .ok();
        Page asked = browser.login(user, "kc_action", "CONFIGURE_TOTP");

        for (int guess = 0; guess < 30; guess++) {
            asked = failing(asked, app.wrongCode());
        }

        assertThat(realm.events().of(user.user(), "LOGIN_ERROR"))
                .filteredOn(event -> event.path("details").has("two_factor_device"))
                .extracting(event -> event.path("error").asText())
                .contains("two_factor_throttled")
                .containsOnlyOnce("invalid_user_credentials");
        Wait.until(
                "the count",
                () -> realm.status(user.user()).at("/devices/0/failures").asInt() == 1);
        assertThat(asked.submit("code", app.code()).error()).contains("Too many failed attempts");
    }

    @Test
    void usedBackupTokenStaysUsed() {
        realm.settings("throttle-factor", 0);
        String token = Owner.newTokens(user.user()).get(0);
        Page asked = user.rememberedBrowser()
                .login(user, "kc_action", "CONFIGURE_TOTP")
                .click("Use a backup token");

        failing(asked, token);

        assertThat(Owner.switchTo("backup", realm.login(user))
                        .submit("code", token)
                        .error())
                .contains("has been used");
        Wait.until(
                "one token fewer",
                () -> realm.status(user.user()).get("backupTokens").asInt() == 9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"totp", "hotp"})
    void usedGeneratorCodeStaysUsed(String type) {
        realm.settings("throttle-factor", 0);
        Generator app = user.user().addOtp(Generator.random(), type);
        String code = type.equals("totp") ? app.code() : app.at(0);
        Page asked = user.rememberedBrowser()
                .login(user, "kc_action", "CONFIGURE_TOTP")
                .click("Use authenticator app");

        failing(asked, code);

        assertThat(Owner.switchTo("totp", realm.login(user))
                        .submit("code", code)
                        .error())
                .contains("not right");
        if (type.equals("hotp")) {
            Wait.until("the counter", () -> user.user().credentials().toString().contains("counter\\\":1"));
        }
    }

    @Test
    void everySendCounts() {
        realm.settings("throttle-factor", 0, "send-limit-user", 4);
        Page asked = user.rememberedBrowser().login(user, "kc_action", "CONFIGURE_TOTP");

        for (int resend = 0; resend < 5; resend++) {
            asked = failing(asked, page -> page.click("resend"));
        }

        assertThat(realm.login(user).error()).contains("too many");
    }

    @Test
    void oneNumberHasOneWaitForTextsAndCalls() {
        realm.addPhone(user.user(), "call", user.phone());
        String other = realm.addPhone(user.user(), "call");
        Page page = realm.login(user).submit("code", WRONG);

        page = page.submit(
                "device", realm.status(user.user()).at("/devices/1/id").asText());

        assertThat(page.error()).contains("Too many failed attempts");
        assertThat(realm.calls().count(user.phone())).isZero();
        assertThat(realm.status(user.user()).findValuesAsText("failures")).containsExactly("1", "1", "0");
        page.submit("device", realm.status(user.user()).at("/devices/2/id").asText());
        assertThat(realm.calls().count(other)).isOne();
    }

    @Test
    void soHasANumberThatIsBeingAdded() {
        TestUser plain = realm.createUser();
        String phone = Numbers.mobile();
        realm.login(plain, "kc_action", "two-factor-add-sms")
                .submit("phone", phone)
                .submit("code", WRONG);

        assertThat(realm.login(plain, "kc_action", "two-factor-add-call")
                        .submit("phone", phone)
                        .error())
                .contains("Too many failed attempts");
    }

    private static Page failing(Page asked, String code) {
        return failing(asked, page -> page.submit("code", code));
    }

    /** Returns the page as it is afterwards. */
    private static Page failing(Page asked, UnaryOperator<Page> request) {
        asked.browser().failToDraw(true);
        assertThat(request.apply(asked).status()).isGreaterThanOrEqualTo(400);
        asked.browser().failToDraw(false);
        return asked.browser()
                .get(asked.urlOf(asked.url().contains("required-action") ? "required-action" : "authenticate")
                        .orElseThrow());
    }
}
