package dev.twofactor.it.gate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Grant;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.http.RelyingApp;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.Passkey;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.Rest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Http;
import dev.twofactor.it.support.Json;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A page is left open with a fresh proof, and an admin takes that proof's grounds away. */
class VoidProofIT extends RealmTest {
    private static final String STARTED_OVER = "Your account changed while that page was open";

    private PhoneUser user;

    enum Blow {
        DISABLE(user -> user.realm().api().delete("/users/" + user.id()).ok()),
        NEW_PASSWORD(user -> user.resetPassword("set-by-admin")),
        SIGN_OUT(TestUser::signOut),
        REMOVE_DEVICE(user -> user.admin()
                .delete("/credentials/"
                        + user.realm().status(user).at("/devices/0/id").asText())
                .ok()),
        DISABLE_ACCOUNT(user -> user.update("enabled", false));

        private final Consumer<TestUser> action;

        Blow(Consumer<TestUser> action) {
            this.action = action;
        }
    }

    @BeforeAll
    void prepare() {
        realm.createClient("shop", "consentRequired", true);
        realm.createClient("tv", "attributes", Map.of("oauth2.device.authorization.grant.enabled", "true"));
        realm.update("webAuthnPolicyPasswordlessPasskeysEnabled", true);
        realm.install().useTwilio().settings("resend-cooldown", 0, "notify", false);
    }

    @BeforeEach
    void enrol() {
        user = PhoneUser.in(realm);
    }

    @ParameterizedTest
    @EnumSource
    void overviewAddsAndRemovesNothing(Blow blow) {
        String owners =
                realm.addDevice(user.user(), "method", "email").get("id").asText();
        String phone = Numbers.mobile();
        Page adding = open("two-factor-manage").submit("method", "sms").submit("phone", phone);
        Page removing = open("two-factor-manage").submit("remove", owners);
        blow.action.accept(user.user());
        List<JsonNode> before = user.user().credentials();

        assertThat(adding.submit("code", realm.texts().nextCode(phone)).alert()).contains(STARTED_OVER);
        assertThat(removing.click("confirm").hasField("password")).isTrue();

        assertThat(user.user().credentials()).isEqualTo(before);
    }

    @ParameterizedTest
    @EnumSource
    void keycloaksOwnPagesChangeNothing(Blow blow) {
        Page app = open("CONFIGURE_TOTP").click("mode-manual");
        Page codes = open("CONFIGURE_RECOVERY_AUTHN_CODES");
        Page password = open("UPDATE_PASSWORD");
        blow.action.accept(user.user());
        List<JsonNode> before = user.user().credentials();

        List<Page> answers = List.of(
                app.submit(
                        "totp",
                        Generator.ofBase32(app.text("#kc-totp-secret-key")).code(),
                        "userLabel",
                        "Mine"),
                codes.submit("userLabel", "Mine"),
                password.submit("password-new", "mine", "password-confirm", "mine"));

        assertThat(answers).allSatisfy(page -> assertThat(page.alert()).contains(STARTED_OVER));
        assertThat(user.user().credentials()).isEqualTo(before);
    }

    @ParameterizedTest
    @EnumSource
    void consentPageGivesNoToken(Blow blow) {
        Page consent = user.answer(realm.login(user, "client", "shop"));
        blow.action.accept(user.user());

        assertThat(consent.click("accept").alert()).contains(STARTED_OVER);
        assertThat(user.user().sessions()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"DISABLE", "NEW_PASSWORD", "SIGN_OUT"})
    void sessionsProofEndsForItsOpenPagesAndItsToken(Blow blow) {
        Page signedIn = user.signIn();
        Rest account = realm.account(signedIn.tokens().accessToken());
        Page adding =
                signedIn.browser().start("kc_action", "two-factor-add-sms").expect("add-phone");
        blow.action.accept(user.user());
        String owners =
                realm.addDevice(user.user(), "method", "email").get("id").asText();

        assertThat(adding.submit("phone", Numbers.mobile()).name()).isNotEqualTo("confirm");
        assertThat(account.delete("/credentials/" + owners).status()).isBetween(400, 401);
        assertThat(signedIn.browser().start("prompt", "none").parameter("error"))
                .isEqualTo("login_required");
    }

    @Test
    void passkeysProofEndsWithTheDevicesThatStoodBesideIt() {
        Page adding = Passkey.of(user.user())
                .signIn(realm.browser().start("kc_action", "two-factor-add-sms"))
                .expect("add-phone");

        Blow.DISABLE.action.accept(user.user());

        assertThat(adding.submit("phone", Numbers.mobile()).alert()).contains(STARTED_OVER);
    }

    @Test
    void disableEndsTheProofOfASessionThatLeftOnlyAutomaticEmail() {
        realm.settings("email-method", "automatic");
        Page signedIn = user.signIn();
        realm.account(signedIn.tokens().accessToken())
                .delete("/credentials/" + user.deviceId())
                .ok();
        signedIn.browser().start("prompt", "none").expectSignedIn();

        Blow.DISABLE.action.accept(user.user());

        assertThat(signedIn.browser().start("prompt", "none").parameter("error"))
                .isEqualTo("login_required");
        Page asked = signedIn.browser().start().expect("code");
        assertThat(asked.submit("code", realm.mail().nextCode(user.user().email()))
                        .tokens()
                        .twoFactor()
                        .get("method")
                        .asText())
                .isEqualTo("email");
    }

    @Test
    void aLoginWithSeveralActionsPendingStartsOverToo() {
        user.user()
                .admin()
                .put("/execute-actions-email", List.of("UPDATE_PASSWORD", "UPDATE_PROFILE"))
                .ok();
        Page asked = PhoneUser.sent(realm.browser()
                .get(realm.mail().next(user.user().email()).link())
                .click("proceed")
                .expect("code"));

        Blow.NEW_PASSWORD.action.accept(user.user());

        assertThat(asked.submit("code", user.nextCode()).alert()).contains(STARTED_OVER);
    }

    @Test
    void oldPasswordEnrolsNobodyAndFinishesNoLogin() {
        TestUser plain = realm.createUser();
        Page adding = realm.login(plain, "kc_action", "two-factor-add-sms");
        Page asked = realm.login(user);

        List.of(plain, user.user()).forEach(Blow.NEW_PASSWORD.action);

        assertThat(adding.submit("phone", Numbers.mobile()).alert()).contains(STARTED_OVER);
        Page first = user.answer(asked);
        assertThat(user.answer(first.enterPassword(user.user().withPassword("set-by-admin")))
                        .tokens()
                        .amr())
                .containsExactly("pwd", "sms", "mfa");
    }

    @Test
    void consentPageFromBeforeTheEnrolmentIsAskedAndTheDeviceWaits() {
        TestUser late = realm.createUser();
        JsonNode device = Http.postForm(
                        realm.app().endpoint("auth/device"),
                        "client_id",
                        "tv",
                        "client_secret",
                        RelyingApp.secretOf("tv"))
                .ok()
                .json();
        Page consent = realm.browser()
                .get(device.get("verification_uri_complete").asText())
                .enterPassword(late);
        PhoneUser.enrol(late);

        assertThat(consent.click("accept").name()).isEqualTo("code");

        Grant poll = realm.app()
                .grant(Map.of(
                        "client",
                        "tv",
                        "grant_type",
                        "urn:ietf:params:oauth:grant-type:device_code",
                        "device_code",
                        device.get("device_code").asText()));
        assertThat(poll.error()).isEqualTo("authorization_pending");
    }

    @Test
    void ownChangesTakeNothingFromTheLoginThatMadeThem() {
        realm.addPhone(user.user(), "call");
        Browser other = user.signIn().browser();
        Browser browser = open("UPDATE_PASSWORD")
                .submit("password-new", "mine", "password-confirm", "mine")
                .expectSignedIn()
                .browser();

        Page done = browser.start("kc_action", "two-factor-manage")
                .submit("remove", user.deviceId())
                .click("confirm")
                .click("done");

        assertThat(done.tokens().amr()).containsExactly("pwd", "sms", "mfa");
        assertThat(browser.start("prompt", "none").tokens().amr()).contains("mfa");
        assertThat(other.start("prompt", "none").parameter("error")).isEqualTo("login_required");
    }

    @Test
    void sessionStopsSayingVerifiedAtItsNextLogin() {
        Browser browser = user.signIn().browser();

        Blow.DISABLE.action.accept(user.user());

        assertThat(browser.start().tokens().twoFactor()).isEqualTo(Json.of("verified", false));
    }

    private Page open(String action) {
        return user.answer(realm.login(user, "kc_action", action));
    }
}
