package dev.twofactor.it.routes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Owner;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.Rest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.standin.StandIns;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every way to change a factor, tried from logins that have not just proved one. */
class CredentialChangesIT extends RealmTest {
    private PhoneUser user;

    @BeforeAll
    void prepare() {
        realm.install().useTwilio().useYubico().settings("remember-age", 3600, "resend-cooldown", 0, "notify", false);
    }

    @BeforeEach
    void enrol() {
        user = PhoneUser.in(realm);
    }

    @ParameterizedTest
    @CsvSource({
        "CONFIGURE_TOTP, login-login-config-totp",
        "CONFIGURE_RECOVERY_AUTHN_CODES, login-login-recovery-authn-code-config",
        "webauthn-register, login-webauthn-register",
        "webauthn-register-passwordless, login-webauthn-register",
        "two-factor-add-sms, add-phone",
        "two-factor-add-call, add-phone",
        "two-factor-add-email, confirm",
        "two-factor-add-totp, add-totp",
        "two-factor-add-yubikey, add-yubikey",
        "two-factor-backup-tokens, backup-tokens"
    })
    void rememberedBrowserProvesAFactorBeforeAddingOne(String action, String pageBehind) {
        Page asked = user.rememberedBrowser().login(user, "kc_action", action);

        assertThat(asked.title()).isEqualTo("Confirm that it is you");
        assertThat(user.answer(asked).name()).isEqualTo(pageBehind);
    }

    @Test
    void rememberedBrowserProvesAFactorBeforeKeycloakRemovesOne() {
        Page asked = user.rememberedBrowser().login(user, "kc_action", "delete_credential:" + user.deviceId());

        user.answer(asked).click("accept").expectSignedIn();

        assertThat(user.user().credentialTypes()).containsExactly("password");
    }

    @Test
    void rememberedBrowserProvesAFactorBeforeTheOverviewChangesOne() {
        Browser browser = user.rememberedBrowser();
        browser.login(user);

        for (String[] job :
                new String[][] {{"remove", user.deviceId()}, {"disable", "true"}, {"tokens", "true"}, {"method", "totp"}
                }) {
            Page asked = browser.start("kc_action", "two-factor-manage")
                    .expect("manage")
                    .submit(job)
                    .expect("code");
            asked.post("confirm", "true", "generate", "true").expect("code");
        }

        assertThat(user.user().credentialTypes())
                .containsExactlyInAnyOrder("password", "two-factor-sms", "two-factor-state", "two-factor-browser");
    }

    @Test
    void wizardAsksARememberedBrowserToo() {
        Page page = user.rememberedBrowser()
                .login(user, "kc_action", "two-factor-setup")
                .click("Set it up")
                .submit("method", "totp");

        assertThat(user.answer(page).name()).isEqualTo("add-totp");
    }

    @Test
    void freshLoginIsNotAskedTwice() {
        Page page = user.signIn().browser().start("kc_action", "CONFIGURE_TOTP");

        assertThat(page.name()).isEqualTo("login-login-config-totp");
        assertThat(user.textsSent()).isOne();
    }

    @Test
    void cancellingTheQuestionCancelsTheChange() {
        Page asked = user.rememberedBrowser().login(user, "kc_action", "CONFIGURE_TOTP");

        Page back = asked.click("Cancel");

        assertThat(back.parameter("kc_action_status")).isEqualTo("cancelled");
        assertThat(back.tokens().twoFactor().path("remembered").asBoolean()).isTrue();
    }

    @Test
    void questionBeforeAnAdminsActionCannotBeCancelled() {
        Browser browser = user.rememberedBrowser();
        user.user().require("CONFIGURE_TOTP");

        Page page = browser.login(user, "kc_action", "two-factor-verify").post("cancel-aia", "true");

        assertThat(page.name()).isEqualTo("code");
    }

    @Test
    void postingToTheActionBehindTheQuestionChangesNothing() {
        Page asked = user.rememberedBrowser().login(user, "kc_action", "delete_credential:" + user.deviceId());

        asked.browser().post(asked.action().replace("two-factor-verify", "delete_credential"), "accept", "true");

        assertThat(user.user().credentialTypes()).contains("two-factor-sms");
    }

    @Test
    void pageOpenedBeforeTheUserEnrolledAddsNothing() {
        TestUser late = realm.createUser();
        Page keycloaks = realm.login(late, "kc_action", "CONFIGURE_TOTP").click("mode-manual");
        Page ours = realm.login(late, "kc_action", "two-factor-add-yubikey");
        PhoneUser.enrol(late);

        keycloaks
                .submit(
                        "totp",
                        Generator.ofBase32(keycloaks.text("#kc-totp-secret-key"))
                                .code(),
                        "userLabel",
                        "Late")
                .expect("code");
        ours.submit("code", StandIns.newYubiKey().touch()).expect("code");

        assertThat(late.credentialTypes()).containsExactlyInAnyOrder("password", "two-factor-sms");
    }

    @Test
    void accountApiRemovesAFactorOnlyAfterAFreshProof() {
        TestUser owner = realm.createUser();
        Rest older = realm.account(owner.accessToken());
        user = PhoneUser.enrol(owner);
        owner.addTotp();
        Owner.newTokens(owner);
        Rest remembered =
                realm.account(user.rememberedBrowser().login(user).tokens().accessToken());
        List<String> factors = List.of(idOf("otp"), idOf("two-factor-backup"), idOf("two-factor-sms"));
        List<JsonNode> before = owner.credentials();

        for (Rest account : List.of(older, remembered)) {
            factors.forEach(id -> account.delete("/credentials/" + id).expect(400));
            account.delete("/credentials/otp-id");
        }
        assertThat(owner.credentials()).isEqualTo(before);
        assertThat(realm.events().of(owner, "REMOVE_CREDENTIAL")).isEmpty();

        Rest fresh = realm.account(user.signIn().tokens().accessToken());
        factors.forEach(id -> fresh.delete("/credentials/" + id).expect(204));
        assertThat(owner.credentialTypes()).containsExactly("password");
    }

    @Test
    void failureCountsCannotBeDeletedByTheirUser() {
        Browser browser = user.rememberedBrowser();
        Rest account = realm.account(browser.login(user).tokens().accessToken());
        realm.login(user).submit("code", "0000000");

        assertThat(account.delete("/credentials/" + idOf("two-factor-state")).status())
                .isBetween(400, 404);
        assertThat(user.user().credentialTypes()).contains("two-factor-state");
    }

    @Test
    void actionNamedInAnotherCaseIsNoWayRound() {
        Page page = user.rememberedBrowser().login(user, "kc_action", "configure_totp");

        assertThat(page.hasField("totp")).isFalse();
    }

    private String idOf(String type) {
        return user.user().credentials().stream()
                .filter(credential -> credential.get("type").asText().equals(type))
                .findFirst()
                .orElseThrow()
                .get("id")
                .asText();
    }
}
