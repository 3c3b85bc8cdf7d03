package dev.twofactor.it.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Grant;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.http.RelyingApp;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Owner;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Http;
import dev.twofactor.it.support.Pairs;
import dev.twofactor.it.support.Reply;
import dev.twofactor.it.support.Wait;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An installed realm whose flows have gone back to Keycloak's own. */
class GateIT extends RealmTest {
    private static final String GATE = "two-factor-gate";
    private static final String NEW_PASSWORD_PAGE = "login-login-update-password";

    private PhoneUser user;

    @BeforeAll
    void prepare() {
        realm.install().useTwilio().useYubico().settings("remember-age", 3600, "resend-cooldown", 0, "notify", false);
        realm.flows().bindStock();
    }

    @BeforeEach
    void enrol() {
        user = PhoneUser.in(realm);
    }

    @AfterEach
    void mendActions() {
        List.of(GATE, "two-factor-verify", "two-factor-setup")
                .forEach(action -> realm.flows().updateRequiredAction(action, "enabled", true));
        realm.flows().updateRequiredAction(GATE, "priority", -20);
        realm.flows().updateRequiredAction("two-factor-verify", "priority", -10);
    }

    @Test
    void enrolledUserIsAskedOnceAndHasNoSessionBefore() {
        Page asked = realm.login(user);

        assertThat(user.user().sessions()).isEmpty();
        assertThat(asked.reload().submit("code", "1234567").error()).contains("not right");
        realm.api().post("/users/" + user.user().id() + "/unlock").ok();
        Page done = user.answer(asked.reload());
        assertThat(done.tokens().amr()).containsExactly("pwd", "sms", "mfa");
        assertThat(done.browser().start("prompt", "none").tokens().amr()).contains("mfa");
        assertThat(user.textsSent()).isOne();
        assertThat(realm.events()
                        .last(user.user(), "LOGIN")
                        .at("/details/two_factor_method")
                        .asText())
                .isEqualTo("sms");
    }

    @Test
    void userWithoutADeviceIsNotAskedAndNothingIsWrittenForThem() {
        TestUser plain = realm.createUser();

        assertThat(realm.login(plain).tokens().amr()).containsExactly("pwd");
        assertThat(realm.passwordGrant(plain).tokens().amr()).containsExactly("pwd");
        assertThat(plain.credentialTypes()).containsExactly("password");
        assertThat(realm.events().of(plain, "CUSTOM_REQUIRED_ACTION")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"call", "email", "yubikey", "backup"})
    void everyMethodIsBehindTryAnotherWay(String method) {
        realm.addPhone(user.user(), "call", user.phone());
        realm.addDevice(user.user(), "method", "email");
        Owner owner =
                new Owner(user.user(), null, user.phone(), realm.addYubiKey(user.user()), Owner.newTokens(user.user()));

        Page ways = realm.login(user).tryAnotherWay();

        assertThat(ways.alternatives())
                .containsExactly("Text message", "Phone call", "Email", "YubiKey", "Backup tokens");
        Page done = Owner.switchTo(method, ways).reload().submit("code", owner.code(method));
        assertThat(done.tokens().twoFactor().path("method").asText()).isEqualTo(method);
    }

    @Test
    void keycloaksOwnOtpStepCounts() {
        Generator app = user.user().addTotp();

        assertThat(realm.login(user).submit("otp", app.code()).tokens().amr()).containsExactly("pwd", "otp", "mfa");
        assertThat(realm.passwordGrant(user, "otp", app.code(1)).tokens().amr()).containsExactly("pwd", "otp", "mfa");
        assertThat(user.textsSent()).isZero();
    }

    @Test
    void browserIsRememberedButNotForAChange() {
        Browser browser = user.rememberedBrowser();

        assertThat(browser.login(user).tokens().twoFactor().path("remembered").asBoolean())
                .isTrue();
        assertThat(browser.start("kc_action", "CONFIGURE_TOTP").title()).isEqualTo("Confirm that it is you");
    }

    @ParameterizedTest
    @ValueSource(ints = {-20, 9000})
    void comesBeforeEveryOtherActionWhateverItsPriority(int priority) {
        realm.flows().updateRequiredAction(GATE, "priority", priority);
        user.user().require("UPDATE_PASSWORD", "UPDATE_PROFILE");

        Page asked =
                realm.login(user, "kc_action", GATE).expect("code").reload().expect("code");
        asked.browser()
                .post(
                        asked.action().replace(GATE, "UPDATE_PASSWORD"),
                        "password-new",
                        "mine",
                        "password-confirm",
                        "mine");
        asked = asked.reload().post("cancel-aia", "true", "later", "true").expect("code");

        assertThat(realm.login(user).name()).isEqualTo("code");
        assertThat(user.answer(asked).name()).isIn(NEW_PASSWORD_PAGE, "login-login-update-profile");
    }

    @ParameterizedTest
    @ValueSource(strings = {"consent", "consent/", "%63onsent", "consent;a=%2Flogin-actions%2Frequired-action"})
    void consentIsTakenOnlyWhereItWasAskedFor(String path) {
        realm.settings("require-for-all", true);
        TestUser plain = realm.createUser();

        for (Page asked : List.of(realm.login(user), realm.login(plain))) {
            Page page = asked.browser().post(asked.urlOf(path).orElseThrow(), "accept", "Yes");
            assertThat(page.isSignedIn()).isFalse();
        }

        assertThat(user.user().sessions()).isEmpty();
        assertThat(plain.sessions()).isEmpty();
    }

    @Test
    void asksBeforeAChangeWhereVerifyIsLastOrOff() {
        Browser browser = user.rememberedBrowser();
        user.user().require("CONFIGURE_TOTP");

        realm.flows().updateRequiredAction("two-factor-verify", "priority", 9000);
        assertThat(user.answer(browser.copy().login(user)).hasField("totp")).isTrue();
        realm.flows().updateRequiredAction("two-factor-verify", "enabled", false);
        assertThat(user.answer(browser.copy().login(user)).hasField("totp")).isTrue();
    }

    @Test
    void silentRequestGetsLoginRequiredAndSendsNothing() {
        TestUser late = realm.createUser();
        Browser browser = realm.login(late).expectSignedIn().browser();
        realm.settings("require-for-all", true);
        assertThat(browser.start("prompt", "none").parameter("error")).isEqualTo("interaction_required");

        PhoneUser enrolled = PhoneUser.enrol(late);

        assertThat(browser.start("prompt", "none").parameter("error")).isEqualTo("login_required");
        assertThat(enrolled.textsSent()).isZero();
        assertThat(enrolled.answer(browser.start()).tokens().amr()).containsExactly("pwd", "sms", "mfa");
    }

    @Test
    void passwordGrantNamesItsCausesAndTakesOtp() {
        realm.settings("throttle-factor", 600);
        assertRefused(realm.passwordGrant(user), "has none of these");
        String token = Owner.newTokens(user.user()).get(0);

        assertRefused(realm.passwordGrant(user), "as otp");
        assertThat(realm.passwordGrant(user, "otp", token).tokens().amr()).containsExactly("pwd", "otp", "mfa");
        assertRefused(realm.passwordGrant(user, "otp", token), "used before");
        assertRefused(realm.passwordGrant(user, "otp", token), "Try again in");
        assertThat(user.textsSent()).isZero();
        realm.settings("require-for-all", true);
        assertRefused(realm.passwordGrant(realm.createUser()), "the user has none");
    }

    @Test
    void refusalOfThePasswordGrantCanBeReadByABrowserApp() {
        realm.createClient("spa", "webOrigins", List.of("https://spa.example.com"));
        String form = Pairs.encode(Pairs.strings(
                "grant_type",
                "password",
                "client_id",
                "spa",
                "client_secret",
                RelyingApp.secretOf("spa"),
                "username",
                user.username(),
                "password",
                user.password()));

        Reply refusal = Http.send(
                Http.form(URI.create(realm.app().endpoint("token")), form).header("Origin", "https://spa.example.com"));

        assertThat(refusal.expect(400).header("Access-Control-Allow-Origin")).isEqualTo("https://spa.example.com");
    }

    @Test
    void resetAsksBeforeTheNewPasswordEvenOnARememberedBrowser() {
        Browser browser = user.rememberedBrowser();
        browser.start().click("Forgot Password?").submit("username", user.username());

        Page asked = browser.get(realm.mail().next(user.user().email()).link());

        assertThat(asked.hasField("remember")).isFalse();
        Page done = user.answer(asked).submit("password-new", "new-one", "password-confirm", "new-one");
        assertThat(done.tokens().amr()).containsExactly("sms", "mfa");
        assertThat(user.textsSent()).isEqualTo(2);
    }

    @Test
    void policyLeadsToAWizardWithEveryMethodOrStopsTheLogin() {
        realm.settings("require-for-all", true);
        TestUser plain = realm.createUser();
        assertThat(realm.login(plain).click("Set it up").values("method"))
                .containsExactly("webauthn", "yubikey", "totp", "sms", "call", "email");

        realm.flows().updateRequiredAction("two-factor-setup", "enabled", false);
        assertThat(realm.login(plain).title()).isEqualTo("You cannot sign in just now");

        realm.settings("when-not-enrolled", "deny");
        assertThat(realm.login(plain.require("UPDATE_PASSWORD")).title())
                .isEqualTo("Two-factor authentication is required");
    }

    @Test
    void loginTimesOutAtTheGateToo() {
        Page asked = realm.login(user);
        realm.settings("login-timeout", 1);
        Wait.seconds(1.1);

        Page first = user.answer(asked);

        assertThat(first.alert()).contains("timed out");
        realm.settings("login-timeout", 600);
        user.answer(first.enterPassword(user)).expectSignedIn();
    }

    @Test
    void withoutTheGateTheFlowsKeepTheirWordUntilInstallRunsAgain() {
        TestRealm released = TestRealm.create().install().useTwilio();
        released.admin().delete("/authentication/required-actions/" + GATE).ok();
        released.flows().bindStock();
        PhoneUser enrolled = PhoneUser.in(released);

        assertThat(released.login(enrolled).tokens().amr()).containsExactly("pwd");
        assertThat(released.passwordGrant(enrolled).isGranted()).isTrue();

        released.install().flows().bindStock();
        assertThat(enrolled.signIn().tokens().amr()).contains("mfa");
    }

    @Test
    void pagesWorkInChromiumAndMeetWcag() {
        realm.addDevice(user.user(), "method", "email");
        String token = Owner.newTokens(user.user()).get(0);
        chromium().emulate().viewport(320, 640);

        chromium().login(user).expect("code").screenshot("gate-code");
        assertThat(chromium().accessibilityViolations("#two-factor-page")).isEmpty();
        chromium().click("Try another way").expect("ways").screenshot("gate-ways");
        assertThat(chromium().accessibilityViolations("#two-factor-page")).isEmpty();
        assertThat(chromium().scrollsSideways()).isFalse();

        assertThat(chromium()
                        .click("Backup tokens")
                        .submit("code", token)
                        .tokens()
                        .amr())
                .containsExactly("pwd", "otp", "mfa");
    }

    private static void assertRefused(Grant grant, String reason) {
        grant.reply().expect(400);
        assertThat(grant.error()).isEqualTo("invalid_grant");
        assertThat(grant.description()).contains(reason);
    }
}
