package dev.twofactor.it.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.chromium.Chromium;
import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.server.KeycloakServer;
import dev.twofactor.it.server.Ports;
import dev.twofactor.it.support.WebServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The demo's realm, app and inbox, on the shared server. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DemoSiteIT {
    private TestRealm realm;
    private WebServer site;

    @BeforeAll
    void startDemo() {
        int port = Ports.free();
        realm = DemoRealm.create(KeycloakServer.shared(), "demo", "http://localhost:" + port);
        site = DemoSite.serve(realm, port);
    }

    @AfterAll
    void stopDemo() {
        site.close();
        realm.delete();
    }

    @Test
    void newcomerSeesTheClaimsAndSignsOut() {
        Page home = signIn().enterPassword(DemoRealm.NEWCOMER);

        assertThat(home.text("h1")).isEqualTo("Signed in as newcomer");
        assertThat(home.text("#verdict")).isEqualTo("No second factor in this login");
        assertThat(home.click("Sign out").click("Sign in").hasField("password")).isTrue();
    }

    @Test
    void protectedPageSendsTheNewcomerToTheWizard() {
        Page page = signIn().enterPassword(DemoRealm.NEWCOMER).click("Protected page");

        assertThat(page.url()).startsWith(realm.url());
        assertThat(page.has("#two-factor-page")).as("%s", page).isTrue();
    }

    @Test
    void codeFromTheLiveInboxOpensTheProtectedPage() {
        try (Chromium inbox = Chromium.borrow(realm.app())) {
            inbox.open(site.url() + "/inbox");
            Page asked = signIn().enterPassword(DemoRealm.ENROLLED);
            String code = realm.texts().nextCode(DemoRealm.PHONE);
            inbox.element("[data-copy='" + code + "']");

            Page opened = asked.submit("code", code).click("Protected page");

            assertThat(opened.text("h1")).isEqualTo("Protected page");
            assertThat(opened.text("#verdict")).isEqualTo("Second factor verified: sms");
            assertThat(inbox.accessibilityViolations("html")).isEmpty();
        }
    }

    @Test
    void textMessageStillSignsInOnceTheStockFlowsAreBound() {
        PhoneUser user = PhoneUser.in(realm);
        realm.flows().bindStock();
        try {
            assertThat(user.answer(signIn().enterPassword(user)).text("#verdict"))
                    .isEqualTo("Second factor verified: sms");
        } finally {
            realm.flows().bindInstalled();
        }
    }

    @Test
    void callSpeaksItsCodeAfterTheButtonPressesAKey() {
        TestUser user = realm.createUser();
        String number = realm.addPhone(user, "call");
        Page asked = signIn().enterPassword(user);
        realm.calls().next(number);

        String code = inbox().click("Press a key").text("article:contains(" + number + ") .code span");

        assertThat(asked.submit("code", code).text("#verdict")).isEqualTo("Second factor verified: call");
    }

    @Test
    void standInYubiKeySignsIn() {
        TestUser user = realm.createUser();
        realm.addDevice(user, "method", "yubikey", "publicId", inbox().text("#public-id"));

        Page home = signIn().enterPassword(user)
                .submit("code", inbox().click("Touch the key").text("#otp span"));

        assertThat(home.text("#verdict")).isEqualTo("Second factor verified: yubikey");
    }

    @Test
    void resetMailShowsWithItsLink() {
        TestUser user = realm.createUser();
        signIn().click("Forgot Password?").submit("username", user.username());

        String link = realm.mail().next(user.email()).link();

        assertThat(inbox().select("article a").eachAttr("href")).contains(link);
    }

    @Test
    void claimsAndPathsStayText() {
        TestUser user = realm.createUser();
        user.update("email", "a&lt'b@example.com");

        assertThat(signIn().enterPassword(user).text("#claims")).contains("a&lt'b@example.com");
        assertThat(realm.browser().get(site.url() + "/%3Cb%3Ebold").text("#reason"))
                .endsWith("/<b>bold");
    }

    @Test
    void loginBegunInAnotherBrowserIsRefused() {
        Browser other = realm.browser();
        Page form = signIn();
        form.browser().cookies().all().stream()
                .filter(cookie -> !cookie.name().equals("demo_session"))
                .forEach(other.cookies()::put);

        Page page = other.post(form.action(), "username", "newcomer", "password", "demo");

        assertThat(page.text("h1")).isEqualTo("Not signed in");
    }

    private Page signIn() {
        return realm.browser().get(site.url() + "/").click("Sign in");
    }

    private Page inbox() {
        return realm.browser().get(site.url() + "/inbox");
    }
}
