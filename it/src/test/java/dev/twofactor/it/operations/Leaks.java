package dev.twofactor.it.operations;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.server.KeycloakServer;
import dev.twofactor.it.support.Secrets;
import java.util.List;
import java.util.stream.Stream;

/** The lines of a server's output in which a secret of this run stands. */
final class Leaks {
    private Leaks() {}

    static List<String> inLogOf(KeycloakServer server) {
        // Writing codes to the log is what the log gateway is for.
        return in(server.log().text().lines().filter(line -> !line.contains("dev.twofactor.gateways.log.")));
    }

    static List<String> inEventsOf(KeycloakServer server) {
        Stream<String> stored = TestRealm.createdOn(server).stream()
                .filter(realm -> realm.admin().get("").status() == 200)
                .flatMap(realm -> Stream.concat(realm.events().all().stream(), realm.events().admin().stream()))
                .map(JsonNode::toString);
        return in(Stream.concat(stored, TestRealm.eventsOfDeleted().stream()));
    }

    static List<String> in(Stream<String> text) {
        List<String> lines = text.toList();
        List<String> leaked = Secrets.foundIn(String.join("\n", lines));
        return lines.stream()
                .filter(line -> leaked.stream().anyMatch(line::contains))
                .toList();
    }
}
