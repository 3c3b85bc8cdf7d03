package dev.twofactor.it.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class NudgeIT extends RealmTest {
    @BeforeAll
    void prepare() {
        realm.install().useTwilio().settings("nudge-method", "webauthn", "resend-cooldown", 0, "notify", false);
    }

    @Test
    void notNowHoldsForTheInterval() {
        PhoneUser user = PhoneUser.in(realm);

        user.answer(realm.login(user)).expect("nudge").click("later").expectSignedIn();

        user.signIn();
        realm.settings("nudge-interval", 0);
        assertThat(user.answer(realm.login(user)).name()).isEqualTo("nudge");
    }

    @Test
    void neverInAnActionASilentRequestOrAReset() {
        realm.settings("nudge-interval", 0);
        PhoneUser user = PhoneUser.in(realm);

        Browser browser = user.signIn("kc_action", "two-factor-verify").browser();
        browser.start("prompt", "none").expectSignedIn();
        Browser resetting = realm.browser();
        resetting.start().click("Forgot Password?").submit("username", user.username());
        Page reset =
                user.answer(resetting.get(realm.mail().next(user.user().email()).link()));
        assertThat(reset.submit("password-new", "another-one", "password-confirm", "another-one")
                        .isSignedIn())
                .isTrue();
    }

    @Test
    void takingItAddsTheMethodAsTheDefault() {
        PhoneUser user = PhoneUser.in(realm);
        chromium().addSecurityKey();
        chromium().login(user).submit("code", user.nextCode()).expect("nudge").screenshot("nudge");
        assertThat(chromium().accessibilityViolations("#two-factor-page")).isEmpty();

        chromium()
                .click("method")
                .expect("add-webauthn")
                .leave(chromium().element("#two-factor-page form button")::click)
                .tokens();

        assertThat(realm.status(user.user()).at("/devices/0/method").asText()).isEqualTo("webauthn");
    }
}
