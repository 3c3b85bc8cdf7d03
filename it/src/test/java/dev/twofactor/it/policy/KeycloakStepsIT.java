package dev.twofactor.it.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.chromium.Chromium;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.http.Tokens;
import dev.twofactor.it.realm.Flow;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Wait;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Keycloak's own second factors, under a policy that covers everyone. */
class KeycloakStepsIT extends RealmTest {
    @BeforeAll
    void prepare() {
        realm.install().useTwilio().settings("require-for-all", true, "notify", false, "resend-cooldown", 0);
        realm.update("webAuthnPolicyPasswordlessPasskeysEnabled", false);
        clientWith(
                "stock",
                flow -> flow.add("auth-username-password-form", "REQUIRED")
                        .subFlow(
                                "stock second",
                                "REQUIRED",
                                second -> second.add("auth-otp-form", "ALTERNATIVE")
                                        .add("webauthn-authenticator", "ALTERNATIVE")));
        clientWith("bare", flow -> flow.add("auth-username-password-form", "REQUIRED"));
        clientWith(
                "passkey",
                flow -> flow.add("auth-username-form", "REQUIRED")
                        .add("webauthn-authenticator-passwordless", "REQUIRED")
                        .add("two-factor-policy", "REQUIRED"));
    }

    @Test
    void otpFormCounts() {
        TestUser user = realm.createUser();
        Generator app = user.addTotp();

        Tokens tokens =
                realm.login(user, "client", "stock").submit("otp", app.code()).tokens();

        assertThat(tokens.amr()).containsExactly("pwd", "otp", "mfa");
        assertThat(tokens.twoFactor().path("method").asText()).isEqualTo("totp");
    }

    @Test
    void enrollingWithKeycloaksOwnPageCounts() {
        Page setup = realm.login(realm.createUser().require("CONFIGURE_TOTP")).click("mode-manual");

        Page done = setup.submit(
                "totp", Generator.ofBase32(setup.text("#kc-totp-secret-key")).code(), "userLabel", "Phone");

        assertThat(done.tokens().amr()).containsExactly("pwd", "otp", "mfa");
    }

    @Test
    void recoveryCodeCountsButNotAfterTheTimeout() {
        PhoneUser user = PhoneUser.in(realm);
        Page shown = user.answer(realm.login(user, "kc_action", "CONFIGURE_RECOVERY_AUTHN_CODES"));
        String[] codes = shown.values("generatedRecoveryAuthnCodes").get(0).split(",");
        shown.submit("generatedRecoveryAuthnCodes", String.join(",", codes)).expectSignedIn();

        Tokens tokens = realm.login(user)
                .choose("Recovery")
                .submit("recoveryCodeInput", codes[0])
                .tokens();
        assertThat(tokens.twoFactor().path("method").asText()).isEqualTo("backup");

        Page slow = realm.login(user).choose("Recovery");
        realm.settings("login-timeout", 1);
        Wait.seconds(1.1);
        assertThat(slow.submit("recoveryCodeInput", codes[1]).alert()).contains("timed out");
    }

    @Test
    void policyHoldsInAFlowWithNoneOfOurSteps() {
        PhoneUser user = PhoneUser.in(realm);

        Page asked = realm.login(user, "client", "bare", "kc_action", "two-factor-verify")
                .post("cancel-aia", "true");

        assertThat(user.answer(asked).tokens().amr()).containsExactly("pwd", "sms", "mfa");
        realm.login(realm.createUser(), "client", "bare").expect("welcome");
    }

    @Test
    void securityKeyStepCounts() {
        TestUser user = realm.createUser().require("webauthn-register");
        chromium().addSecurityKey();
        assertThat(chromium().login(user).registerSecurityKey("Key").tokens().amr())
                .containsExactly("pwd", "pop", "hwk", "mfa");
        chromium().emulate().clearCookies();

        Tokens tokens = chromium()
                .login(user, "client", "stock")
                .click("authenticateWebAuthnButton")
                .tokens();

        assertThat(tokens.amr()).containsExactly("pwd", "pop", "hwk", "mfa");
    }

    @Test
    void passkeyCountsOnlyIfItVerifiedTheUser() {
        realm.update("webAuthnPolicyPasswordlessUserVerificationRequirement", "required");
        PhoneUser user = PhoneUser.in(realm);
        chromium().addSecurityKey();
        chromium()
                .login(user, "kc_action", "webauthn-register-passwordless")
                .submit("code", user.nextCode())
                .registerSecurityKey("Passkey")
                .tokens();

        assertThat(usePasskey(user).tokens().amr()).containsExactly("pop", "hwk", "mfa");

        realm.update("webAuthnPolicyPasswordlessUserVerificationRequirement", "preferred");
        assertThat(usePasskey(user).tokens().amr()).containsExactly("pop", "hwk", "mfa");
        assertThat(user.textsSent()).isOne();

        realm.update("webAuthnPolicyPasswordlessUserVerificationRequirement", "discouraged");
        usePasskey(user).expect("code");
    }

    private Chromium usePasskey(PhoneUser user) {
        chromium().emulate().clearCookies();
        return chromium()
                .start("client", "passkey")
                .submit("username", user.username())
                .click("authenticateWebAuthnButton");
    }

    private void clientWith(String name, Consumer<Flow> steps) {
        Flow flow = realm.flows().create(name);
        steps.accept(flow);
        String client = "/clients/" + realm.createClient(name);
        realm.admin()
                .put(client, Json.of("authenticationFlowBindingOverrides", Json.of("browser", flow.id())))
                .ok();
    }
}
