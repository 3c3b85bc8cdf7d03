package dev.twofactor.it.realm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.it.support.Json;
import java.util.List;
import java.util.Map;

/** A realm's authentication flows and required actions. */
public final class Flows {
    private final Rest admin;

    Flows(Rest admin) {
        this.admin = admin;
    }

    public Flow create(String alias) {
        JsonNode flow = Json.of("alias", alias, "providerId", "basic-flow", "topLevel", true, "builtIn", false);
        admin.post("/authentication/flows", flow).ok();
        return named(alias);
    }

    /** A top-level flow or a sub-flow. */
    public Flow named(String alias) {
        return new Flow(admin, alias);
    }

    /** The binding is {@code browserFlow}, {@code directGrantFlow}, {@code resetCredentialsFlow} and so on. */
    public Flow bound(String binding) {
        return named(admin.get("").ok().json().get(binding).asText());
    }

    /** What applying a realm file that knows nothing of the extension does. */
    public void bindStock() {
        bindAll("");
    }

    /** Binds the flows that install built. */
    public void bindInstalled() {
        bindAll("two-factor ");
    }

    public void bindStockIf(boolean stock) {
        if (stock) {
            bindStock();
        } else {
            bindInstalled();
        }
    }

    private void bindAll(String prefix) {
        admin.put(
                        "",
                        Map.of(
                                "browserFlow", prefix + "browser",
                                "directGrantFlow", prefix + "direct grant",
                                "resetCredentialsFlow", prefix + "reset credentials",
                                "firstBrokerLoginFlow", prefix + "first broker login"))
                .ok();
    }

    public List<String> aliases() {
        return admin.get("/authentication/flows").list().stream()
                .map(flow -> flow.get("alias").asText())
                .toList();
    }

    /** Changes fields of a required action, such as {@code enabled} or {@code defaultAction}. */
    public void updateRequiredAction(String alias, Object... fields) {
        String path = "/authentication/required-actions/" + alias;
        // Keycloak's own event would quote the action's settings, secrets and all.
        boolean quoted = alias.equals("two-factor-setup")
                && admin.get("").json().path("adminEventsDetailsEnabled").asBoolean();
        if (quoted) {
            admin.put("", Map.of("adminEventsDetailsEnabled", false)).ok();
        }
        admin.put(path, ((ObjectNode) admin.get(path).ok().json()).setAll(Json.of(fields)))
                .ok();
        if (quoted) {
            admin.put("", Map.of("adminEventsDetailsEnabled", true)).ok();
        }
    }
}
