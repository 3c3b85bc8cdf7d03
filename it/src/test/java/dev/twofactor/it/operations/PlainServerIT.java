package dev.twofactor.it.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Owner;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.server.Commands;
import dev.twofactor.it.server.KeycloakProcess;
import dev.twofactor.it.server.KeycloakServer;
import dev.twofactor.it.standin.WebhookRequest;
import dev.twofactor.it.support.Hmac;
import dev.twofactor.it.support.Project;
import dev.twofactor.it.support.Randoms;
import dev.twofactor.it.support.Secrets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** The JARs copied away from the build, beside a third party's gateway, under a plain {@code start} with metrics off. */
@Tag("full")
@Isolated
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PlainServerIT {
    /** At debug level, Keycloak's HTTP client prints whole requests, and Hibernate prints Keycloak's own credentials. */
    private static final String LOG_LEVEL = "debug,org.apache.http:info,org.hibernate:info";

    private KeycloakProcess server;
    private TestRealm realm;

    @BeforeAll
    void start(@TempDir Path folder) throws IOException {
        server = KeycloakServer.named("plain")
                .provider(ExampleJar.build("gateway", folder))
                .buildOption("metrics-enabled", false)
                .optimized(false)
                .option("log-level", LOG_LEVEL)
                .start();
        realm = TestRealm.create(server, "plain").install().useYubico();
    }

    @AfterAll
    void stop() {
        server.close();
    }

    @Test
    void everyMethodWorksAndDebugLoggingShowsNoSecret() {
        realm.useTwilio();

        assertThat(Owner.in(realm).signInWithEachMethod(realm)).isEqualTo(Owner.METHODS);

        assertThatThrownBy(server::metrics).hasMessageContaining("404");
        assertThat(server.log().lines("DEBUG", "org.keycloak.authentication")).isNotEmpty();
        assertThat(Leaks.inLogOf(server)).isEmpty();
        assertThat(Leaks.inEventsOf(server)).isEmpty();
    }

    @Test
    void aThirdPartysGatewaySendsTheCodeWithItsOwnSettings() {
        String key = Randoms.hex(16);
        realm.settings(
                "sms-gateway", "example", "example-url", realm.webhook().url(), "example-key", Secrets.record(key));
        TestUser user = realm.createUser();
        String phone = realm.addPhone(user, "sms");

        Page page = realm.login(user);

        WebhookRequest request = realm.webhook().requests().next(phone);
        assertThat(request.header("X-Signature"))
                .isEqualTo(HexFormat.of()
                        .formatHex(Hmac.of(
                                "HmacSHA256",
                                key.getBytes(UTF_8),
                                request.body().getBytes(UTF_8))));
        page.submit("code", request.code()).expectSignedIn();
        assertThat(realm.api().get("/settings").ok().body())
                .contains("example-key")
                .doesNotContain(key);
        assertThat(realm.api()
                        .put("/settings", Map.of("call-gateway", "example"))
                        .status())
                .isEqualTo(400);
    }

    @Test
    void theCommandLineWorksAsALoneFile(@TempDir Path folder) throws IOException {
        Files.copy(Project.CLI_JAR, folder.resolve("cli.jar"));
        TestUser user = realm.createUser();
        user.addTotp();
        ProcessBuilder command = new ProcessBuilder(
                Commands.jdk("java"),
                "-jar",
                "cli.jar",
                "status",
                user.username(),
                "--server",
                server.url(),
                "--realm",
                realm.name(),
                "--auth-realm",
                "master",
                "--client",
                KeycloakServer.ADMIN_CLIENT);
        command.environment().put("KC_CLI_CLIENT_SECRET", KeycloakServer.ADMIN_CLIENT_SECRET);

        assertThat(Commands.output(command.directory(folder.toFile()))).contains(user.username(), "enabled");
    }
}
