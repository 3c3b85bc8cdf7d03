package dev.twofactor.it.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.it.realm.Flow;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class InstallCustomisedIT extends RealmTest {
    private Api api;

    @BeforeAll
    void prepare() {
        api = Api.of(realm.useTwilio());
    }

    @AfterEach
    void backToStock() {
        realm.flows().bindStock();
        api.uninstall();
    }

    @Test
    void adminsOwnStepsAndTheirConfigurationStillApply() {
        TestUser barred = realm.createUser().grantRole("barred");
        TestUser user = realm.createUser();
        String number = realm.addPhone(user, "sms");
        Flow own = realm.flows().named("browser").copy("guarded").bind("browserFlow");
        realm.flows()
                .named("guarded forms")
                .subFlow(
                        "bar",
                        "CONDITIONAL",
                        bar -> bar.add("conditional-user-role", "REQUIRED", "condUserRole", "barred")
                                .add("deny-access-authenticator", "REQUIRED", "denyErrorMessage", "Not you"));
        List<String> original = Setup.outline(own);

        api.install();

        assertThat(realm.login(barred).text()).contains("Not you");
        realm.login(user).submit("code", realm.texts().nextCode(number)).expectSignedIn();
        api.uninstall();
        assertThat(Setup.outline(realm.flows().bound("browserFlow"))).isEqualTo(original);
        assertThat(realm.login(barred).text()).contains("Not you");
    }

    @Test
    void compulsoryOtpIsKeptAndAskedOnce() {
        passwordFlow("strict").add("auth-otp-form", "REQUIRED").bind("browserFlow");
        TestUser user = realm.createUser();
        Generator app = user.addTotp();

        assertThat(api.install().get("notes").toString()).contains("auth-otp-form");

        realm.login(user).submit("otp", app.code()).expectSignedIn();
    }

    @Test
    void flowThatCannotBeKeptStopsInstallBeforeAnyChange() {
        realm.flows()
                .create("otp for all")
                .add("direct-grant-validate-username", "REQUIRED")
                .add("direct-grant-validate-password", "REQUIRED")
                .add("direct-grant-validate-otp", "REQUIRED")
                .bind("directGrantFlow");
        String before = Setup.export(realm);

        assertThat(Api.cause(api.post("/install", "{}"), 409)).contains("\"otp for all\"", "Disable that step");

        assertThat(Setup.export(realm)).isEqualTo(before);
    }

    @Test
    void clientsOverrideIsCoveredAndGivenBack() {
        String own = passwordFlow("kiosk").id();
        String client = realm.createClient("kiosk", "authenticationFlowBindingOverrides", Map.of("browser", own));
        TestUser user = realm.createUser();
        String number = realm.addPhone(user, "sms");

        api.install();
        realm.login(user, "client", "kiosk")
                .submit("code", realm.texts().nextCode(number))
                .expectSignedIn();
        api.uninstall();

        assertThat(realm.admin()
                        .get("/clients/" + client)
                        .json()
                        .at("/authenticationFlowBindingOverrides/browser")
                        .asText())
                .isEqualTo(own);
        realm.admin().delete("/clients/" + client).ok();
    }

    @Test
    void providersOwnPostLoginFlowIsKept() {
        realm.flows().create("welcome").add("allow-access-authenticator", "REQUIRED");
        Setup.addIdentityProvider(realm, "partner", "postBrokerLoginFlowAlias", "welcome");

        api.install();

        Flow bound = realm.flows()
                .named(Setup.identityProvider(realm, "partner")
                        .get("postBrokerLoginFlowAlias")
                        .asText());
        assertThat(Setup.outline(bound))
                .containsSubsequence(
                        "  allow-access-authenticator REQUIRED",
                        "  two-factor-needed REQUIRED",
                        "two-factor-policy REQUIRED");
        realm.admin().delete("/identity-provider/instances/partner").ok();
    }

    @Test
    void completeHandBuiltFlowStaysBoundAndHoldsUninstallUp() {
        passwordFlow("by hand")
                .subFlow(
                        "by hand factor",
                        "CONDITIONAL",
                        factor -> factor.add("two-factor-needed", "REQUIRED")
                                .add("two-factor-totp", "ALTERNATIVE")
                                .add("two-factor-sms", "ALTERNATIVE"))
                .add("two-factor-policy", "REQUIRED")
                .bind("browserFlow");

        assertThat(api.install().get("findings")).isEmpty();

        assertThat(realm.flows().bound("browserFlow").alias()).isEqualTo("by hand");
        assertThat(Api.cause(api.post("/uninstall", "{}"), 409)).contains("\"by hand\"");
        assertThat(realm.flows().bound("directGrantFlow").alias()).isEqualTo("two-factor direct grant");
    }

    @Test
    void copyThatTheAdminChangedOutlivesUninstall() {
        passwordFlow("plain").bind("browserFlow");
        api.install();
        realm.flows().named("two-factor plain identify").add("allow-access-authenticator", "REQUIRED");

        assertThat(api.uninstall().get("notes").toString()).contains("two-factor plain");

        assertThat(realm.flows().aliases()).contains("two-factor plain");
        assertThat(realm.flows().bound("browserFlow").alias()).isEqualTo("plain");
    }

    @Test
    void exportedRealmKnowsItsInstallAfterAnImport() {
        api.install();
        String export = realm.admin().post("/partial-export").ok().body();
        ObjectNode copy = Json.of();
        Stream.of(
                        "authenticationFlows",
                        "authenticatorConfig",
                        "requiredActions",
                        "browserFlow",
                        "directGrantFlow",
                        "resetCredentialsFlow",
                        "firstBrokerLoginFlow",
                        "dockerAuthenticationFlow")
                .forEach(part -> copy.set(part, Json.parse(export).get(part)));
        copy.findParents("id").forEach(part -> ((ObjectNode) part).remove("id"));
        Object[] fields = copy.properties().stream()
                .flatMap(field -> Stream.of(field.getKey(), field.getValue()))
                .toArray();
        TestRealm moved = TestRealm.create(realm.server(), "install-moved", fields);

        assertThat(Api.of(moved).install().get("changes").toString()).doesNotContain("flow");
        Api.of(moved).uninstall();
        assertThat(moved.flows().bound("browserFlow").alias()).isEqualTo("browser");
    }

    private Flow passwordFlow(String alias) {
        return realm.flows().create(alias).add("auth-username-password-form", "REQUIRED");
    }
}
