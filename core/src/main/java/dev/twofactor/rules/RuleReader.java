package dev.twofactor.rules;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.twofactor.settings.Formats;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads the JSON of {@code rules}. What cannot be read becomes a rule that nobody meets, for as few logins as is certain. */
final class RuleReader {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();
    private static final Set<String> OF_DEMAND = Set.of("name", "methods", "maxAge", "remember");
    private static final Set<String> OF_AUDIENCE = Set.of("clients", "roles", "groups", "admins");
    private static final long LONGEST_AGE = Duration.ofDays(400).toSeconds();

    private RuleReader() {}

    static List<Rule> read(String text) {
        if (text.isEmpty()) {
            return List.of();
        }
        try {
            JsonNode json = JSON.readTree(text);
            if (json.isArray()) {
                return IntStream.range(0, json.size())
                        .mapToObj(index -> read(json.get(index), "Rule " + (index + 1)))
                        .toList();
            }
        } catch (JsonProcessingException e) {
            return whole("is not JSON"
                    + (e.getLocation() == null
                            ? ""
                            : " at line " + e.getLocation().getLineNr() + ", column "
                                    + e.getLocation().getColumnNr()));
        }
        return whole("is not a list in [ and ]");
    }

    private static List<Rule> whole(String fault) {
        return List.of(Rule.unreadable("rules", Rule.Audience.EVERYONE, fault));
    }

    private static Rule read(JsonNode json, String place) {
        String name = json.path("name").asText("").isBlank()
                ? place
                : json.path("name").asText().strip();
        Rule.Audience audience = Rule.Audience.EVERYONE;
        try {
            require(json.isObject(), "is not an object in { and }");
            audience = new Rule.Audience(
                    names(json, "clients"), names(json, "roles"), names(json, "groups"), flag(json, "admins", false));
            json.fieldNames()
                    .forEachRemaining(field -> require(
                            OF_DEMAND.contains(field) || OF_AUDIENCE.contains(field),
                            "has the unknown field " + field));
            List<String> methods = names(json, "methods").stream()
                    .map(id -> id.toLowerCase(Locale.ROOT))
                    .toList();
            return new Rule(name, audience, methods, maxAge(json), flag(json, "remember", true), "");
        } catch (IllegalArgumentException e) {
            return Rule.unreadable(name, audience, String.valueOf(e.getMessage()));
        }
    }

    private static List<String> names(JsonNode rule, String field) {
        if (!rule.hasNonNull(field)) {
            return List.of();
        }
        JsonNode given = rule.get(field);
        List<String> names = new ArrayList<>();
        for (JsonNode name : given.isArray() ? given : List.of(given)) {
            require(name.isTextual() && !Formats.trim(name.asText()).isEmpty(), "needs names in quotes for " + field);
            names.add(Formats.trim(name.asText()));
        }
        require(!names.isEmpty(), "has an empty list for " + field + ": fill it, or leave it out");
        return names;
    }

    private static boolean flag(JsonNode rule, String field, boolean usual) {
        String text = rule.hasNonNull(field) ? rule.get(field).asText() : Boolean.toString(usual);
        require(text.matches("true|false"), "needs true or false for " + field);
        return Boolean.parseBoolean(text);
    }

    private static Optional<Duration> maxAge(JsonNode rule) {
        if (!rule.hasNonNull("maxAge")) {
            return Optional.empty();
        }
        String text = rule.get("maxAge").asText();
        require(
                text.matches("\\d{1,9}") && Long.parseLong(text) <= LONGEST_AGE,
                "needs whole seconds, up to 400 days, for maxAge");
        return Optional.of(Duration.ofSeconds(Long.parseLong(text)));
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalArgumentException(fault);
        }
    }
}
