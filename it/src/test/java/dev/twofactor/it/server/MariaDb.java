package dev.twofactor.it.server;

import dev.twofactor.it.support.Project;
import dev.twofactor.it.support.Randoms;
import dev.twofactor.it.support.Unchecked;
import dev.twofactor.it.support.Wait;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** From the machine's binaries, with its data in a temporary directory. */
public final class MariaDb implements Database {
    private final Path directory = Unchecked.get(() -> Files.createTempDirectory("two-factor-mariadb"));
    private final String password = Randoms.hex(16);
    private final int port = Ports.free();
    private final Child server;

    public MariaDb(String characterSet) {
        String data = "--datadir=" + directory.resolve("data");
        String user = "--user=" + System.getProperty("user.name");
        Commands.output(List.of("mariadb-install-db", "--no-defaults", data, user, "--skip-test-db"));
        Path setUp = Unchecked.get(() -> Files.writeString(
                directory.resolve("set-up.sql"),
                "create database keycloak character set %s;%ngrant all on keycloak.* to keycloak@'127.0.0.1' identified by '%s';%n"
                        .formatted(characterSet, password)));
        server = Unchecked.get(() -> new Child(new ProcessBuilder(
                        "/usr/sbin/mariadbd",
                        "--no-defaults",
                        data,
                        user,
                        "--bind-address=127.0.0.1",
                        "--port=" + port,
                        "--socket=" + directory.resolve("socket"),
                        "--init-file=" + setUp,
                        "--skip-name-resolve",
                        "--max-connections=250",
                        "--innodb-flush-log-at-trx-commit=0")
                .redirectErrorStream(true)
                .redirectOutput(Project.TARGET.resolve("mariadb.log").toFile())));
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        Wait.until("MariaDB to start: see mariadb.log in " + Project.TARGET, () -> !Ports.isFree(port));
    }

    @Override
    public ServerOptions keycloak(String name) {
        return KeycloakServer.named(name)
                .database("mariadb", "jdbc:mariadb://127.0.0.1:" + port + "/keycloak", "keycloak", password);
    }

    @Override
    public synchronized void close() {
        server.kill();
        Commands.output(List.of("rm", "-rf", directory.toString()));
    }
}
