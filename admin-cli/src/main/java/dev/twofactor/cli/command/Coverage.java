package dev.twofactor.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.cli.terminal.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts users, and how many have each method. */
final class Coverage {
    private final Map<String, Integer> methods = new LinkedHashMap<>();
    private final String fallback;
    private int users;
    private int enabled;

    Coverage(List<JsonNode> known) {
        known.forEach(method -> methods.put(method.path("id").asText(), 0));
        fallback = known.stream()
                .filter(method -> method.path("fallback").asBoolean())
                .findFirst()
                .orElseThrow()
                .path("id")
                .asText();
    }

    static List<String> methodsOf(JsonNode user) {
        return user.path("devices")
                .valueStream()
                .map(device -> device.path("method").asText())
                .distinct()
                .toList();
    }

    void count(JsonNode user) {
        users++;
        enabled += user.path("enabled").asBoolean() ? 1 : 0;
        methodsOf(user).forEach(method -> methods.merge(method, 1, Integer::sum));
        methods.merge(fallback, user.path("backupTokens").asInt() > 0 ? 1 : 0, Integer::sum);
    }

    int users() {
        return users;
    }

    /** The counts of {@code GET /summary} that need no policy. */
    JsonNode toJson() {
        ObjectNode summary =
                Json.object().put("users", users).put("enabled", enabled).put("disabled", users - enabled);
        methods.forEach(summary.putObject("methods")::put);
        return summary;
    }

    Map<String, Integer> rows() {
        Map<String, Integer> rows = new LinkedHashMap<>();
        rows.put("users", users);
        rows.put("enabled", enabled);
        rows.put("disabled", users - enabled);
        rows.putAll(methods);
        return rows;
    }
}
