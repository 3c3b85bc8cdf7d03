package dev.twofactor.it.routes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Owner;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The password reset, and the links that an admin has Keycloak mail. */
class MailedLinksIT extends RealmTest {
    private static final String NEW_PASSWORD_PAGE = "login-login-update-password";
    private static final String NEW_PASSWORD = "battery-staple";

    @BeforeAll
    void prepare() {
        realm.install().useTwilio().settings("remember-age", 3600, "resend-cooldown", 0, "notify", false);
    }

    @Test
    void resetAsksBetweenTheLinkAndTheNewPassword() {
        PhoneUser user = PhoneUser.in(realm);
        Browser browser = realm.browser();

        String link = resetLink(browser, user.user());
        assertThat(user.textsSent()).isZero();
        Page asked = browser.get(link);

        assertThat(asked.hasField("remember")).isFalse();
        assertThat(setPassword(user.answer(asked)).tokens().amr()).containsExactly("sms", "mfa");
    }

    @Test
    void resetInAnotherBrowserAsksTooAndKeepsEveryDevice() {
        TestUser user = realm.createUser();
        Generator app = user.addTotp();
        realm.addPhone(user, "sms");
        JsonNode before = realm.status(user);

        Page done = setPassword(openReset(user).expect("code").submit("code", app.code()));

        assertThat(done.text()).contains("Your account has been updated");
        assertThat(realm.status(user).findValues("id")).isEqualTo(before.findValues("id"));
        assertThat(realm.login(user.withPassword(NEW_PASSWORD)).name()).isEqualTo("code");
    }

    @Test
    void resetWithoutADeviceIsAsBefore() {
        Browser browser = realm.browser();

        Page done = setPassword(browser.get(resetLink(browser, realm.createUser())));

        assertThat(done.tokens().twoFactor()).isEqualTo(Json.of("verified", false));
    }

    @Test
    void resetUnderAPolicyEndsInTheWizard() {
        realm.settings("require-for-all", true);
        Browser browser = realm.browser();

        assertThat(setPassword(browser.get(resetLink(browser, realm.createUser())))
                        .name())
                .isEqualTo("welcome");
    }

    @Test
    void rememberedBrowserIsAskedAtAReset() {
        PhoneUser user = PhoneUser.in(realm);
        Browser browser = user.rememberedBrowser();

        assertThat(browser.get(resetLink(browser, user.user())).name()).isEqualTo("code");
    }

    @Test
    void postingThePasswordEarlyOrOpeningTheLinkAgainSkipsNothing() {
        PhoneUser user = PhoneUser.in(realm);
        Browser browser = realm.browser();
        String link = resetLink(browser, user.user());
        Page asked = browser.get(link)
                .post("password-new", NEW_PASSWORD, "password-confirm", NEW_PASSWORD)
                .expect("code");

        browser.post(
                asked.action()
                        .replace("reset-credentials", "required-action")
                        .replaceFirst("execution=[^&]*", "execution=UPDATE_PASSWORD"),
                "password-new",
                NEW_PASSWORD,
                "password-confirm",
                NEW_PASSWORD);

        assertThat(browser.get(link).name()).isEqualTo("code");
        assertThat(realm.login(user).name()).isEqualTo("code");
    }

    @ParameterizedTest
    @ValueSource(strings = {"enrol", "automatic"})
    void mailedCodeDoesNotCountAtAReset(String mode) {
        realm.settings("email-method", mode);
        TestUser user = realm.createUser();
        if (mode.equals("enrol")) {
            realm.addDevice(user, "method", "email");
        }

        Page stopped = openReset(user).expect("stop");

        assertThat(stopped.text()).contains("same mailbox", "Contact your administrator");
        assertThat(realm.mail().count(user.email())).isOne();
    }

    @Test
    void ownPasswordCannotBeCarriedIntoSomeoneElsesReset() {
        TestUser user = realm.createUser();
        realm.addDevice(user, "method", "email");
        Page halfway = realm.login(PhoneUser.in(realm)).expect("code");

        Page refused = halfway.browser()
                .get(halfway.action()
                        .replace("/authenticate?", "/reset-credentials?")
                        .replaceAll("(session_code|execution)=[^&]*&", ""))
                .submit("username", user.username());

        assertThat(refused.status()).isEqualTo(400);
        assertThat(realm.mail().count(user.email())).isZero();
    }

    @Test
    void emailUserResetsWithABackupToken() {
        TestUser user = realm.createUser();
        realm.addDevice(user, "method", "email");
        String token = Owner.newTokens(user).get(0);

        Page asked = openReset(user);

        assertThat(asked.text()).contains("Enter one of your backup tokens");
        assertThat(asked.submit("code", token).name()).isEqualTo(NEW_PASSWORD_PAGE);
    }

    @Test
    void emailIsNeitherOfferedNorTakenBesideOtherMethods() {
        TestUser user = realm.createUser();
        realm.addDevice(user, "method", "email");
        PhoneUser.enrol(user);
        user.addTotp();
        String emailStep = realm.flows()
                .bound("resetCredentialsFlow")
                .execution("two-factor-email")
                .get("id")
                .asText();

        Page choice = openReset(user).tryAnotherWay();

        assertThat(choice.alternatives()).hasSize(2).doesNotContain("Email");
        assertThat(choice.post("authenticationExecution", emailStep).name()).isNotEqualTo(NEW_PASSWORD_PAGE);
        assertThat(realm.mail().count(user.email())).isOne();
    }

    @ParameterizedTest
    @CsvSource({
        "UPDATE_PASSWORD, " + NEW_PASSWORD_PAGE,
        "CONFIGURE_TOTP, login-login-config-totp",
        "webauthn-register-passwordless, login-webauthn-register",
        "two-factor-add-totp, add-totp",
        "two-factor-backup-tokens, backup-tokens",
        "two-factor-manage, manage"
    })
    void actionLinkAsksAnEnrolledUserFirst(String action, String pageBehind) {
        PhoneUser user = PhoneUser.in(realm);

        Page asked = openActions(user.rememberedBrowser(), user.user(), action);

        assertThat(user.answer(asked).name()).isEqualTo(pageBehind);
    }

    @Test
    void mailedCodeDoesNotCountAfterAnActionLink() {
        TestUser user = realm.createUser();
        realm.addDevice(user, "method", "email");

        assertThat(openActions(realm.browser(), user, "UPDATE_PASSWORD").text()).contains("same mailbox");
    }

    @Test
    void harmlessActionLinkAsksNothingAndGivesNoSession() {
        PhoneUser user = PhoneUser.in(realm);

        Page done = openActions(realm.browser(), user.user(), "UPDATE_PROFILE").submit("firstName", "New");

        assertThat(done.text()).contains("Your account has been updated");
        assertThat(user.user().admin().get("/sessions").list()).isEmpty();
    }

    @Test
    void verificationLinkGivesNoSession() {
        PhoneUser user = PhoneUser.enrol(realm.createUser("emailVerified", false));
        user.user().admin().put("/send-verify-email", null).ok();

        realm.browser().get(realm.mail().next(user.user().email()).link()).click("proceed");

        assertThat(user.user().representation().get("emailVerified").asBoolean())
                .isTrue();
        assertThat(user.user().admin().get("/sessions").list()).isEmpty();
    }

    @Test
    void invitationSetsAFirstPasswordUnderAutomaticEmail() {
        realm.settings("email-method", "automatic", "require-for-all", true, "when-not-enrolled", "deny");
        TestUser user = realm.createUser("emailVerified", false, "credentials", List.of());

        setPassword(openActions(realm.browser(), user, "UPDATE_PASSWORD"));

        assertThat(realm.login(user.withPassword(NEW_PASSWORD)).text()).contains("We sent an email");
    }

    private String resetLink(Browser browser, TestUser user) {
        browser.start().click("Forgot Password?").submit("username", user.username());
        return realm.mail().next(user.email()).link();
    }

    private Page openReset(TestUser user) {
        return realm.browser().get(resetLink(realm.browser(), user));
    }

    private Page openActions(Browser browser, TestUser user, String... actions) {
        user.admin().put("/execute-actions-email", List.of(actions)).ok();
        return browser.get(realm.mail().next(user.email()).link()).click("proceed");
    }

    private static Page setPassword(Page page) {
        return page.expect(NEW_PASSWORD_PAGE).submit("password-new", NEW_PASSWORD, "password-confirm", NEW_PASSWORD);
    }
}
