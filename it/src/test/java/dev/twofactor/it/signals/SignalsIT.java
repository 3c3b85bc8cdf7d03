package dev.twofactor.it.signals;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.Owner;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.standin.Fault;
import dev.twofactor.it.standin.Mail;
import dev.twofactor.it.standin.StandIns;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Events for listeners, and notices for users. */
class SignalsIT extends RealmTest {
    private PhoneUser user;

    @BeforeAll
    void prepare() {
        realm.install().useTwilio().settings("resend-cooldown", 0);
    }

    @BeforeEach
    void enrol() {
        user = PhoneUser.in(realm);
    }

    @Test
    void loginNamesUserDeviceAndRequest() {
        Browser browser = user.signIn().browser();
        browser.start().expectSignedIn();

        assertThat(realm.events().of(user.user(), "LOGIN")).hasSize(2).allSatisfy(event -> {
            assertAboutTheDevice(event);
            assertThat(event.at("/details/two_factor_remembered").asText()).isEqualTo("false");
        });
    }

    @Test
    void loginHasThemAfterARequiredAction() {
        user.user().require("UPDATE_PROFILE");

        user.answer(realm.login(user)).submit("firstName", "New").expectSignedIn();

        assertAboutTheDevice(realm.events().last(user.user(), "LOGIN"));
    }

    @Test
    void consentPageGivesThemAnEventOfTheirOwn() {
        realm.createClient("curious", "consentRequired", true);

        user.answer(realm.login(user, "client", "curious")).click("accept").expectSignedIn();

        JsonNode event = realm.events().last(user.user(), "CUSTOM_REQUIRED_ACTION");
        assertThat(event.at("/details/two_factor_device").asText()).isEqualTo(user.deviceId());
        assertThat(event.get("sessionId"))
                .isNotNull()
                .isEqualTo(realm.events().last(user.user(), "LOGIN").get("sessionId"));
    }

    @Test
    void passwordGrantHasThem() {
        realm.passwordGrant(user, "otp", user.user().addTotp().code()).tokens();

        assertThat(realm.events()
                        .last(user.user(), "LOGIN")
                        .at("/details/two_factor_method")
                        .asText())
                .isEqualTo("totp");
    }

    @Test
    void loginWithoutASecondFactorHasNone() {
        TestUser plain = realm.createUser();
        realm.login(plain).expectSignedIn();

        assertThat(realm.events().last(plain, "LOGIN").get("details").toString())
                .doesNotContain("two_factor");
    }

    @Test
    void wrongAndThrottledAttemptsAreErrors() {
        realm.settings("throttle-factor", 100);

        user.answer(realm.login(user).submit("code", "0000000"));

        assertThat(realm.events().loginErrors(user.user()))
                .containsExactly("invalid_user_credentials", "two_factor_throttled");
        realm.events().of(user.user(), "LOGIN_ERROR").forEach(this::assertAboutTheDevice);
    }

    @Test
    void failedAndRefusedSendsAreErrors() {
        realm.settings("send-limit-user", 1).twilio().fail(Fault.DISCONNECT);

        realm.login(user).click("resend");

        assertThat(realm.events().loginErrors(user.user()))
                .containsExactly("two_factor_send_failed", "two_factor_send_limited");
        realm.events().of(user.user(), "LOGIN_ERROR").forEach(this::assertAboutTheDevice);
    }

    @Test
    void addingAndRemovingADeviceGiveAnEventAndANotice() {
        notice("was added");
        String second = Numbers.mobile();
        Page overview = overview()
                .submit("method", "sms")
                .submit("phone", second)
                .submit("code", realm.texts().nextCode(second));
        String id = realm.status(user.user()).at("/devices/1/id").asText();
        Mail added = notice("was added");

        overview.submit("remove", id).click("confirm");

        assertThat(List.of(added, notice("was removed"))).allSatisfy(mail -> {
            assertThat(mail.text())
                    .contains("Text message", "+31 ", second.substring(10), "If you did not expect this")
                    .doesNotContain(second);
            assertThat(mail.html()).contains("Text message");
        });
        for (String type : List.of("UPDATE_CREDENTIAL", "REMOVE_CREDENTIAL")) {
            assertThat(realm.events().of(user.user(), type)).singleElement().satisfies(event -> {
                assertThat(event.at("/details/credential_id").asText()).isEqualTo(id);
                assertThat(event.at("/details/credential_type").asText()).isEqualTo("two-factor-sms");
            });
        }
    }

    @Test
    void keycloaksOwnPagesGiveNoticesToo() {
        notice("was added");
        Page setup =
                user.answer(realm.login(user, "kc_action", "CONFIGURE_TOTP")).click("mode-manual");
        setup.submit(
                "totp", Generator.ofBase32(setup.text("#kc-totp-secret-key")).code(), "userLabel", "App");
        assertThat(notice("was added").text()).contains("Authenticator app");

        setup.browser()
                .start("kc_action", "delete_credential:" + user.deviceId())
                .click("accept");
        assertThat(notice("was removed").text()).contains("Text message");
    }

    @Test
    void keycloaksAdminApiGivesANoticeToo() {

        user.user().admin().delete("/credentials/" + user.deviceId()).ok();

        assertThat(notice("was removed").text()).contains("Text message");
    }

    @Test
    void backupTokenNoticeSaysHowManyAreLeft() {
        List<String> tokens = Owner.newTokens(user.user());

        realm.login(user).choose("Backup tokens").submit("code", tokens.get(0)).expectSignedIn();
        assertThat(notice("token was used").text())
                .contains("Backup tokens left: 9.")
                .doesNotContain(tokens);

        realm.passwordGrant(user, "otp", tokens.get(1)).tokens();
        assertThat(notice("token was used").text()).contains("Backup tokens left: 8.");
    }

    @Test
    void disablingGivesAnEventAndANotice() {
        overview().click("disable").click("confirm");

        assertThat(notice("was turned off").text()).contains("Your password alone");
        assertThat(realm.events().of(user.user(), "REMOVE_CREDENTIAL")).hasSize(1);
    }

    @Test
    void adminsChangesGiveAdminEventsAndNotices() {
        realm.api().delete("/users/" + user.user().id()).ok();

        notice("was turned off");
        assertThat(realm.events().admin("two-factor/users/" + user.user().id()))
                .extracting(event -> event.at("/details/two_factor_action").asText())
                .containsExactly("add-device", "disable");
        assertThat(realm.events().of(user.user())).isEmpty();
    }

    @Test
    void notifyOffSendsNothing() {
        realm.settings("notify", false);
        TestUser quiet = PhoneUser.in(realm).user();
        realm.settings("notify", true);

        realm.api().delete("/users/" + quiet.id()).ok();

        realm.mail().next(quiet.email(), mail -> mail.subject().contains("turned off"));
        assertThat(realm.mail().count(quiet.email())).isOne();
    }

    @Test
    void failedNoticeBlocksNothing() {
        StandIns.smtp().refuse(user.user().email());
        String token = Owner.newTokens(user.user()).get(0);

        realm.login(user).choose("Backup tokens").submit("code", token).expectSignedIn();

        realm.server().log().awaitLine("notice to user " + user.user().id(), "was not sent");
    }

    private Page overview() {
        return user.answer(realm.login(user, "kc_action", "two-factor-manage"));
    }

    private Mail notice(String subject) {
        return realm.mail().next(user.user().email(), mail -> mail.subject().contains(subject));
    }

    private void assertAboutTheDevice(JsonNode event) {
        assertThat(event.path("clientId").asText()).isEqualTo("app");
        assertThat(event.path("ipAddress").asText()).isNotEmpty();
        assertThat(event.at("/details/two_factor_method").asText()).isEqualTo("sms");
        assertThat(event.at("/details/two_factor_device").asText()).isEqualTo(user.deviceId());
    }
}
