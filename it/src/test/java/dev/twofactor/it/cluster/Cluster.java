package dev.twofactor.it.cluster;

import dev.twofactor.it.server.Database;
import dev.twofactor.it.server.KeycloakProcess;
import dev.twofactor.it.server.Ports;
import dev.twofactor.it.server.Postgres;
import dev.twofactor.it.server.ServerOptions;
import dev.twofactor.it.support.Wait;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Two nodes on one database, by default PostgreSQL. The first one's address is the public one, and browsers are routed to either. */
final class Cluster implements AutoCloseable {

    final Database database = Database.chosen().orElseGet(Postgres::new);
    final KeycloakProcess first;
    final KeycloakProcess second;

    Cluster() {
        int port = Ports.free();
        String address = "http://localhost:" + port;
        first = ServerOptions.onChosenPlatform("node-a", Optional.of(database))
                .clustered()
                .option("hostname", address)
                .port(port)
                .start();
        second = ServerOptions.onChosenPlatform("node-b", Optional.of(database))
                .clustered()
                .option("hostname", address)
                .start();
        awaitBothNodes();
    }

    UnaryOperator<URI> to(KeycloakProcess node) {
        return url -> URI.create(url.toString().replace(first.url(), node.url()));
    }

    /** Each request goes to the node that did not get the one before. */
    UnaryOperator<URI> alternating() {
        AtomicInteger requests = new AtomicInteger();
        return url -> to(node(requests.getAndIncrement())).apply(url);
    }

    KeycloakProcess node(int number) {
        return number % 2 == 0 ? first : second;
    }

    void awaitBothNodes() {
        awaitSize(first, 2);
        awaitSize(second, 2);
    }

    void awaitSize(KeycloakProcess node, int size) {
        Pattern gauge = Pattern.compile("(?m)^vendor_cluster_size\\{.*} " + size + "\\.0$");
        Wait.until(
                () -> "a cluster of " + size,
                Duration.ofMinutes(2),
                () -> ServerOptions.STATELESS || gauge.matcher(node.metrics()).find());
    }

    @Override
    public void close() {
        second.close();
        first.close();
        database.close();
    }
}
