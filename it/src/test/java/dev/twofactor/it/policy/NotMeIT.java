package dev.twofactor.it.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.standin.Mail;
import dev.twofactor.it.support.Wait;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NotMeIT extends RealmTest {
    @BeforeAll
    void prepare() {
        realm.createClient("kiosk");
        realm.install()
                .useTwilio()
                .settings("throttle-factor", 0, "resend-cooldown", 0, "remember-age", 3600, "exempt-clients", "kiosk");
    }

    @Test
    void theMailComesOnceAndItsLinkChangesNothingUntilTheButton() {
        PhoneUser user = PhoneUser.in(realm);
        Browser remembered = user.rememberedBrowser();
        Mail mail = guess(user, 7);
        assertThat(mail.text()).contains("Firefox", "127.0.0.1", "UTC");
        assertThat(realm.mail().all(user.user().email()))
                .filteredOn(NotMeIT::isAlarm)
                .hasSize(1);

        chromium().open(mail.link()).expect("not-me").screenshot("not-me");
        assertThat(chromium().accessibilityViolations("#two-factor-page")).isEmpty();
        assertThat(user.user().sessions()).hasSize(1);
        chromium().click("confirm").screenshot("not-me-blocked");

        assertThat(user.user().sessions()).isEmpty();
        assertThat(realm.status(user.user()).get("rememberedBrowsers").asInt()).isZero();
        assertThat(realm.events().loginErrors(user.user())).contains("two_factor_not_me");
        assertThat(user.user().credentialTypes()).contains("password");
        assertThat(remembered.login(user).title()).isEqualTo("Your account is blocked");
        assertThat(realm.login(user, "client", "kiosk").title()).isEqualTo("Your account is blocked");
        assertThat(realm.passwordGrant(user, "client", "kiosk").isGranted()).isFalse();
        assertThat(realm.browser().post(mail.link()).text()).contains("expired or was used");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aResetWithTheSecondFactorLiftsTheBlock(boolean stockFlows) {
        PhoneUser user = PhoneUser.in(realm);
        Browser browser = realm.browser();
        Page blocked = browser.get(guess(user, 3).link()).click("confirm");
        if (stockFlows) {
            realm.flows().bindStock();
        }
        try {
            blocked.click("two-factor-reset").submit("username", user.username());
            Page asked = browser.get(
                    realm.mail().next(user.user().email(), Mail::hasLink).link());
            assertThat(realm.status(user.user()).path("blocked").asBoolean()).isTrue();
            user.answer(asked).submit("password-new", "another-one", "password-confirm", "another-one");

            new PhoneUser(user.user().withPassword("another-one"), user.phone()).signIn();
        } finally {
            realm.flows().bindInstalled();
        }
    }

    @Test
    void anAdminLiftsIt() {
        PhoneUser user = PhoneUser.in(realm);
        realm.browser().get(guess(user, 3).link()).click("confirm");
        assertThat(realm.explain(user.user(), "app").get("outcome").asText()).isEqualTo("deny");

        realm.api().post("/users/" + user.user().id() + "/unlock").ok();

        Wait.seconds(1.1);
        user.signIn();
    }

    @Test
    void whereNoResetIsPossibleThereIsNoBlock() {
        PhoneUser user = PhoneUser.in(realm);
        String link = guess(user, 3).link();
        assertThat(realm.browser()
                        .post(link.replaceFirst("\\.\\d+\\.", ".9999999999."))
                        .text())
                .contains("expired");
        realm.update("resetPasswordAllowed", false);
        try {
            assertThat(realm.browser().get(link).click("confirm").text()).contains("signed out everywhere");
        } finally {
            realm.update("resetPasswordAllowed", true);
        }

        assertThat(realm.status(user.user()).has("blocked")).isFalse();
    }

    private Mail guess(PhoneUser user, int times) {
        Page page = realm.login(user);
        user.nextCode();
        for (int guess = 0; guess < times; guess++) {
            page = page.submit("code", "0000000");
        }
        return realm.mail().next(user.user().email(), NotMeIT::isAlarm);
    }

    private static boolean isAlarm(Mail mail) {
        return mail.subject().contains("your password");
    }
}
