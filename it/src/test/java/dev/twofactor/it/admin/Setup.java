package dev.twofactor.it.admin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.it.realm.Flow;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.support.Json;
import java.util.List;
import java.util.stream.Collectors;

/** Reads and arranges the parts of a realm that install works on. */
final class Setup {

    private Setup() {}

    /** A line a step, indented by depth: its provider, or "flow", and its requirement. */
    static List<String> outline(Flow flow) {
        return flow.executions().stream()
                .map(step -> "  ".repeat(step.get("level").asInt())
                        + step.path("providerId").asText("flow") + " "
                        + step.get("requirement").asText())
                .toList();
    }

    /** All that a realm's export holds, in an order that does not vary. */
    static String export(TestRealm realm) {
        return canonical(
                realm.admin().post("/partial-export?exportClients=true").ok().json());
    }

    static JsonNode requiredAction(TestRealm realm, String alias) {
        return realm.admin()
                .get("/authentication/required-actions/" + alias)
                .ok()
                .json();
    }

    /** No login is ever sent to it. */
    static void addIdentityProvider(TestRealm realm, String alias, Object... fields) {
        ObjectNode provider = Json.of("alias", alias, "providerId", "oidc", "enabled", true);
        provider.set(
                "config",
                Json.of(
                        "clientId",
                        "app",
                        "clientSecret",
                        "unused",
                        "clientAuthMethod",
                        "client_secret_post",
                        "authorizationUrl",
                        realm.app().endpoint("auth"),
                        "tokenUrl",
                        realm.app().endpoint("token")));
        realm.admin()
                .post("/identity-provider/instances", provider.setAll(Json.of(fields)))
                .ok();
    }

    static JsonNode identityProvider(TestRealm realm, String alias) {
        return realm.admin().get("/identity-provider/instances/" + alias).ok().json();
    }

    static void updateIdentityProvider(TestRealm realm, String alias, Object... fields) {
        realm.admin()
                .put(
                        "/identity-provider/instances/" + alias,
                        ((ObjectNode) identityProvider(realm, alias)).setAll(Json.of(fields)))
                .ok();
    }

    private static String canonical(JsonNode node) {
        if (node.isArray()) {
            return Json.list(node).stream().map(Setup::canonical).sorted().collect(Collectors.joining(",\n", "[", "]"));
        }
        return node.isObject()
                ? node.properties().stream()
                        .map(field -> field.getKey() + "=" + canonical(field.getValue()))
                        .sorted()
                        .collect(Collectors.joining(",", "{", "}"))
                : node.toString();
    }
}
