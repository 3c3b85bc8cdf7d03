package dev.twofactor.it.apps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.http.Tokens;
import dev.twofactor.it.realm.Flow;
import dev.twofactor.it.realm.Passkey;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The flow of docs/apps.md. */
class StepUpIT extends RealmTest {
    private static final String LEVEL = "conditional-level-of-authentication";

    private PhoneUser user;

    @BeforeAll
    void prepare() {
        realm.update("webAuthnPolicyPasswordlessPasskeysEnabled", true);
        realm.install().useTwilio().settings("remember-age", 3600, "resend-cooldown", 0, "notify", false);
        realm.flows()
                .create("step-up")
                .subFlow(
                        "Identify",
                        "REQUIRED",
                        identify -> identify.add("auth-cookie", "ALTERNATIVE")
                                .subFlow("Levels", "ALTERNATIVE", StepUpIT::levels))
                .subFlow("Second factor", "CONDITIONAL", StepUpIT::secondFactor)
                .add("two-factor-policy", "REQUIRED")
                .bind("browserFlow");
    }

    private static void levels(Flow levels) {
        levels.subFlow(
                        "Level 1",
                        "CONDITIONAL",
                        level -> level.add(LEVEL, "REQUIRED", "loa-condition-level", 1, "loa-max-age", 36_000)
                                .add("auth-username-password-form", "REQUIRED"))
                .subFlow(
                        "Level 2",
                        "CONDITIONAL",
                        level -> secondFactor(
                                level.add(LEVEL, "REQUIRED", "loa-condition-level", 2, "loa-max-age", 300)))
                .add("allow-access-authenticator", "REQUIRED");
    }

    private static void secondFactor(Flow flow) {
        flow.add("two-factor-needed", "REQUIRED").add("two-factor-not-remembered", "REQUIRED");
        List.of("totp", "sms", "backup").forEach(method -> flow.add("two-factor-" + method, "ALTERNATIVE"));
    }

    @BeforeEach
    void enrol() {
        user = PhoneUser.in(realm);
    }

    @Test
    void levelTwoAtOnceAsksOnce() {
        Tokens tokens = user.signIn("acr_values", "2").tokens();

        assertThat(acr(tokens)).isEqualTo("2");
        assertThat(tokens.amr()).containsExactly("pwd", "sms", "mfa");
        assertThat(user.textsSent()).isOne();
    }

    @Test
    void sessionStepsUpWithACodeAndNoPasswordAndStaysUp() {
        Page first = user.signIn();
        assertThat(acr(first.tokens())).isEqualTo("1");

        Tokens stepped = user.answer(first.browser().start("acr_values", "2")).tokens();

        assertThat(acr(stepped)).isEqualTo("2");
        assertThat(stepped.amr()).containsExactly("pwd", "sms", "mfa");
        assertThat(acr(first.browser().start("acr_values", "2").tokens())).isEqualTo("2");
    }

    @Test
    void rememberedBrowserReachesLevelOneOnly() {
        Browser browser = user.rememberedBrowser();
        user.answer(browser.copy().login(user, "acr_values", "2")).expectSignedIn();
        assertThat(acr(browser.login(user).tokens())).isEqualTo("1");

        assertThat(browser.start("acr_values", "2", "prompt", "none").parameter("error"))
                .isEqualTo("login_required");
        Tokens stepped = user.answer(browser.start("acr_values", "2")).tokens();

        assertThat(acr(stepped)).isEqualTo("2");
        assertThat(stepped.twoFactor().path("remembered").asBoolean()).isFalse();
    }

    @Test
    void passkeyReachesLevelTwoWithNoCodeAndStaysThere() {
        Passkey passkey = Passkey.of(user.user());

        Page done = passkey.signIn(realm.browser().start("acr_values", "2"));

        assertThat(acr(done.tokens())).isEqualTo("2");
        assertThat(acr(done.browser().start("acr_values", "2").tokens())).isEqualTo("2");
        assertThat(acr(passkey.signIn(realm.browser().start()).tokens())).isEqualTo("1");
        assertThat(user.textsSent()).isZero();
    }

    @Test
    void userWithoutADeviceStaysAtLevelOne() {
        Page first = realm.login(realm.createUser(), "acr_values", "2");

        assertThat(acr(first.tokens())).isEqualTo("1");
        assertThat(acr(first.browser().start("acr_values", "2").tokens())).isEqualTo("1");
    }

    @Test
    void essentialLevelRefusesAUserWithoutADevice() {
        Page page = realm.login(
                realm.createUser(), "claims", "{\"id_token\":{\"acr\":{\"essential\":true,\"values\":[\"2\"]}}}");

        assertThat(page.error()).contains("Authentication requirements not fulfilled");
    }

    @Test
    void levelTwoStillStartsWithThePassword() {
        assertThat(realm.browser().start("acr_values", "2").hasField("password"))
                .isTrue();
    }

    @Test
    void doctorFindsNoWayRoundIt() {
        assertThat(realm.api().get("/doctor").ok().json().findValuesAsText("id"))
                .doesNotContain("browser-bypass", "session-not-asked");
    }

    private static String acr(Tokens tokens) {
        return tokens.idClaims().path("acr").asText();
    }
}
