package dev.twofactor.it.server;

import dev.twofactor.it.support.Pairs;
import dev.twofactor.it.support.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** How to run Keycloak as a process. Option names are Keycloak's own, without the dashes in front. */
public final class ServerOptions {
    /** Whether the run was asked to use that feature. */
    public static final boolean STATELESS =
            System.getProperty("keycloak.features", "").contains("stateless");

    /** A short-lived server never earns back the optimising compiler's work, or a concurrent collector's. */
    private static final String QUICK_START_JVM =
            "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms768m -Xmx1536m -XX:MetaspaceSize=320m";

    final String name;
    final List<Path> providers = new ArrayList<>(List.of(Project.PROVIDER_JAR));
    final List<Path> realmFiles = new ArrayList<>();
    final Map<String, String> buildOptions =
            Pairs.strings("db", "dev-file", "vault", "file", "metrics-enabled", true, "health-enabled", true);
    final Map<String, String> options = Pairs.strings(
            "cache", "local",
            "http-enabled", true,
            "http-host", "127.0.0.1",
            "hostname-strict", false,
            "log-level", "info,dev.twofactor:debug");
    String jvmOptions = QUICK_START_JVM;
    int port;
    boolean optimized = true;
    Consumer<String> progress = line -> System.out.println("[keycloak] " + line);

    ServerOptions(String name) {
        this.name = name;
    }

    public ServerOptions port(int httpPort) {
        port = httpPort;
        return this;
    }

    public ServerOptions option(String option, Object value) {
        options.put(option, String.valueOf(value));
        return this;
    }

    /** An option of {@code kc.sh build}, such as {@code features}. */
    public ServerOptions buildOption(String option, Object value) {
        buildOptions.put(option, String.valueOf(value));
        return this;
    }

    public ServerOptions provider(Path jar) {
        providers.add(jar);
        return this;
    }

    public ServerOptions withoutProviders() {
        providers.clear();
        return this;
    }

    /** On the database and with the features that {@code -Dkeycloak.db} and {@code -Dkeycloak.features} name. */
    public static ServerOptions onChosenPlatform(String name, Optional<Database> database) {
        ServerOptions options = database.map(chosen -> chosen.keycloak(name)).orElseGet(() -> new ServerOptions(name));
        String features = System.getProperty("keycloak.features", "");
        return features.isEmpty() ? options : options.features(features);
    }

    public ServerOptions features(String features) {
        return features.contains("stateless")
                ? buildOption("features", features).option("spi-cache-embedded--default--cluster-name", name)
                : buildOption("features", features);
    }

    ServerOptions database(String vendor, String jdbcUrl, String user, String password) {
        return buildOption("db", vendor)
                .option("db-url", jdbcUrl)
                .option("db-username", user)
                .option("db-password", password);
    }

    /** Joins the other nodes on the same database. Nodes also need one {@code hostname} option in common. */
    public ServerOptions clustered() {
        return option("cache", "ispn")
                .option("cache-embedded-network-bind-address", "127.0.0.1")
                .option("cache-embedded-network-bind-port", Ports.free());
    }

    /** Starts with {@code --import-realm}. Keycloak wants the file named {@code NAME-realm.json}. */
    public ServerOptions importRealm(Path file) {
        realmFiles.add(file);
        return this;
    }

    /** True, the default, is {@code kc.sh build} and then {@code start --optimized}. False is a plain {@code start}. */
    public ServerOptions optimized(boolean buildFirst) {
        optimized = buildFirst;
        return this;
    }

    /** Replaces the options that favour a quick start, as a benchmark must. */
    public ServerOptions jvmOptions(String replacement) {
        jvmOptions = replacement;
        return this;
    }

    public ServerOptions progress(Consumer<String> listener) {
        progress = listener;
        return this;
    }

    /** Returns once the server answers. An embedded database starts with the master realm alone. */
    public KeycloakProcess start() {
        return KeycloakProcess.launch(this);
    }
}
