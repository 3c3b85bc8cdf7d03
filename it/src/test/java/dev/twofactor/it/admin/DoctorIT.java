package dev.twofactor.it.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With the gate off, so that what the flows let through gets in. */
class DoctorIT extends RealmTest {
    private Api api;
    private TestUser texted;
    private String number;

    @BeforeAll
    void prepare() {
        api = Api.of(realm.useTwilio());
        Setup.addIdentityProvider(realm, "partner");
        texted = realm.createUser();
        number = realm.addPhone(texted, "sms");
        realm.install();
    }

    @BeforeEach
    void leaveItToTheFlows() {
        realm.flows().updateRequiredAction("two-factor-gate", "enabled", false);
    }

    @AfterEach
    void bindOursAgain() {
        realm.flows().bindStock();
        api.install();
    }

    @Test
    void stockRealmHasAWayRoundOnEveryRoute() {
        api.uninstall();

        assertThat(api.errors())
                .containsExactlyInAnyOrder(
                        "browser-bypass",
                        "direct-grant-bypass",
                        "reset-bypass",
                        "account-linking-bypass",
                        "identity-provider-bypass",
                        "required-action-off");
        assertThat(realm.passwordGrant(texted).isGranted()).isTrue();
    }

    @Test
    void routeThatIsSwitchedOffIsOnlyAWarning() {
        realm.update("resetCredentialsFlow", "reset credentials");
        assertThat(api.errors()).containsExactly("reset-bypass");

        realm.update("resetPasswordAllowed", false);
        assertThat(api.errors()).isEmpty();
        assertThat(api.finding("reset-bypass")).contains("switched off");
        realm.update("resetPasswordAllowed", true);
    }

    /** What doctor says of a flow is what a login through it shows. */
    @ParameterizedTest
    @CsvSource({
        "CONDITIONAL, two-factor-needed,           ALTERNATIVE, false",
        "CONDITIONAL, conditional-user-configured, ALTERNATIVE, false",
        "CONDITIONAL, conditional-user-configured, DISABLED,    true",
        "CONDITIONAL, conditional-user-role,       ALTERNATIVE, true",
        "CONDITIONAL, ,                            ALTERNATIVE, true",
        "ALTERNATIVE, ,                            ALTERNATIVE, true",
        "DISABLED,    two-factor-needed,           ALTERNATIVE, true",
        "REQUIRED,    ,                            ALTERNATIVE, false"
    })
    void verdictOnAHandBuiltFlowMatchesARealLogin(String subflow, String condition, String sms, boolean bypassed) {
        String alias = "hand " + UUID.randomUUID();
        realm.flows()
                .create(alias)
                .add("auth-username-password-form", "REQUIRED")
                .subFlow(alias + " factor", subflow, factor -> {
                    if (condition != null) {
                        factor.add(condition, "REQUIRED", "condUserRole", "nobody-has-this");
                    }
                    factor.add("two-factor-totp", "ALTERNATIVE").add("two-factor-sms", sms);
                })
                .add("two-factor-policy", "REQUIRED")
                .bind("browserFlow");

        assertThat(realm.login(texted).isSignedIn()).isEqualTo(bypassed);
        assertThat(api.finding("browser-bypass").contains("sms")).isEqualTo(bypassed);
    }

    @Test
    void flowWithGapsIsToldOfEach() {
        realm.flows()
                .create("classic")
                .add("auth-cookie", "ALTERNATIVE")
                .subFlow(
                        "classic forms",
                        "ALTERNATIVE",
                        forms -> forms.add("auth-username-password-form", "REQUIRED")
                                .subFlow(
                                        "classic factor",
                                        "CONDITIONAL",
                                        factor -> factor.add("two-factor-needed", "REQUIRED")
                                                .add("two-factor-totp", "ALTERNATIVE")))
                .bind("browserFlow");

        assertThat(api.errors()).isEmpty();
        assertThat(api.finding("method-not-offered")).contains("\"classic\"", "sms");
        assertThat(api.finding("session-not-asked")).contains("\"classic\"");
        assertThat(api.finding("policy-missing")).contains("\"classic\"");
        realm.settings("require-for-admins", true);
        assertThat(api.errors()).containsExactly("policy-missing");
    }

    @Test
    void overrideAndProviderThatLostTheirFlowAreNamed() {
        String client = realm.createClient("legacy");
        realm.admin()
                .put(
                        "/clients/" + client,
                        Json.of(
                                "authenticationFlowBindingOverrides",
                                Map.of("browser", realm.flows().named("browser").id())))
                .ok();
        Setup.updateIdentityProvider(realm, "partner", "postBrokerLoginFlowAlias", "");

        assertThat(api.finding("browser-bypass")).contains("\"legacy\"");
        assertThat(api.finding("identity-provider-bypass")).contains("\"partner\"");
        api.install();
        assertThat(api.errors()).isEmpty();
    }

    @Test
    void flowThatAClientPolicyPicksIsReported() {
        JsonNode executor =
                Json.of("executor", "auth-flow-enforcer", "configuration", Map.of("auth-flow-alias", "browser"));
        setClientProfiles(List.of(Json.of("name", "picky", "executors", List.of(executor))));

        assertThat(api.errors()).containsExactly("browser-bypass");
        assertThat(api.finding("browser-bypass")).contains("picky");
        setClientProfiles(List.of());
    }

    @Test
    void grantWithoutAFlowAndABadValueFromAnImportAreWarnings() {
        JsonNode holder = Json.of(
                "alias",
                "two-factor-setup",
                "providerId",
                "two-factor-setup",
                "name",
                "Setup",
                "config",
                Map.of("code-digits", "7", "max_auth_age", "300"));
        TestRealm imported = TestRealm.create(realm.server(), "doctor-imported", "requiredActions", List.of(holder));
        imported.createClient("decoupled", "attributes", Map.of("oidc.ciba.grant.enabled", "true"));

        assertThat(Api.of(imported).finding("setting-invalid"))
                .contains("code-digits")
                .doesNotContain("max_auth_age");
        assertThat(Api.of(imported).finding("grant-without-flow")).contains("decoupled");
        assertThat(Api.of(imported).finding("claims-missing")).contains("decoupled");
        assertThat(Api.of(imported).install().get("findings")).isEmpty();
    }

    @Test
    void samlEcpAndTheOrderOfRequiredActionsAreChecked() {
        api.uninstall();
        realm.admin()
                .post(
                        "/clients",
                        Json.of(
                                "clientId",
                                "ecp",
                                "protocol",
                                "saml",
                                "attributes",
                                Map.of("saml.allow.ecp.flow", "true")))
                .ok();
        assertThat(api.errors()).contains("saml-ecp-bypass");
        api.install();
        assertThat(api.finding("saml-ecp-bypass")).isEmpty();
        leaveItToTheFlows();
        realm.flows().updateRequiredAction("two-factor-verify", "priority", 5000);

        assertThat(api.errors()).containsExactly("saml-ecp-bypass", "required-action-order");
        realm.admin().delete("/clients/" + realm.idOfClient("ecp")).ok();
    }

    @ParameterizedTest
    @CsvSource({
        "sms-gateway,         log,              log-gateway,            sms-gateway",
        "sms-gateway,         '',               method-not-served,      1 user has",
        "twilio-account-sid,  '',               gateway-incomplete,     twilio-account-sid",
        "twilio-auth-token,   ${vault.absent},  vault-entry-missing,    vault.absent",
        "yubikey-client-id,   7,                yubikey-secret-missing, yubikey-secret-key",
        "throttle-factor-sms, 0,                throttle-off,           throttle-factor-sms",
        "require-for-clients, 'app,ap',         policy-name-unknown,    ': ap.'",
        "require-for-roles,   'account.view-profile,staf', policy-name-unknown, ': staf.'",
        "require-for-groups,  /nobody,          policy-name-unknown,    /nobody"
    })
    void riskySettingIsAWarning(String key, String value, String id, String words) {
        realm.settings(key, value);

        assertThat(api.finding(id)).contains(words);
        assertThat(api.errors()).isEmpty();
    }

    @Test
    void realmThatFollowsEveryFixHasNoFinding() {
        api.install();
        assertThat(api.findings())
                .extracting(finding -> finding.get("id").asText())
                .containsExactlyInAnyOrder("secret-not-in-vault", "call-url-not-fixed");
        assertThat(api.findings().toString()).doesNotContain(realm.twilio().authToken(), number);

        realm.settings("twilio-auth-token", realm.vault("twilio", realm.twilio().authToken()));
        realm.update("attributes", Map.of("frontendUrl", realm.server().url()));

        assertThat(api.findings()).isEmpty();
        realm.update("attributes", Map.of("frontendUrl", ""));
    }

    @Test
    void adminIsNamedUntilTheyHaveADevice() {
        TestUser admin = realm.createUser().grantClientRoles("realm-management", "view-events");
        assertThat(api.finding("admin-without-device")).contains(admin.username());

        admin.addTotp();

        assertThat(api.finding("admin-without-device")).isEmpty();
    }

    private void setClientProfiles(List<JsonNode> profiles) {
        realm.admin()
                .put("/client-policies/profiles", Json.of("profiles", profiles))
                .ok();
    }
}
