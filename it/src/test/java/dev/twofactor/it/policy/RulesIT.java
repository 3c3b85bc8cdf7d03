package dev.twofactor.it.policy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.standin.YubiKey;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Wait;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass(name = "stock flows: {0}")
@ValueSource(booleans = {false, true})
class RulesIT extends RealmTest {
    @Parameter
    boolean stockFlows;

    private PhoneUser user;

    @BeforeAll
    void prepare() {
        realm.createClient("payroll");
        realm.install().useTwilio().useYubico().settings("resend-cooldown", 0, "notify", false, "remember-age", 3600);
    }

    @BeforeEach
    void enrol() {
        realm.flows().bindStockIf(stockFlows);
        user = PhoneUser.in(realm);
    }

    @Test
    void onlyWhatCountsIsOfferedAndNothingElseIsSent() {
        YubiKey key = realm.addYubiKey(user.user());
        String token = realm.issueBackupTokens(user.user()).get(0);
        realm.rules("{'name':'Payroll','clients':['payroll'],'methods':['yubikey']}");

        Page asked = realm.login(user, "client", "payroll").expect("code");
        assertThat(asked.hasField("tryAnotherWay")).isFalse();
        assertThat(asked.post("device", user.deviceId()).isSignedIn()).isFalse();
        assertThat(user.textsSent()).isZero();
        assertThat(realm.passwordGrant(user, "client", "payroll", "otp", token).isGranted())
                .isFalse();
        assertThat(realm.status(user.user()).get("backupTokens").asInt()).isEqualTo(10);
        realm.api().post("/users/" + user.user().id() + "/unlock").ok();
        assertThat(realm.login(user, "client", "payroll")
                        .submit("code", key.touch())
                        .tokens()
                        .twoFactor()
                        .get("method")
                        .asText())
                .isEqualTo("yubikey");
        assertThat(realm.explain(user.user(), "payroll"))
                .contains(Json.tree(List.of("yubikey")), Json.tree(List.of("Payroll")), Json.tree("ask"));
    }

    @Test
    void aSessionThatProvedTooLittleIsAskedOnceAndSilentlyRefused() {
        YubiKey key = realm.addYubiKey(user.user());
        realm.rules("{'clients':['payroll'],'methods':['yubikey']}");
        Browser browser = user.signIn().browser();

        assertThat(browser.start("client", "payroll", "prompt", "none").parameter("error"))
                .isEqualTo("login_required");
        browser.start("client", "payroll").submit("code", key.touch()).expectSignedIn();
        browser.start("client", "payroll").expectSignedIn();
        browser.start().expectSignedIn();
    }

    @Test
    void backupTokensCountWhereTheyAreListed() {
        String token = realm.issueBackupTokens(user.user()).get(0);
        realm.rules("{'methods':['sms','backup']}");

        assertThat(realm.passwordGrant(user, "otp", token).isGranted()).isTrue();
    }

    @Test
    void aUserWithNothingThatCountsProvesWhatTheyHaveAndAddsIt() {
        TestUser weak = realm.createUser();
        YubiKey key = realm.addYubiKey(weak);
        realm.rules("{'methods':['sms']}");
        assertThat(realm.explain(weak, "app").get("outcome").asText()).isEqualTo("setup");

        Page inside = PhoneUser.throughWizard(weak, realm.login(weak).submit("code", key.touch()));

        assertThat(inside.tokens().twoFactor().get("method").asText()).isEqualTo("sms");
    }

    @Test
    void underDenyTheyAreTurnedAway() {
        realm.rules("{'methods':['webauthn']}").settings("when-not-enrolled", "deny");

        assertThat(realm.login(user).title()).isEqualTo("Another method is required");
        assertThat(user.textsSent()).isZero();
        assertThat(realm.explain(user.user(), "app").get("outcome").asText()).isEqualTo("deny");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "two-factor-add-sms",
                "two-factor-backup-tokens",
                "webauthn-register-passwordless",
                "CONFIGURE_TOTP"
            })
    void aChangeAtAnyClientNeedsTheListedMethod(String action) {
        YubiKey key = realm.addYubiKey(user.user());
        realm.rules("{'clients':['payroll'],'methods':['yubikey']}");
        Page phished = user.signIn();

        Page asked = phished.browser().start("kc_action", action).expect("code");

        assertThat(user.textsSent()).isOne();
        realm.account(phished.tokens().accessToken())
                .delete("/credentials/" + user.deviceId())
                .expect(400);
        assertThat(asked.submit("code", key.touch()).name()).isNotEqualTo("code");
    }

    @Test
    void aRuleCanRefuseRememberedBrowsersAndOldProofs() {
        Browser remembered = user.rememberedBrowser();
        realm.rules("{'clients':['payroll'],'remember':false,'maxAge':2}");
        Browser browser = remembered.login(user).expectSignedIn().browser();

        user.answer(browser.start("client", "payroll")).expectSignedIn();
        Wait.seconds(3.1);

        browser.start().expectSignedIn();
        user.answer(browser.start("client", "payroll")).expectSignedIn();
    }

    @Test
    void everyPartOfTheAudienceMustMatch() {
        realm.rules("{'roles':['clerk'],'groups':['finance']}", "{'admins':true}");

        realm.login(realm.createUser().grantRole("clerk")).expectSignedIn();
        realm.login(realm.createUser().grantRole("clerk").joinGroup("finance")).expect("welcome");
        realm.login(realm.createUser().grantClientRoles("realm-management", "view-users"))
                .expect("welcome");
    }

    @Test
    void anExemptNetworkSparesOnlyAPlainBrowserLogin() {
        realm.settings("exempt-networks", "127.0.0.0/8, ::1/128", "exempt-clients", "payroll")
                .rules("{'clients':['payroll']}");

        assertThat(realm.login(user).tokens().twoFactor()).isEqualTo(Json.of("verified", false));
        assertThat(realm.passwordGrant(user).isGranted()).isFalse();
        realm.login(user, "client", "payroll").expect("code");
        realm.login(user, "kc_action", "two-factor-add-sms").expect("code");
        Browser resetting = realm.browser();
        resetting.start().click("Forgot Password?").submit("username", user.username());
        resetting.get(realm.mail().next(user.user().email()).link()).expect("code");
        realm.settings("exempt-networks", "192.0.2.0/24");
        realm.browser().header("X-Forwarded-For", "192.0.2.7").login(user).expect("code");
    }

    @Test
    void anUnreadableRuleStopsThoseWhomItCovers() {
        realm.flows()
                .updateRequiredAction(
                        "two-factor-setup",
                        "config",
                        ((ObjectNode) realm.admin()
                                        .get("/authentication/required-actions/two-factor-setup")
                                        .json()
                                        .get("config"))
                                .put("rules", "[{\"clients\":[\"payroll\"],\"method\":[\"sms\"]}]"));
        try {
            realm.login(user, "client", "payroll").expect("stop");
            user.signIn();
        } finally {
            realm.settings("rules", "");
        }
    }

    @Test
    void acrValuesAskForTwoFactors() {
        String refeds = "https://refeds.org/profile/mfa";
        Browser remembered = user.rememberedBrowser();
        remembered.login(user).expectSignedIn();

        assertThat(user.answer(remembered.start("acr_values", refeds))
                        .tokens()
                        .idClaims()
                        .path("acr")
                        .asText())
                .isEqualTo(refeds);
        assertThat(remembered
                        .start("acr_values", refeds, "prompt", "none")
                        .tokens()
                        .idClaims()
                        .path("acr")
                        .asText())
                .isEqualTo(refeds);
        assertThat(realm.login(realm.createUser(), "acr_values", refeds)
                        .tokens()
                        .idClaims()
                        .path("acr")
                        .asText())
                .isNotEqualTo(refeds);
    }
}
