package dev.twofactor.it.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.http.RelyingApp;
import dev.twofactor.it.realm.Flow;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Pairs;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A mailed link is one factor, wherever in a login it is opened and whatever Keycloak remembers of it. */
@ParameterizedClass(name = "gate: {0}")
@ValueSource(booleans = {true, false})
class MailboxAloneIT extends RealmTest {
    @Parameter
    boolean gate;

    @BeforeAll
    void prepare() {

        realm.install().useTwilio().settings("resend-cooldown", 0, "notify", false);
    }

    @BeforeEach
    void setGate() {
        realm.flows().updateRequiredAction("two-factor-gate", "enabled", gate);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void linkThatEndsInASessionIsAskedForTheSecondFactor(boolean withPassword) {
        PhoneUser user = PhoneUser.enrol(realm.createUser("emailVerified", false));
        Page confirm = adminsLink(user.user(), "send-verify-email", "app", null);
        Page first = confirm.browser().get(confirm.urlOf("restart").orElseThrow());
        if (withPassword) {
            first.enterPassword(user).expect("code");
            user.nextCode();
        }

        Page asked = confirm.click("proceed").expect("code");

        assertThat(user.user().sessions()).isEmpty();
        assertThat(PhoneUser.sent(asked)
                        .submit(
                                "code",
                                withPassword
                                        ? realm.texts().all(user.phone()).get(0).code()
                                        : user.nextCode())
                        .isSignedIn())
                .isTrue();
    }

    @Test
    void linkThatGivesNoSessionTakesNoConsent() {
        PhoneUser user = PhoneUser.in(realm);
        Page profile = adminsLink(user.user(), "execute-actions-email", "app", List.of("UPDATE_PROFILE"))
                .click("proceed");

        Page page = profile.browser().post(profile.urlOf("consent").orElseThrow(), "accept", "Yes");

        assertThat(page.name()).isEqualTo(profile.name());
        assertThat(user.user().sessions()).isEmpty();
    }

    @Test
    void mailedCodeAddedAfterAResetEarnsNoMfa() {
        realm.settings("require-for-all", true);
        TestUser user = realm.createUser();

        Page done = reset(realm.browser().start(), user)
                .click("Set it up")
                .submit("method", "email")
                .submit("code", realm.mail().nextCode(user.email()))
                .submit("saved", "on")
                .click("done");

        assertThat(done.tokens().amr()).containsExactly("otp");
    }

    @Test
    void sessionFromAResetIsNotVerifiedByAMailedCode() {
        TestUser user = realm.createUser();
        Browser browser = reset(realm.browser().start(), user).expectSignedIn().browser();
        realm.addDevice(user, "method", "email");

        Page first = browser.start().expect("stop").click("Start again");

        Page done = first.enterPassword(user.withPassword("new-one"))
                .submit("code", realm.mail().nextCode(user.email()));
        assertThat(done.tokens().amr()).containsExactly("pwd", "otp", "mfa");
    }

    @Test
    void resetGivesNoFirstPasswordUnderAutomaticEmail() {
        realm.settings("email-method", "automatic");
        realm.update("resetCredentialsFlow", "reset credentials");
        TestUser user = realm.createUser("credentials", List.of());
        Browser browser = realm.browser()
                .start()
                .click("Forgot Password?")
                .submit("username", user.username())
                .browser();
        try {
            assertThat(browser.get(realm.mail().next(user.email()).link()).text())
                    .contains("same mailbox");
        } finally {
            realm.flows().bindInstalled();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"two-factor-add-sms", "CONFIGURE_TOTP"})
    void resetThatEndsWithoutASessionLetsNobodyEnrolWhomDenyTurnsAway(String action) {
        realm.settings("require-for-all", true, "when-not-enrolled", "deny");
        Flow flow = realm.flows()
                .create("forced " + action + gate)
                .add("reset-credentials-choose-user", "REQUIRED")
                .add("reset-credential-email", "REQUIRED", "force-login", "true")
                .add("reset-password", "REQUIRED");
        flow.bind("resetCredentialsFlow");
        TestUser user = realm.createUser();
        try {
            Page login = realm.browser().start("kc_action", action);
            login.click("Forgot Password?").submit("username", user.username());
            Page page = login.browser().get(realm.mail().next(user.email()).link());
            page = page.hasField("password-new")
                    ? page.submit("password-new", "new-one", "password-confirm", "new-one")
                    : page;

            assertThat(page.title()).isEqualTo("Two-factor authentication is required");
        } finally {
            realm.flows().bindInstalled();
        }
    }

    @Test
    void adminsLinkToEnrolStillWorksUnderDeny() {
        realm.settings("require-for-all", true, "when-not-enrolled", "deny");
        TestUser user = realm.createUser();
        String phone = Numbers.mobile();

        adminsLink(user, "execute-actions-email", "app", List.of("two-factor-add-sms"))
                .click("proceed")
                .submit("phone", phone)
                .submit("code", realm.texts().nextCode(phone));

        assertThat(user.credentialTypes()).contains("two-factor-sms");
    }

    private Page adminsLink(TestUser user, String route, String client, List<String> actions) {
        user.admin()
                .put(
                        "/" + route + "?"
                                + Pairs.encode(
                                        Pairs.strings("client_id", client, "redirect_uri", RelyingApp.callback())),
                        actions)
                .ok();
        return realm.browser().get(realm.mail().next(user.email()).link());
    }

    private Page reset(Page login, TestUser user) {
        login.click("Forgot Password?").submit("username", user.username());
        return login.browser()
                .get(realm.mail().next(user.email()).link())
                .submit("password-new", "new-one", "password-confirm", "new-one");
    }
}
