package dev.twofactor.it.code;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.RelyingApp;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.server.KeycloakProcess;
import dev.twofactor.it.server.KeycloakServer;
import dev.twofactor.it.standin.StandIns;
import dev.twofactor.it.standin.Webhook;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Project;
import dev.twofactor.it.support.Randoms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RealmFilesIT extends RealmTest {
    private static final String ROW = "/authentication/required-actions/two-factor-setup";

    private final Webhook gateway = StandIns.newWebhook();

    @BeforeAll
    void prepare() {
        realm.install();
    }

    private ObjectNode example(String file) throws IOException {
        String text = Files.readString(Project.ROOT.resolve("examples").resolve(file))
                .replace("https://sms.example.com/send", gateway.url())
                .replace("https://app.example.com/callback", RelyingApp.callback());
        ObjectNode json = (ObjectNode) (file.endsWith(".json") ? Json.parse(text) : new YAMLMapper().readTree(text));
        ((ObjectNode) json.at("/clients/0")).put("secret", RelyingApp.secretOf("app"));
        return json.put("realm", "file-" + Randoms.hex(4)).set("smtpServer", Protected.smtp());
    }

    private static TestRealm create(ObjectNode file) {
        return TestRealm.create(
                KeycloakServer.shared(),
                file.get("realm").asText(),
                file.properties().stream()
                        .flatMap(field -> Stream.of(field.getKey(), field.getValue()))
                        .toArray());
    }

    private static void writeRow(TestRealm target, Object... config) {
        target.admin()
                .put(ROW, ((ObjectNode) target.admin().get(ROW).json()).set("config", Json.of(config)))
                .ok();
    }

    @Test
    void theRealmFileInstallsItself() throws IOException {
        TestRealm created = create(example("realm/acme-realm.json"));

        Protected.check(created, gateway);
        assertThat(created.admin().get("").json().get("browserFlow").asText()).isEqualTo("two-factor browser");
        assertThat(created.admin().get(ROW).body()).doesNotContain("install-on-save");
    }

    @Test
    @Tag("full")
    void itDoesSoAtStartUpToo(@TempDir Path folder) throws IOException {
        ObjectNode file = example("realm/acme-realm.json");
        String name = file.get("realm").asText();
        try (KeycloakProcess server = KeycloakServer.named("import-realm")
                .importRealm(Files.writeString(folder.resolve(name + "-realm.json"), file.toString()))
                .start()) {
            Protected.check(TestRealm.existing(server, name), gateway);
        }
    }

    @Test
    void theConfigCliExampleIsProtectedByTheGateAndDoctorMissesIt() throws IOException {
        TestRealm created = create(example("config-cli/acme.yaml"));
        Protected.check(created, gateway);

        created.admin()
                .delete("/authentication/required-actions/two-factor-gate")
                .ok();

        assertThat(Protected.findings(created, "error")).anyMatch(line -> line.startsWith("browser-bypass"));
        assertThat(Protected.findings(created, "warning")).anyMatch(line -> line.startsWith("gate-off"));
    }

    @Test
    void anExportHasNoUnusedConfigAndNoStepOfOursInABuiltInFlow() {
        assertToolCanTake(realm);
    }

    @Test
    void aRealmOfFormatOneIsMigratedAndUninstalls() throws IOException {
        ObjectNode export = (ObjectNode)
                Json.parse(Files.readString(Project.TARGET.resolve("test-classes/storage/format-1-realm.json"))
                        .replaceAll("(?<!Fingerprint=)\\b[0-9a-f]{8}(?=-[0-9a-f]{4}-)", Randoms.hex(4)));
        export.remove(List.of("users", "smtpServer", "components"));
        assertThat(export.toString()).contains("two-factor-install:");
        TestRealm old = create(export.put("realm", "old-" + Randoms.hex(4)).put("id", Randoms.hex(8)));
        assertThat(old.admin().post("/partial-export").body()).doesNotContain("two-factor-install:");

        assertToolCanTake(old.install());
        old.api().post("/uninstall", "{}").ok();

        assertThat(old.admin().get("").json().get("browserFlow").asText()).isEqualTo("browser");
        assertThat(old.flows().aliases()).noneMatch(alias -> alias.startsWith("two-factor"));
    }

    private static void assertToolCanTake(TestRealm installed) {
        JsonNode export = installed.admin().post("/partial-export").ok().json();
        assertThat(export.get("authenticatorConfig").findValuesAsText("alias"))
                .isSubsetOf(export.get("authenticationFlows").findValuesAsText("authenticatorConfig"));
        assertThat(Json.list(export.get("authenticationFlows")))
                .filteredOn(flow -> flow.get("builtIn").asBoolean())
                .isNotEmpty()
                .noneMatch(flow -> flow.toString().contains("two-factor"));
    }

    @Test
    void erasedSettingsAreAnErrorUntilTheyAreSetOrGivenUp() {
        TestRealm own =
                TestRealm.create().install().settings("require-for-all", true, "code-digits", 8, "notify", false);

        writeRow(own, "require-for-all", "true", "code-digits", "8");
        assertThat(Protected.findings(own, "error")).isEmpty();
        writeRow(own, "code-digits", "8");
        assertThat(Protected.findings(own, "error"))
                .singleElement()
                .asString()
                .contains("settings-erased", "require-for-all");
        own.settings("require-for-all", "");
        assertThat(Protected.findings(own, "error")).isEmpty();
        own.admin().delete(ROW).ok();
        assertThat(Protected.findings(own, "error"))
                .singleElement()
                .asString()
                .contains("settings-erased", "code-digits");
    }

    @Test
    void anUnreadableMaxAuthAgeIsReportedAndTheWizardWorks() {
        TestRealm own = TestRealm.create().install();
        writeRow(own, "max_auth_age", "5m");
        Browser browser = own.browser();
        browser.login(own.createUser()).expectSignedIn();

        browser.start("kc_action", "two-factor-setup").expect("welcome");
        assertThat(Protected.findings(own, "warning")).anyMatch(line -> line.contains("max_auth_age"));
    }

    @Test
    void aClientWhoseScopeIsTakenAwayKeepsItsClaimsUnlessItOptsOut() {
        String scopes = "/clients/" + realm.createClient("listed");
        String scope = realm.admin().get("/client-scopes").list().stream()
                .filter(each -> each.get("name").asText().equals("two-factor"))
                .findFirst()
                .orElseThrow()
                .get("id")
                .asText();
        TestUser user = realm.createUser();

        realm.admin().delete(scopes + "/default-client-scopes/" + scope).ok();
        assertThat(realm.login(user, "client", "listed").tokens().idClaims().has("two_factor"))
                .isTrue();
        assertThat(realm.api().post("/install", "{}").json().get("changes")).isEmpty();
        realm.admin().put(scopes + "/optional-client-scopes/" + scope, "{}").ok();
        assertThat(realm.login(user, "client", "listed").tokens().idClaims().has("two_factor"))
                .isFalse();
    }
}
