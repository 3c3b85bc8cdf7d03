package dev.twofactor.it.server;

import dev.twofactor.it.support.Http;
import dev.twofactor.it.support.Project;
import dev.twofactor.it.support.Unchecked;
import dev.twofactor.it.support.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Keycloak's distribution, run through its own {@code kc.sh} on loopback. */
public final class KeycloakProcess implements KeycloakServer {
    private static final Duration START_LIMIT = Duration.ofMinutes(6);

    private final ServerOptions options;
    private final Home home;
    private final ServerLog log;
    private final int port;
    private final int managementPort = Ports.free();
    private volatile Child child;

    private KeycloakProcess(ServerOptions options) throws IOException {
        this.options = options;
        home = new Home(options.name);
        log = new ServerLog(Files.writeString(Project.TARGET.resolve("keycloak-" + options.name + ".log"), ""));
        port = options.port == 0 ? Ports.free() : options.port;
    }

    static KeycloakProcess launch(ServerOptions options) {
        KeycloakProcess server = Unchecked.get(() -> new KeycloakProcess(options));
        Runtime.getRuntime().addShutdownHook(new Thread(server::kill));
        try {
            Unchecked.run(server::firstStart);
            return server;
        } catch (RuntimeException | AssertionError e) {
            server.close();
            throw e;
        }
    }

    private void firstStart() throws IOException {
        if (!home.isUnpacked()) {
            step("Unpacking Keycloak " + Project.keycloakVersion(), home::unpack);
        }
        home.reset(options.realmFiles);
        start();
        if (options.realmFiles.isEmpty() && options.providers.equals(List.of(Project.PROVIDER_JAR))) {
            home.keepEmptyDatabase();
        }
    }

    /** The folder in which Keycloak looks for themes, also while it runs. */
    public Path themes() {
        return home.resolve("themes");
    }

    /** The options of the next {@link #start()}: change them while stopped, to remove a JAR for example. */
    public ServerOptions options() {
        return options;
    }

    /** Starts a stopped or killed server again, with its data. */
    public void start() {
        Unchecked.run(this::build);
        List<String> command = new ArrayList<>(List.of("start"));
        command.addAll(options.optimized ? List.of("--optimized") : flags(options.buildOptions));
        command.addAll(flags(options.options));
        command.addAll(flags(Map.of("http-port", port, "http-management-port", managementPort)));
        command.add("--vault-dir=" + vault().directory());
        if (!options.realmFiles.isEmpty()) {
            command.add("--import-realm");
        }
        step("Starting Keycloak at " + url(), () -> {
            child = kc(command);
            Wait.until(() -> "Keycloak to start. " + log.tail(), START_LIMIT, this::isReady);
        });
    }

    private void build() throws IOException {
        String inputs = home.install(options.providers) + options.buildOptions;
        if (!home.isBuiltFrom(inputs)) {
            home.markBuiltFrom("");
            step("Adding the providers to Keycloak", () -> run("build", flags(options.buildOptions)));
            home.markBuiltFrom(inputs);
        }
    }

    /** Runs another command of {@code kc.sh}, such as {@code export}, while the server is stopped. */
    public void run(String command, List<String> arguments) {
        List<String> line = new ArrayList<>(List.of(command));
        line.addAll(arguments);
        child = Unchecked.get(() -> kc(line));
        if (child.awaitExit() != 0) {
            throw new IllegalStateException("kc.sh " + command + " failed. " + log.tail());
        }
    }

    private Child kc(List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(home.resolve("bin/kc.sh").toString()));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(home.resolve(".").toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.file().toFile()));
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(name -> name.matches("KC_.*|AWS_.*|JAVA_OPTS.*|DEBUG"));
        environment.put("AWS_EC2_METADATA_DISABLED", "true");
        environment.put("JAVA", System.getProperty("java.home") + "/bin/java");
        environment.put("JAVA_OPTS", "-Dfile.encoding=UTF-8 -XX:+ExitOnOutOfMemoryError " + options.jvmOptions);
        environment.put("KC_BOOTSTRAP_ADMIN_USERNAME", ADMIN_USER);
        environment.put("KC_BOOTSTRAP_ADMIN_PASSWORD", ADMIN_PASSWORD);
        environment.put("KC_BOOTSTRAP_ADMIN_CLIENT_ID", ADMIN_CLIENT);
        environment.put("KC_BOOTSTRAP_ADMIN_CLIENT_SECRET", ADMIN_CLIENT_SECRET);
        return new Child(builder);
    }

    private boolean isReady() {
        if (!child.isAlive()) {
            throw new IllegalStateException("Keycloak stopped while starting. " + log.tail());
        }
        Wait.seconds(0.2);
        try {
            return Http.get(managementUrl() + "/health/ready").status() == 200
                    && Http.get(url() + "/realms/master").status() == 200;
        } catch (IllegalStateException notListeningYet) {
            return false;
        }
    }

    private void step(String what, Unchecked.Action action) {
        options.progress.accept(what + " ...");
        Instant start = Instant.now();
        Unchecked.run(action);
        options.progress.accept(
                "  took " + Duration.between(start, Instant.now()).toSeconds() + " s");
    }

    private static List<String> flags(Map<String, ?> values) {
        return values.entrySet().stream()
                .map(option -> "--" + option.getKey() + "=" + option.getValue())
                .toList();
    }

    private String managementUrl() {
        return "http://localhost:" + managementPort;
    }

    @Override
    public String url() {
        return "http://localhost:" + port;
    }

    @Override
    public String metrics() {
        return Http.get(managementUrl() + "/metrics").ok().body();
    }

    @Override
    public ServerLog log() {
        return log;
    }

    @Override
    public Vault vault() {
        return new Vault(home.resolve("vault"));
    }

    @Override
    public String hostOfTests(int testPort) {
        return "localhost";
    }

    @Override
    public void restart() {
        stop();
        start();
    }

    /** An orderly shutdown. */
    public void stop() {
        child.stop();
    }

    /** A crash. */
    public void kill() {
        if (child != null) {
            child.kill();
        }
    }

    /** The server's own process, under the scripts that start it. */
    public ProcessHandle jvm() {
        return child.jvms().findFirst().orElseThrow();
    }

    /** Blocks until the server has ended. */
    public void awaitExit() {
        child.awaitExit();
    }

    @Override
    public void close() {
        kill();
        Unchecked.run(home::close);
    }
}
