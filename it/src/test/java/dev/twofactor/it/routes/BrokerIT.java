package dev.twofactor.it.routes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.http.Tokens;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.OutsideProvider;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A second realm is the identity provider. */
class BrokerIT extends RealmTest {
    private static final String ALIAS = OutsideProvider.ALIAS;

    private TestRealm outside;

    @BeforeAll
    void prepare() {

        realm.install().useTwilio().settings("remember-age", 3600, "resend-cooldown", 0, "notify", false);
        outside = OutsideProvider.of(realm).outside();
    }

    @Test
    void newcomerIsNotBothered() {
        Tokens tokens = through(realm.browser(), outside.createUser()).tokens();

        assertThat(tokens.amr()).isEmpty();
        assertThat(tokens.twoFactor()).isEqualTo(Json.of("verified", false));
    }

    @Test
    void linkedUserIsAskedAfterTheProvider() {
        TestUser person = outside.createUser();
        PhoneUser user = linked(person);

        Page asked = through(realm.browser(), person);

        assertThat(user.user().admin().get("/sessions").list()).isEmpty();
        assertThat(user.answer(asked).tokens().amr()).containsExactly("sms", "mfa");
    }

    @Test
    void rememberedBrowserIsHonouredAfterTheProvider() {
        TestUser person = outside.createUser();

        Page done = through(linked(person).rememberedBrowser(), person);

        assertThat(done.tokens().twoFactor().path("remembered").asBoolean()).isTrue();
    }

    @Test
    void mailedCodeCountsAfterTheProvider() {
        TestUser person = outside.createUser();
        through(realm.browser(), person).expectSignedIn();
        realm.addDevice(realm.findUser(person.username(), ""), "method", "email");

        Page done = through(realm.browser(), person).submit("code", realm.mail().nextCode(person.email()));

        assertThat(done.tokens().twoFactor().path("method").asText()).isEqualTo("email");
    }

    @Test
    void firstLoginUnderAPolicyEnrolsAndIsVerified() {
        realm.settings("require-for-all", true);
        String phone = Numbers.mobile();

        Page page = through(realm.browser(), outside.createUser())
                .expect("welcome")
                .click("Set it up")
                .submit("method", "sms")
                .submit("phone", phone)
                .submit("code", realm.texts().nextCode(phone));

        assertThat(page.submit("saved", "on").click("done").tokens().amr()).containsExactly("sms", "mfa");
    }

    @Test
    void firstLoginIsDeniedWhereThePolicySaysSo() {
        realm.settings("require-for-all", true, "when-not-enrolled", "deny");

        assertThat(through(realm.browser(), outside.createUser()).title())
                .isEqualTo("Two-factor authentication is required");
    }

    @Test
    void linkingByMailAsksOnceAndBeforeTheLinkIsMade() {
        PhoneUser user = PhoneUser.in(realm);
        Browser browser = user.rememberedBrowser();

        Page asked = browser.get(linkingMail(browser, twinOf(user.user())));

        assertThat(user.user().links()).isEmpty();
        assertThat(user.answer(asked).tokens().amr()).containsExactly("sms", "mfa");
        assertThat(user.user().links()).hasSize(1);
        assertThat(user.textsSent()).isEqualTo(2);
    }

    @Test
    void mailedCodeDoesNotCountForLinkingByMail() {
        TestUser user = realm.createUser();
        realm.addDevice(user, "method", "email");
        Browser browser = realm.browser();

        Page stopped = browser.get(linkingMail(browser, twinOf(user)));

        assertThat(stopped.text()).contains("same mailbox");
        assertThat(user.links()).isEmpty();
    }

    @Test
    void mailedCodeDoesNotCountWhenTheMailWasConfirmedElsewhere() {
        TestUser user = realm.createUser();
        realm.addDevice(user, "method", "email");
        TestUser twin = twinOf(user);
        realm.browser().get(linkingMail(realm.browser(), twin)).click("proceed");

        Page again = through(realm.browser(), twin);

        // Keycloak 26.4 forgets the confirmation, and starts over.
        assertThat(again.name()).isIn("stop", "login-login-idp-link-confirm");
        assertThat(realm.mail().count(user.email())).isOne();
        assertThat(user.links()).isEmpty();
    }

    @Test
    void firstBrowserIsAskedWhenTheMailWasConfirmedElsewhere() {
        PhoneUser user = PhoneUser.in(realm);
        Page waiting = through(realm.browser(), twinOf(user.user())).click("linkAccount");
        realm.browser().get(realm.mail().next(user.user().email()).link()).click("proceed");

        Page asked = waiting.reload().expect("code");

        assertThat(user.user().links()).isEmpty();
        assertThat(asked.hasField("remember")).isFalse();
    }

    @Test
    void skippingToTheEndOfThePostLoginFlowGivesNoSession() {
        TestUser person = outside.createUser();
        PhoneUser user = linked(person);
        Page asked = through(realm.browser(), person).expect("code");

        Page page = asked.browser()
                .get(asked.action().replace("login-actions/post-broker-login", "broker/after-post-broker-login"));

        assertThat(page.isSignedIn()).isFalse();
        assertThat(user.user().admin().get("/sessions").list()).isEmpty();
    }

    @Test
    void linkingByPasswordAsksToo() {
        PhoneUser user = PhoneUser.in(realm);
        JsonNode smtp = realm.admin().get("").json().get("smtpServer");
        realm.update("smtpServer", Json.of());
        try {
            Page asked = through(realm.browser(), twinOf(user.user()))
                    .click("linkAccount")
                    .submit("password", user.password());

            assertThat(user.user().links()).isEmpty();
            assertThat(user.answer(asked).tokens().amr()).containsExactly("pwd", "sms", "mfa");
        } finally {
            realm.update("smtpServer", smtp);
        }
    }

    @Test
    void linkingFromAnAppAsksARememberedBrowser() {
        PhoneUser user = PhoneUser.in(realm);

        Page asked = user.rememberedBrowser().login(user, "kc_action", "idp_link:" + ALIAS);

        user.answer(asked).click("continue").enterPassword(outside.createUser()).expectSignedIn();
        assertThat(user.user().links()).hasSize(1);
    }

    private static Page through(Browser browser, TestUser person) {
        return browser.login(person, "kc_idp_hint", ALIAS);
    }

    private PhoneUser linked(TestUser person) {
        PhoneUser user = PhoneUser.in(realm);
        user.user()
                .admin()
                .post("/federated-identity/" + ALIAS, Json.of("userId", person.id(), "userName", person.username()))
                .ok();
        return user;
    }

    private TestUser twinOf(TestUser user) {
        return outside.createUser("username", user.username());
    }

    private String linkingMail(Browser browser, TestUser twin) {
        through(browser, twin).click("linkAccount");
        return realm.mail().next(twin.email()).link();
    }
}
