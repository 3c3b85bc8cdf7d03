package dev.twofactor.it.server;

import java.util.Optional;

/** A database server of the tests' own, on loopback. */
public interface Database extends AutoCloseable {
    /** The one that {@code -Dkeycloak.db} names, if any. */
    static Optional<Database> chosen() {
        String name = System.getProperty("keycloak.db", "");
        return switch (name) {
            case "" -> Optional.empty();
            case "postgres" -> Optional.of(new Postgres());
            case "mariadb" -> Optional.of(new MariaDb("utf8mb4"));
            default -> throw new IllegalArgumentException("keycloak.db is postgres or mariadb, not " + name);
        };
    }

    /** Options for a Keycloak on this database. */
    ServerOptions keycloak(String name);

    @Override
    void close();
}
