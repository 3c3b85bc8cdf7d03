package dev.twofactor.it.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.Passkey;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.Rest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** No factor arrives but through a page that asks for one first, and none stays out of sight. */
class SideDoorsIT extends RealmTest {
    private static final String RECOVERY_CODES = "recovery-authn-codes";

    @BeforeAll
    void prepare() {
        realm.install().useTwilio().settings("remember-age", 3600, "resend-cooldown", 0);
    }

    @Test
    void unverifiedAddressBecomesAFactorOnlyAfterAFreshProof() {
        realm.settings("email-method", "automatic", "notify", false);
        PhoneUser user = PhoneUser.enrol(realm.createUser("emailVerified", false));
        Browser browser = user.rememberedBrowser();
        Rest account = realm.account(browser.login(user).tokens().accessToken());

        account.post(
                        "/",
                        Json.of(
                                "username",
                                user.username(),
                                "email",
                                "x-" + user.user().email(),
                                "firstName",
                                "A",
                                "lastName",
                                "B"))
                .expect(400);

        assertThat(user.user().representation().get("email").asText())
                .isEqualTo(user.user().email());
        assertThat(browser.start("kc_action", "VERIFY_EMAIL").title()).isEqualTo("Confirm that it is you");
        assertThat(realm.mail().count(user.user().email())).isZero();
    }

    @Test
    void profileLinkChangesTheNameButNotTheAddressThatCodesGoTo() {
        realm.settings("email-method", "automatic");
        TestUser user = realm.createUser();
        user.admin().put("/execute-actions-email", List.of("UPDATE_PROFILE")).ok();
        String link = realm.mail().next(user.email()).link();

        Page refused = realm.browser().get(link).click("proceed").submit("email", "x-" + user.email());

        assertThat(refused.text()).contains("Nothing was changed");
        assertThat(user.representation().get("email").asText()).isEqualTo(user.email());
        assertThat(realm.browser()
                        .get(link)
                        .click("proceed")
                        .submit("firstName", "New")
                        .text())
                .contains("has been updated");
    }

    @Test
    void firstDeviceEndsEarlierRecoveryCodesAndSaysSo() {
        TestUser user = withRecoveryCodes();
        assertThat(realm.status(user).get("recoveryCodes").asInt()).isEqualTo(12);
        Page overview = realm.login(user, "kc_action", "two-factor-manage");
        assertThat(overview.text()).contains("Recovery codes left: 12.");
        String phone = Numbers.mobile();

        Page adding = overview.submit("method", "sms");
        Page added = adding.submit("phone", phone).submit("code", realm.texts().nextCode(phone));

        assertThat(adding.text()).contains("Adding your first device removes your recovery codes");
        assertThat(added.text()).contains("Your recovery codes were removed");
        assertEnded(user);
    }

    @Test
    void soDoesAFirstDeviceFromAnAdminFromKeycloaksPageOrByAutomaticEmail() {
        TestUser byAdmin = withRecoveryCodes();
        TestUser byKeycloak = withRecoveryCodes();
        TestUser automatic = withRecoveryCodes();

        realm.addPhone(byAdmin, "sms");
        Page app = realm.login(byKeycloak, "kc_action", "CONFIGURE_TOTP").click("mode-manual");
        app.submit("totp", Generator.ofBase32(app.text("#kc-totp-secret-key")).code(), "userLabel", "App")
                .expectSignedIn();
        realm.settings("email-method", "automatic");
        realm.login(automatic).expect("code");

        List.of(byAdmin, byKeycloak, automatic).forEach(this::assertEnded);
    }

    @Test
    void recoveryCodesMadeAfterTheFirstDeviceStayAndShowBesidePasskeys() {
        PhoneUser user = PhoneUser.in(realm);
        Passkey.of(user.user());
        Browser browser = user.answer(realm.login(user, "kc_action", "CONFIGURE_RECOVERY_AUTHN_CODES"))
                .submit("userLabel", "Codes")
                .browser();

        realm.addPhone(user.user(), "call");

        assertThat(realm.status(user.user()).get("recoveryCodes").asInt()).isEqualTo(12);
        assertThat(realm.status(user.user()).get("passkeys").asInt()).isOne();
        assertThat(browser.start("kc_action", "two-factor-manage").text("#two-factor-other-credentials"))
                .contains("Recovery codes left: 12.", "Passkeys: 1.");
    }

    @Test
    void firstBackupTokensThatComeLaterAreToldOf() {
        PhoneUser user = PhoneUser.in(realm);

        user.answer(realm.login(user, "kc_action", "two-factor-backup-tokens"))
                .click("generate")
                .submit("saved", "on")
                .expectSignedIn();

        assertThat(realm.mail()
                        .next(user.user().email(), mail -> mail.subject().contains("backup tokens"))
                        .text())
                .contains("New backup tokens were made");
    }

    @Test
    void keycloaksPageAddsNoAppWhereOursIsOffUnlessAnAdminAsks() {
        TestUser user = realm.createUser();
        Page opened = realm.login(user, "kc_action", "CONFIGURE_TOTP").click("mode-manual");
        realm.flows().updateRequiredAction("two-factor-add-totp", "enabled", false);
        try {
            opened.submit(
                            "totp",
                            Generator.ofBase32(opened.text("#kc-totp-secret-key"))
                                    .code(),
                            "userLabel",
                            "App")
                    .expect("stop");
            Page stopped = realm.login(user, "kc_action", "CONFIGURE_TOTP").expect("stop");

            assertThat(stopped.click("Cancel").parameter("kc_action_status")).isEqualTo("cancelled");
            assertThat(user.credentialTypes()).containsExactly("password");
            assertThat(realm.login(user.require("CONFIGURE_TOTP")).hasField("totp"))
                    .isTrue();
        } finally {
            realm.flows().updateRequiredAction("two-factor-add-totp", "enabled", true);
        }
    }

    private TestUser withRecoveryCodes() {
        TestUser user = realm.createUser();
        realm.login(user, "kc_action", "CONFIGURE_RECOVERY_AUTHN_CODES")
                .submit("userLabel", "Codes")
                .expectSignedIn();
        assertThat(user.credentialTypes()).contains(RECOVERY_CODES);
        return user;
    }

    private void assertEnded(TestUser user) {
        assertThat(user.credentialTypes()).doesNotContain(RECOVERY_CODES);
        assertThat(realm.status(user).has("recoveryCodes")).isFalse();
        assertThat(realm.mail()
                        .next(user.email(), mail -> mail.subject().contains("recovery codes were removed"))
                        .text())
                .contains("before your first device");
    }
}
