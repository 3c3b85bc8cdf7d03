package dev.twofactor.it.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass(name = "stock flows: {0}")
@ValueSource(booleans = {false, true})
class ExemptClientsIT extends RealmTest {
    @Parameter
    boolean stockFlows;

    private PhoneUser user;

    @BeforeAll
    void prepare() {
        realm.createClient("kiosk");
        realm.install().useTwilio().settings("exempt-clients", "kiosk", "resend-cooldown", 0, "notify", false);
    }

    @BeforeEach
    void enrol() {
        realm.flows().bindStockIf(stockFlows);
        user = PhoneUser.in(realm);
    }

    @Test
    void loginIsNotAskedAndNotVerifiedAndItsSessionIsAskedElsewhere() {
        Page inside = realm.login(user, "client", "kiosk");

        assertThat(inside.tokens().twoFactor()).isEqualTo(Json.of("verified", false));
        assertThat(realm.passwordGrant(user, "client", "kiosk").tokens().amr()).containsExactly("pwd");
        assertThat(user.textsSent()).isZero();
        user.answer(inside.browser().start()).expectSignedIn();
        assertThat(inside.browser().start("client", "kiosk").tokens().amr()).containsExactly("pwd", "sms", "mfa");
    }

    @Test
    void policyDoesNotReachItUnlessItNamesTheClient() {
        realm.settings("require-for-all", true);
        realm.login(realm.createUser(), "client", "kiosk").expectSignedIn();

        realm.settings("require-for-clients", "kiosk");
        assertThat(realm.login(user, "client", "kiosk").name()).isEqualTo("code");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"two-factor-manage", "two-factor-add-sms", "CONFIGURE_TOTP", "webauthn-register-passwordless"})
    void changeOfFactorsIsStillAsked(String action) {
        assertThat(realm.login(user, "client", "kiosk", "kc_action", action).name())
                .isEqualTo("code");
    }

    @Test
    void itsTokenRemovesNoFactor() {
        String token = realm.login(user, "client", "kiosk").tokens().accessToken();

        realm.account(token).delete("/credentials/" + user.deviceId()).expect(400);

        assertThat(user.user().credentialTypes()).contains("two-factor-sms");
    }

    @Test
    void itsTokenDoesNotMoveAutomaticEmail() {
        realm.settings("email-method", "automatic");
        TestUser mailed = realm.createUser();
        String token = realm.login(mailed, "client", "kiosk").tokens().accessToken();

        realm.account(token)
                .post(
                        "/",
                        Json.of(
                                "username",
                                mailed.username(),
                                "email",
                                "x-" + mailed.email(),
                                "firstName",
                                "A",
                                "lastName",
                                "B"))
                .expect(400);

        assertThat(realm.status(mailed).path("enabled").asBoolean()).isTrue();
    }

    @Test
    void resetIsStillAsked() {
        Browser browser = realm.browser();
        browser.start("client", "kiosk").click("Forgot Password?").submit("username", user.username());

        assertThat(browser.get(realm.mail().next(user.user().email()).link()).name())
                .isEqualTo("code");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"two-factor-add-sms", "two-factor-add-totp", "CONFIGURE_TOTP", "webauthn-register-passwordless"})
    void userWhomDenyTurnsAwayCannotEnrolThroughIt(String action) {
        realm.settings("require-for-all", true, "when-not-enrolled", "deny");

        Page stopped = realm.login(realm.createUser(), "client", "kiosk", "kc_action", action);

        assertThat(stopped.title()).isEqualTo("Two-factor authentication is required");
        assertThat(stopped.click("Cancel").parameter("kc_action_status")).isEqualTo("cancelled");
    }
}
