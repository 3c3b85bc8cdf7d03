package dev.twofactor.it.server;

import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.support.Http;
import dev.twofactor.it.support.Lazy;
import dev.twofactor.it.support.Project;
import dev.twofactor.it.support.Unchecked;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A second server, which also has a JAR of the package {@code probe}: a clock to set, and a step that swaps the user. */
public final class ProbedServer {
    /** Its clock is everyone's, so its classes take turns. */
    public static final String LOCK = "probed server";

    private static final String PROBE = "dev.twofactor.it.probe.";
    private static final Map<String, String> PROVIDERS = Map.of(
            "ClockResource", "org.keycloak.services.resource.RealmResourceProviderFactory",
            "SwapStep", "org.keycloak.authentication.AuthenticatorFactory");
    private static final Lazy<KeycloakServer> SERVER = new Lazy<>(ProbedServer::start);

    private ProbedServer() {}

    public static KeycloakServer get() {
        return SERVER.get();
    }

    /** How far the clock is ahead of the real one. What Keycloak's caches expire by themselves keeps real time. */
    public static void setClockAhead(int seconds) {
        Http.postForm(get().url() + "/realms/master/probe-clock/" + seconds).ok();
    }

    private static KeycloakServer start() {
        Path product = Path.of(System.getProperty("probed.jar", Project.PROVIDER_JAR.toString()));
        KeycloakServer server = ServerOptions.onChosenPlatform("probed", Database.chosen())
                .withoutProviders()
                .provider(product)
                .provider(Unchecked.get(ProbedServer::pack))
                .start();
        // The harness renews its token by the real clock.
        int year = 365 * 24 * 3600;
        TestRealm.existing(server, "master").update("accessTokenLifespan", year, "ssoSessionMaxLifespan", year);
        return server;
    }

    private static Path pack() throws IOException {
        Path jar = Project.TARGET.resolve("probe.jar");
        try (OutputStream file = Files.newOutputStream(jar);
                ZipOutputStream zip = new ZipOutputStream(file)) {
            for (Map.Entry<String, String> provider : new TreeMap<>(PROVIDERS).entrySet()) {
                String type = PROBE + provider.getKey();
                String entry = type.replace('.', '/') + ".class";
                zip.putNextEntry(new ZipEntry(entry));
                Files.copy(Project.TARGET.resolve("test-classes").resolve(entry), zip);
                zip.putNextEntry(new ZipEntry("META-INF/services/" + provider.getValue()));
                zip.write(type.getBytes(StandardCharsets.UTF_8));
            }
        }
        return jar;
    }
}
