package dev.twofactor.it.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.realm.Flow;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.AtOnce;
import dev.twofactor.it.support.Json;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class InstallIT extends RealmTest {
    private static final List<String> METHODS = Stream.of(
                    "two-factor-webauthn",
                    "two-factor-yubikey",
                    "two-factor-totp",
                    "two-factor-sms",
                    "two-factor-call",
                    "two-factor-whatsapp",
                    "two-factor-email",
                    "two-factor-backup",
                    "two-factor-pass",
                    "auth-recovery-authn-code-form")
            .map(provider -> "  " + provider + " ALTERNATIVE")
            .toList();

    private Api api;

    @BeforeAll
    void prepare() {
        api = Api.of(realm.useTwilio());
        Setup.addIdentityProvider(realm, "early");
    }

    @AfterEach
    void uninstall() {
        api.uninstall();
    }

    @Test
    void stockRealmGetsTheSecondFactorOnEveryRoute() {
        assertThat(api.install().get("findings")).isEmpty();

        assertThat(outline("browserFlow"))
                .startsWith("flow REQUIRED", "  auth-cookie ALTERNATIVE")
                .containsSequence(
                        "    auth-username-password-form REQUIRED",
                        "flow CONDITIONAL",
                        "  two-factor-needed REQUIRED",
                        "  two-factor-not-remembered REQUIRED")
                .containsSequence(METHODS)
                .endsWith("two-factor-policy REQUIRED")
                .noneMatch(step -> step.contains("auth-otp-form"));
        assertThat(outline("directGrantFlow"))
                .containsExactly(
                        "direct-grant-validate-username REQUIRED",
                        "direct-grant-validate-password REQUIRED",
                        "two-factor-direct-grant REQUIRED");
        assertThat(outline("resetCredentialsFlow"))
                .containsSequence(METHODS)
                .filteredOn(step -> !METHODS.contains(step))
                .containsExactly(
                        "reset-credentials-choose-user REQUIRED",
                        "reset-credential-email REQUIRED",
                        "flow CONDITIONAL",
                        "  two-factor-needed REQUIRED",
                        "reset-password REQUIRED",
                        "two-factor-policy REQUIRED");
        assertThat(outline("firstBrokerLoginFlow"))
                .containsSequence(METHODS)
                .noneMatch(step -> step.contains("not-remembered"));
        assertThat(postLoginFlow("early")).isEqualTo("two-factor post broker login");
        assertThat(api.errors()).isEmpty();
        assertThat(realm.events().admin("two-factor/install")).isNotEmpty();
    }

    @Test
    void requiredActionsAreOnInTheirOrderAndNoneIsADefault() {
        api.install();

        List<JsonNode> actions =
                realm.admin().get("/authentication/required-actions").list();
        assertThat(actions).noneMatch(action -> action.get("defaultAction").asBoolean());
        assertThat(actions)
                .filteredOn(action -> action.get("enabled").asBoolean())
                .extracting(action -> action.get("alias").asText())
                .startsWith("two-factor-gate", "two-factor-verify")
                .containsSubsequence("UPDATE_PASSWORD", "two-factor-setup")
                .contains(
                        "two-factor-manage",
                        "two-factor-add-sms",
                        "two-factor-add-call",
                        "two-factor-add-email",
                        "two-factor-add-yubikey",
                        "two-factor-add-totp",
                        "two-factor-backup-tokens",
                        "webauthn-register",
                        "delete_credential");
    }

    @Test
    void dryRunsReportTheRealChangesAndMakeNone() {
        for (String route : List.of("/install", "/uninstall")) {
            String before = Setup.export(realm);
            int events = realm.events().admin("two-factor" + route).size();

            JsonNode dry = api.post(route + "?dryRun=true", null).ok().json();

            assertThat(Setup.export(realm)).isEqualTo(before);
            assertThat(realm.events().admin("two-factor" + route)).hasSize(events);
            assertThat(dry.get("changes"))
                    .isNotEmpty()
                    .isEqualTo(api.post(route, null).ok().json().get("changes"));
        }
    }

    @Test
    void misplacedDryRunIsRefusedAndNotRun() {
        api.post("/install?dry-run=true", "{}").expect(400);
        api.post("/install?dryRun=maybe", "{}").expect(400);
        api.post("/install", Json.of("dryRun", true)).expect(400);

        assertThat(realm.flows().bound("browserFlow").alias()).isEqualTo("browser");
    }

    @Test
    void installsAtTheSameMomentBuildEachFlowOnce() {
        Supplier<JsonNode> install = api::install;

        assertThat(AtOnce.run(List.of(install, install, install)))
                .filteredOn(reply -> !reply.get("changes").isEmpty())
                .hasSize(1);
    }

    @Test
    void repeatingRestoresWhatIsMissingAndKeepsTheAdminsChanges() {
        api.install();
        Flow browser = realm.flows().bound("browserFlow");
        List<String> built = Setup.outline(browser);
        browser.remove("two-factor-sms").remove("two-factor-policy").require("two-factor-email", "DISABLED");
        realm.flows().updateRequiredAction("two-factor-add-call", "enabled", false);
        realm.flows().updateRequiredAction("two-factor-verify", "enabled", false, "priority", 5000);

        api.install();

        assertThat(Setup.requiredAction(realm, "two-factor-add-call")
                        .get("enabled")
                        .asBoolean())
                .isFalse();
        assertThat(browser.execution("two-factor-email").get("requirement").asText())
                .isEqualTo("DISABLED");
        assertThat(Setup.outline(browser.require("two-factor-email", "ALTERNATIVE")))
                .isEqualTo(built);
        assertThat(api.errors()).isEmpty();
    }

    @Test
    void claimsReachOldAndNewClientsAndTheScopeStaysAsItWas() {
        TestUser user = realm.createUser();
        String scope = realm.login(user).tokens().accessClaims().get("scope").asText();
        api.install();
        realm.createClient("later");
        realm.createClient("choosy", "defaultClientScopes", List.of("basic", "profile"));
        String saml = realm.admin()
                .post("/clients", Json.of("clientId", "saml-later", "protocol", "saml"))
                .createdId();

        assertThat(realm.login(user)
                        .tokens()
                        .accessClaims()
                        .get("scope")
                        .asText()
                        .split(" "))
                .containsExactlyInAnyOrder(scope.split(" "));
        for (String client : List.of("app", "later", "choosy")) {
            assertThat(realm.login(user, "client", client).tokens().twoFactor())
                    .as(client)
                    .isEqualTo(Json.of("verified", false));
        }
        assertThat(realm.admin()
                        .get("/clients/" + saml + "/default-client-scopes")
                        .json()
                        .findValuesAsText("name"))
                .contains("two-factor-saml");
        assertThat(api.finding("claims-missing")).isEmpty();
    }

    @Test
    void identityProvidersThatComeLaterAreCovered() {
        api.install();
        Setup.addIdentityProvider(realm, "later", "firstBrokerLoginFlowAlias", "first broker login");
        JsonNode imported = Json.of(
                "alias", "imported", "providerId", "github", "enabled", true, "config", Json.of("clientId", "x"));
        realm.admin()
                .post("/partialImport", Json.of("identityProviders", List.of(imported)))
                .ok();

        assertThat(List.of(postLoginFlow("later"), postLoginFlow("imported")))
                .containsOnly("two-factor post broker login");
        assertThat(Setup.identityProvider(realm, "later")
                        .get("firstBrokerLoginFlowAlias")
                        .asText())
                .isEqualTo("two-factor first broker login");
        assertThat(api.errors()).isEmpty();
    }

    @Test
    void flowThatANewcomerNamesStaysUntilTheNextInstall() {
        api.install();
        realm.flows().create("chosen").add("allow-access-authenticator", "REQUIRED");
        Setup.addIdentityProvider(realm, "choosing", "postBrokerLoginFlowAlias", "chosen");
        realm.createClient(
                "overriding",
                "authenticationFlowBindingOverrides",
                Map.of("direct_grant", realm.flows().named("direct grant").id()));
        TestUser user = realm.createUser();
        realm.addPhone(user, "sms");

        assertThat(postLoginFlow("choosing")).isEqualTo("chosen");
        assertThat(api.finding("direct-grant-bypass")).contains("overriding");
        assertThat(api.finding("identity-provider-bypass")).contains("choosing");
        api.install();
        assertThat(realm.passwordGrant(user, "client", "overriding").isGranted())
                .isFalse();
        assertThat(api.finding("direct-grant-bypass") + api.finding("identity-provider-bypass"))
                .isEmpty();
    }

    @Test
    void uninstallLeavesTheRealmAsItWasAndEveryDevice() {
        api.install();
        api.uninstall();
        String before = Setup.export(realm);
        TestUser user = realm.createUser();
        String number = realm.addPhone(user, "sms");
        api.install();

        api.uninstall();

        assertThat(Setup.export(realm)).isEqualTo(before);
        assertThat(realm.flows().aliases()).noneMatch(alias -> alias.contains("two-factor"));
        assertThat(api.uninstall().get("changes")).isEmpty();
        realm.login(user).expectSignedIn();
        api.install();
        realm.login(user).submit("code", realm.texts().nextCode(number)).expectSignedIn();
    }

    private List<String> outline(String binding) {
        return Setup.outline(realm.flows().bound(binding));
    }

    private String postLoginFlow(String provider) {
        return Setup.identityProvider(realm, provider)
                .path("postBrokerLoginFlowAlias")
                .asText();
    }
}
