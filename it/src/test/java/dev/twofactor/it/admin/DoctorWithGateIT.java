package dev.twofactor.it.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.realm.Flow;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class DoctorWithGateIT extends RealmTest {
    private Api api;

    @BeforeAll
    void prepare() {
        api = Api.of(realm.useTwilio());
        Setup.addIdentityProvider(realm, "partner");
        realm.install();
    }

    @AfterEach
    void bindOursAgain() {
        realm.flows().bindStock();
        api.install();
    }

    @Test
    void stockFlowsAreWarningsUntilTheGateIsOff() {
        realm.flows().bindStock();
        Setup.updateIdentityProvider(realm, "partner", "postBrokerLoginFlowAlias", "");
        realm.flows().updateRequiredAction("two-factor-verify", "priority", 5000);

        assertThat(api.errors()).isEmpty();
        assertThat(api.finding("browser-bypass")).contains("The gate makes up for it");
        assertThat(api.finding("step-unthrottled")).contains("auth-otp-form", "direct-grant-validate-otp");
        assertThat(api.finding("gate-off")).isEmpty();

        realm.flows().updateRequiredAction("two-factor-gate", "enabled", false);
        assertThat(api.errors())
                .contains("browser-bypass", "direct-grant-bypass", "identity-provider-bypass", "required-action-order");
        assertThat(api.finding("gate-off")).contains("two-factor-gate");
    }

    @Test
    void subflowThatWasLeftWithOnlyConditionsIsNamed() {
        Flow flow = realm.flows().named("browser").copy("no otp").bind("browserFlow");
        assertThat(api.finding("subflow-empty")).isEmpty();

        flow.require("auth-otp-form", "DISABLED");

        TestUser user = realm.createUser();
        assertThat(realm.login(user).isSignedIn()).isFalse();
        user.admin().delete("").ok();
        assertThat(api.finding("subflow-empty")).contains("Conditional");
    }

    @Test
    void resetThatRemovesAppsStaysAnError() {
        realm.flows()
                .create("removing")
                .add("reset-credentials-choose-user", "REQUIRED")
                .add("reset-credential-email", "REQUIRED")
                .add("reset-password", "REQUIRED")
                .add("reset-otp", "REQUIRED", "action_on_otp_reset_flag", "Remove all")
                .bind("resetCredentialsFlow");

        assertThat(api.errors()).containsExactly("reset-bypass");
        assertThat(api.finding("reset-bypass")).contains("before the gate asks");
    }

    @Test
    void exemptClientMustNotCarryAdminRoles() {
        String kiosk = "/clients/" + realm.createClient("kiosk");
        realm.settings("exempt-clients", "kiosk, kios");
        assertThat(api.errors()).containsExactly("exempt-client-admin");
        assertThat(api.finding("policy-name-unknown")).contains("exempt-clients", ": kios.");

        realm.admin().put(kiosk, Json.of("fullScopeAllowed", false)).ok();
        assertThat(api.errors()).isEmpty();

        String management = realm.idOfClient("realm-management");
        realm.admin().post("/roles", Json.of("name", "desk")).ok();
        realm.admin()
                .post(
                        "/roles/desk/composites",
                        List.of(realm.admin()
                                .get("/clients/" + management + "/roles/view-users")
                                .json()))
                .ok();
        realm.admin()
                .post(
                        kiosk + "/scope-mappings/realm",
                        List.of(realm.admin().get("/roles/desk").json()))
                .ok();
        assertThat(api.errors()).containsExactly("exempt-client-admin");
    }

    @Test
    void exemptClientsTokensMustNotBeExchanged() {
        String till = "/clients/" + realm.createClient("till", "fullScopeAllowed", false);
        realm.createClient("backend", "attributes", Map.of("standard.token.exchange.enabled", "true"));
        realm.settings("exempt-clients", "till");
        assertThat(api.errors()).isEmpty();

        JsonNode audience = Json.of(
                "name",
                "backend",
                "protocol",
                "openid-connect",
                "protocolMapper",
                "oidc-audience-mapper",
                "config",
                Map.of("included.client.audience", "backend"));
        realm.admin().post(till + "/protocol-mappers/models", audience).ok();
        assertThat(api.errors()).containsExactly("exempt-client-exchange");
        assertThat(api.finding("exempt-client-exchange")).contains("\"till\"", "by backend");
    }

    @Test
    void usersWithNoWayOnAreCounted() {
        realm.settings("email-method", "automatic");
        assertThat(api.finding("reset-needs-another-method")).contains("only method is email");
        TestUser user = realm.createUser();
        assertThat(api.finding("reset-needs-another-method")).contains("1 user has no other");
        realm.addPhone(user, "sms");
        assertThat(api.finding("reset-needs-another-method")).isEmpty();

        realm.settings("phone-allowed-regions", "NL");
        assertThat(api.finding("phone-outside-regions")).isEmpty();
        realm.settings("phone-allowed-regions", "DE");
        assertThat(api.finding("phone-outside-regions")).contains("1 user has");
        assertThat(api.errors()).isEmpty();
    }
}
