package dev.twofactor.it.methods;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.chromium.Chromium;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.http.Tokens;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Wait;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SecurityKeyIT extends RealmTest {

    private static final String USE_KEY = "authenticateWebAuthnButton";
    private static final String VERIFICATION = "webAuthnPolicyUserVerificationRequirement";
    private static final String ATTESTATION = "webAuthnPolicyAttestationConveyancePreference";

    @BeforeAll
    void prepare() {
        realm.install();
    }

    @BeforeEach
    void usualPolicy() {
        realm.update(VERIFICATION, "not specified", ATTESTATION, "not specified");
    }

    @Test
    void keyFromKeycloaksOwnActionSignsInWithThePreferredTransports() {
        realm.settings("webauthn-transports", "usb, nfc");
        TestUser user = realm.createUser();
        chromium().addSecurityKey();
        Tokens enrolled = chromium()
                .login(user, "kc_action", "webauthn-register")
                .registerSecurityKey("Blue key")
                .tokens();
        assertThat(enrolled.twoFactor().path("method").asText()).isEqualTo("webauthn");

        JsonNode options = Json.parse(signIn(user).select("#two-factor-key").attr("data-options"));

        assertThat(Json.strings(options.at("/allowCredentials/0/transports"))).containsExactly("usb", "nfc");
        assertThat(chromium().click(USE_KEY).tokens().amr()).containsExactly("pwd", "pop", "hwk", "mfa");
    }

    @Test
    void userVerificationIsEnforcedOnTheServerAndARefusalStartsAWait() {
        realm.settings("throttle-factor", 600);
        TestUser user = realm.createUser();
        chromium()
                .emulate()
                .securityKey(key -> key.setHasUserVerification(false).setIsUserVerified(false));
        register(user).expect("save-tokens");
        realm.update(VERIFICATION, "required");
        signIn(user);

        changeOptions("options.userVerification = 'discouraged'");
        chromium().click(USE_KEY);

        assertThat(chromium().error())
                .isEqualTo("That security key was not accepted. Wait 10 minutes, then try again.");
        realm.update(VERIFICATION, "not specified");
        assertThat(chromium().reload().click(USE_KEY).error()).contains("Too many failed attempts");
    }

    @Test
    void keyThatDoesNotVerifyItsUserIsNotRegisteredWhereThePolicyWantsIt() {
        realm.update(VERIFICATION, "required");
        TestUser user = realm.createUser();
        chromium()
                .emulate()
                .securityKey(key -> key.setHasUserVerification(false).setIsUserVerified(false));
        openRegistration(user);

        changeOptions("options.authenticatorSelection = {}");

        assertThat(chromium().click("registerWebAuthn").error()).contains("not accepted");
        assertThat(user.credentialTypes()).containsExactly("password");
    }

    @Test
    void untrustedAttestationIsRefused() {
        realm.update(ATTESTATION, "direct");
        TestUser user = realm.createUser();
        chromium().addSecurityKey();

        assertThat(register(user).error()).contains("not accepted");
        assertThat(user.credentialTypes()).containsExactly("password");
    }

    @Test
    void missingKeyIsSaidOnThePageAndMadeUpAnswersAreRefused() {
        realm.settings("throttle-factor", 0);
        TestUser user = realm.createUser();
        var key = chromium().addSecurityKey();
        register(user).expect("save-tokens");
        key.removeAllCredentials();

        signIn(user).clickable(USE_KEY).click();

        Wait.until(
                "the page's own message",
                () -> chromium().element("#two-factor-key-failed").isDisplayed());
        Page page = realm.login(user).post("signature", "AAAA", "credentialId", "%%%", "code", "123456");
        assertThat(page.text("#two-factor-alert")).contains("not accepted");
    }

    private Chromium openRegistration(TestUser user) {
        return chromium()
                .login(user, "kc_action", "two-factor-setup")
                .click("two-factor-start")
                .click("Security key");
    }

    private Chromium register(TestUser user) {
        return openRegistration(user).click("registerWebAuthn");
    }

    private Chromium signIn(TestUser user) {
        chromium().emulate().clearCookies();
        return chromium().login(user).expect("webauthn");
    }

    /** As a browser would that pays no heed to the policy. */
    private void changeOptions(String change) {
        chromium()
                .driver()
                .executeScript("const data = document.getElementById('two-factor-key').dataset;"
                        + "const options = JSON.parse(data.options);" + change
                        + "; data.options = JSON.stringify(options)");
    }
}
