package dev.twofactor.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.cli.terminal.Text;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A user's second factors in words. */
final class UserLines {
    private UserLines() {}

    static String name(JsonNode user) {
        return user.path("username").asText();
    }

    static String state(JsonNode user) {
        return user.path("enabled").asBoolean() ? "enabled" : "disabled";
    }

    static String status(JsonNode user) {
        return name(user) + ": " + state(user);
    }

    static Stream<String> details(JsonNode user) {
        return Stream.concat(
                        user.path("devices").valueStream().map(UserLines::device),
                        Stream.of(Text.count(user.path("backupTokens").asInt(), "backup token") + ", "
                                + Text.count(user.path("rememberedBrowsers").asInt(), "remembered browser")
                                + ifAny(user, "recoveryCodes", "Keycloak recovery code")
                                + ifAny(user, "passkeys", "passkey")
                                + (user.has("passExpires") ? ", a pass until " + time(user.get("passExpires")) : "")
                                + (user.has("blocked") ? ", blocked by the user until a reset or unlock" : "")))
                .map(line -> "  " + line);
    }

    static String time(JsonNode millis) {
        return Instant.ofEpochSecond(millis.asLong() / 1000).toString();
    }

    /** Of any of their devices. Empty if none is on record. */
    static String lastUsed(JsonNode user) {
        return user.findValues("lastUsed").stream()
                .map(UserLines::day)
                .max(Comparator.naturalOrder())
                .orElse("");
    }

    private static String day(JsonNode millis) {
        return LocalDate.ofInstant(Instant.ofEpochMilli(millis.asLong()), ZoneOffset.UTC)
                .toString();
    }

    static String brief(JsonNode device) {
        return (device.path("method").asText() + " " + device.path("label").asText()).strip();
    }

    private static String ifAny(JsonNode user, String field, String noun) {
        return user.has(field) ? ", " + Text.count(user.get(field).asInt(), noun) : "";
    }

    private static String device(JsonNode device) {
        List<String> facts = new ArrayList<>();
        if (device.path("default").asBoolean()) {
            facts.add("default");
        }
        if (device.has("damaged")) {
            facts.add("its number or address is unreadable");
        }
        if (device.hasNonNull("created")) {
            facts.add("added " + day(device.get("created")));
        }
        if (device.hasNonNull("lastUsed")) {
            facts.add("last used " + day(device.get("lastUsed")));
        }
        if (device.path("failures").asInt() > 0) {
            facts.add(Text.count(device.get("failures").asInt(), "wrong code"));
        }
        if (device.path("waitSeconds").asLong() > 0) {
            facts.add("waits " + device.get("waitSeconds").asLong() + " s");
        }
        facts.add("id " + device.path("id").asText());
        return Text.format(
                "%-8s  %-24s  %s",
                device.path("method").asText(), device.path("label").asText(), String.join(", ", facts));
    }
}
