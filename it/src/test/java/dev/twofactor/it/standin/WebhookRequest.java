package dev.twofactor.it.standin;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import dev.twofactor.it.support.Exchange;
import dev.twofactor.it.support.Json;
import java.net.URI;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A request to the webhook stand-in. {@code fields} holds the decoded values of the query and of a form or JSON body;
 * nested JSON is named like {@code messages.0.to}.
 */
public record WebhookRequest(
        Instant time, String method, URI url, Headers headers, String body, Map<String, String> fields)
        implements Message {

    static WebhookRequest of(Exchange exchange) {
        Map<String, String> fields = new LinkedHashMap<>(exchange.query());
        fields.putAll(exchange.form());
        if (exchange.header("Content-Type").contains("json")) {
            flatten("", Json.parse(exchange.body()), fields);
        }
        return new WebhookRequest(
                Instant.now(), exchange.method(), exchange.url(), exchange.headers(), exchange.body(), fields);
    }

    private static void flatten(String name, JsonNode node, Map<String, String> fields) {
        String prefix = name.isEmpty() ? "" : name + ".";
        if (node.isObject()) {
            node.fieldNames().forEachRemaining(child -> flatten(prefix + child, node.get(child), fields));
        } else if (node.isArray()) {
            for (int i = 0; i < node.size(); i++) {
                flatten(prefix + i, node.get(i), fields);
            }
        } else {
            fields.put(name, node.asText());
        }
    }

    /** The field called {@code to}, or else the first that holds a phone number, with its plus. */
    @Override
    public String to() {
        return Optional.ofNullable(fields.getOrDefault("to", fields.get("To")))
                .or(() -> fields.values().stream()
                        .filter(value -> value.matches("\\+?\\d{9,15}"))
                        .findFirst())
                .map(number -> number.startsWith("+") ? number : "+" + number)
                .orElse("");
    }

    public String header(String name) {
        return headers.getFirst(name);
    }

    @Override
    public String code() {
        return findCode().orElseThrow(() -> new AssertionError("No code in: " + this));
    }

    Optional<String> findCode() {
        return fields.values().stream()
                .flatMap(value -> Codes.written(value).stream())
                .findFirst()
                .or(() -> Codes.written(body));
    }
}
