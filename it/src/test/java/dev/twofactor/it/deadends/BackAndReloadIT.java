package dev.twofactor.it.deadends;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Back, reload and mail scanners, at the default cooldown, in a flow and at the gate. */
class BackAndReloadIT extends RealmTest {
    @BeforeAll
    void prepare() {
        realm.install().useTwilio().settings("notify", false, "throttle-factor", 0);
    }

    @AfterEach
    void bindInstalled() {
        realm.flows().bindInstalled();
    }

    @Test
    void textInHandWorksAfterBackInABrowser() {
        PhoneUser user = PhoneUser.in(realm);
        chromium().login(user).expect("code");

        // The page that comes from the browser's cache still has its button disabled.
        chromium().back().reload();
        chromium()
                .submit("username", user.username(), "password", user.password())
                .expect("code")
                .screenshot("code-after-back");

        assertThat(chromium().submit("code", user.nextCode()).isSignedIn()).isTrue();
        assertThat(user.textsSent()).isOne();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void textInHandWorksOnceAfterARestartAndOnlyInItsOwnBrowser(boolean gate) {
        bind(gate);
        PhoneUser user = PhoneUser.in(realm);
        Page first = realm.login(user);
        String code = user.nextCode();

        assertThat(realm.login(user).submit("code", code).isSignedIn()).isFalse();
        Page again = first.browser().get(first.urlOf("restart").orElseThrow()).enterPassword(user);
        Page otherTab = first.browser().login(user, "prompt", "login");

        assertThat(again.text("#two-factor-lead")).startsWith("We sent");
        again.submit("code", code).expectSignedIn();
        assertThat(otherTab.submit("code", code).isSignedIn()).isFalse();
        assertThat(user.textsSent()).isOne();
    }

    @Test
    void textThatWrongTriesUsedUpIsNotHandedOn() {
        PhoneUser user = PhoneUser.in(realm);
        Page page = realm.login(user);
        for (int tries = 0; tries < 5; tries++) {
            page = page.submit("code", "1234567");
        }

        assertThat(page.browser().login(user).text("#two-factor-lead")).startsWith("Get a code");
    }

    @Test
    void textIsNotHandedOnAcrossANewPassword() {
        PhoneUser user = PhoneUser.in(realm);
        Browser browser = realm.login(user).browser();

        Page again = browser.login(user.user().resetPassword("set-by-admin"));

        assertThat(again.submit("code", user.nextCode()).isSignedIn()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void chosenMethodOutlastsAReloadAndTheDefaultStaysOnOffer(boolean gate) {
        bind(gate);
        PhoneUser user = PhoneUser.in(realm);
        realm.addDevice(user.user(), "method", "email");

        Page mailed = realm.login(user).choose("Email").reload();
        assertThat(mailed.text("#two-factor-lead")).startsWith("We sent an email");
        Page texted = mailed.choose("Text message").reload();
        assertThat(texted.text("#two-factor-lead")).startsWith("We sent a text");

        Page done = texted.choose("Email")
                .reload()
                .submit("code", realm.mail().nextCode(user.user().email()));
        assertThat(done.tokens().twoFactor().get("method").asText()).isEqualTo("email");
        assertThat(List.of(user.textsSent(), realm.mail().count(user.user().email())))
                .containsExactly(1, 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void scannerThatOpensAResetLinkSendsNothing(boolean gate) {
        bind(gate);
        PhoneUser user = PhoneUser.in(realm);
        realm.browser().start().click("Forgot Password?").submit("username", user.username());
        String link = realm.mail().next(user.user().email()).link();

        realm.browser().get(link).expect("code").reload();
        chromium().open(link).expect("code").screenshot("code-after-link");

        assertThat(user.textsSent()).isZero();
        assertThat(chromium().accessibilityViolations("#two-factor-page")).isEmpty();
        assertThat(chromium().click("resend").submit("code", user.nextCode()).hasField("password-new"))
                .isTrue();
    }

    private void bind(boolean gate) {
        if (gate) {
            realm.flows().bindStock();
        }
    }
}
