package dev.twofactor.it.server;

import dev.twofactor.it.support.Project;
import dev.twofactor.it.support.Randoms;
import dev.twofactor.it.support.Unchecked;
import dev.twofactor.it.support.Wait;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A PostgreSQL of its own on loopback, from the machine's binaries, with its data in a temporary directory. */
public final class Postgres implements Database {
    private static final String USER = "keycloak";
    private static final boolean ROOT = "root".equals(System.getProperty("user.name"));

    private final Path binaries = findBinaries();
    private final Path directory = Unchecked.get(() -> Files.createTempDirectory("two-factor-postgres"));
    private final String password = Randoms.hex(16);
    private final int port = Ports.free();
    private final Child server;

    public Postgres() {
        Path data = directory.resolve("data");
        Path passwordFile = Unchecked.get(() -> Files.writeString(directory.resolve("password"), password));
        if (ROOT) {
            Commands.output(List.of("chown", "-R", "nobody", directory.toString()));
        }
        Commands.output(unprivileged(
                "initdb",
                "-D",
                data,
                "-U",
                USER,
                "-A",
                "scram-sha-256",
                "--pwfile",
                passwordFile,
                "-E",
                "UTF8",
                "--no-locale",
                "--no-sync"));
        ProcessBuilder command = new ProcessBuilder(
                        unprivileged("postgres", "-D", data, "-h", "127.0.0.1", "-p", port, "-k", "", "-F", "-N", 250))
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(Project.TARGET.resolve("postgres.log").toFile());
        server = Unchecked.get(() -> new Child(command));
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        Wait.until("PostgreSQL to start: see postgres.log in " + Project.TARGET, this::isReady);
    }

    @Override
    public ServerOptions keycloak(String name) {
        return KeycloakServer.named(name)
                .database("postgres", "jdbc:postgresql://127.0.0.1:" + port + "/postgres", USER, password);
    }

    /** Returns the rows, one a line. */
    public String sql(String statements) {
        String url = "postgresql://%s:%s@127.0.0.1:%d/postgres".formatted(USER, password, port);
        return Commands.output(List.of(binaries.resolve("psql").toString(), "-XAtq", "-d", url, "-c", statements))
                .strip();
    }

    @Override
    public synchronized void close() {
        if (Files.exists(directory.resolve("data/postmaster.pid")) && server.isAlive()) {
            Commands.output(unprivileged("pg_ctl", "stop", "-D", directory.resolve("data"), "-m", "immediate"));
        }
        Commands.output(List.of("rm", "-rf", directory.toString()));
    }

    private boolean isReady() {
        try {
            return sql("select 1").equals("1");
        } catch (IllegalStateException notYet) {
            return false;
        }
    }

    // PostgreSQL refuses to run as root.
    private List<String> unprivileged(String program, Object... arguments) {
        List<String> command = new ArrayList<>(
                ROOT ? List.of("setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups") : List.of());
        command.add(binaries.resolve(program).toString());
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        return command;
    }

    private static Path findBinaries() {
        return Stream.ofNullable(System.getenv("POSTGRES_BIN"))
                .map(Path::of)
                .findFirst()
                .or(() -> Stream.concat(
                                Stream.of(System.getenv("PATH").split(":")),
                                IntStream.iterate(30, major -> major >= 14, major -> major - 1)
                                        .mapToObj("/usr/lib/postgresql/%d/bin"::formatted))
                        .map(folder -> Path.of(folder, "initdb"))
                        .filter(Files::isExecutable)
                        .map(initdb -> Unchecked.get(initdb::toRealPath).getParent())
                        .findFirst())
                .orElseThrow(
                        () -> new IllegalStateException(
                                "No PostgreSQL found. Install it, and put its initdb on PATH or its directory in POSTGRES_BIN."));
    }
}
