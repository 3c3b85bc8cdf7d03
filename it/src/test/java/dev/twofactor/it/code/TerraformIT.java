package dev.twofactor.it.code;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.RelyingApp;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.server.KeycloakServer;
import dev.twofactor.it.standin.StandIns;
import dev.twofactor.it.standin.Webhook;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Randoms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("full")
class TerraformIT {
    private final Webhook gateway = StandIns.newWebhook();
    private final TestRealm realm = TestRealm.existing(KeycloakServer.shared(), "tofu-" + Randoms.hex(4));
    private Tofu tofu;

    @BeforeEach
    void apply(@TempDir Path folder) throws IOException {
        tofu = Tofu.ofExample(
                folder,
                realm.server(),
                Json.of(
                        "realm",
                        realm.name(),
                        "smtp",
                        Protected.smtp(),
                        "app_secret",
                        RelyingApp.secretOf("app"),
                        "app_redirect_uris",
                        List.of(RelyingApp.callback()),
                        "settings",
                        Map.of("require-for-all", "true", "sms-gateway", "webhook", "webhook-url", gateway.url())));
        tofu.apply();
    }

    @AfterEach
    void delete() {
        realm.admin().delete("");
    }

    private void edit(String regex, String replacement) throws IOException {
        Path main = tofu.folder().resolve("main.tf");
        String before = Files.readString(main);
        assertThat(before).containsPattern(regex);
        Files.writeString(main, before.replaceFirst(regex, replacement));
    }

    @Test
    void theExampleIsProtectedAndASecondPlanIsEmpty() throws IOException {
        Protected.check(realm, gateway);
        assertThat(tofu.plan()).contains("No changes");
    }

    @Test
    void anApplyAfterInstallKeepsTheClaimsAndTheCode() throws IOException {
        edit(", keycloak_openid_client_scope.two_factor.name", "");
        edit(
                "(?s)resource \"keycloak_openid_client_scope\".*(?=resource \"keycloak_openid_client\" )",
                "resource \"keycloak_oidc_identity_provider\" \"partner\" {\n realm = keycloak_realm.this.id\n alias = \"partner\"\n client_id = \"a\"\n client_secret = \"b\"\n authorization_url = \""
                        + realm.app().endpoint("auth") + "\"\n token_url = \""
                        + realm.app().endpoint("token") + "\"\n}\n");
        tofu.apply();
        realm.install();

        tofu.apply();

        Protected.check(realm, gateway);
        assertThat(tofu.plan()).contains("No changes");
        assertThat(Protected.findings(realm, "warning"))
                .anyMatch(line -> line.contains("first_broker_login_flow_alias = \"two-factor first broker login\""))
                .anyMatch(line -> line.contains("post_broker_login_flow_alias = \"two-factor post broker login\""))
                .noneMatch(line -> line.startsWith("claims-missing"));
    }

    @Test
    void installOnSaveInstallsAndLeavesThePlanEmpty() throws IOException {
        edit("= var.settings", "= merge(var.settings, {install-on-save = \"true\"})");
        tofu.apply();

        assertThat(realm.admin().get("").json().get("browserFlow").asText()).isEqualTo("two-factor browser");
        assertThat(tofu.plan()).contains("No changes");
    }

    @Test
    void anActionWithNoConfigIsAnError() throws IOException {
        edit(" config += var.settings", "");
        tofu.apply();

        assertThat(Protected.findings(realm, "error"))
                .singleElement()
                .asString()
                .contains("settings-erased", "require-for-all");
    }
}
