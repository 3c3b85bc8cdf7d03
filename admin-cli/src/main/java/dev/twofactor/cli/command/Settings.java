package dev.twofactor.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.cli.server.AdminApi;
import dev.twofactor.cli.server.ServerRefusal;
import dev.twofactor.cli.terminal.Failure;
import dev.twofactor.cli.terminal.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "settings",
        description = {
            "Show or change the realm's settings.",
            "Changes are made all together or not at all. Secrets are shown masked."
        },
        footer = {
            "  two-factor-cli settings",
            "  two-factor-cli settings sms-gateway=twilio code-digits=8",
            "  two-factor-cli settings remember-age=            (back to the default)",
            "  two-factor-cli settings --from-file twilio-auth-token=token.txt",
            "  two-factor-cli settings --describe email-method"
        })
public final class Settings extends ServerCommand {

    @Parameters(
            paramLabel = "KEY[=VALUE]",
            description = "A key to show, or to change. An empty value restores the default.")
    private List<String> arguments = new ArrayList<>();

    @Option(
            names = "--from-file",
            paramLabel = "KEY=FILE",
            description =
                    "Take a value from a file, or from stdin if FILE is -. This keeps a secret out of the shell's history.")
    private Map<String, Path> files = new LinkedHashMap<>();

    @Option(names = "--describe", description = "Show what keys mean, with their defaults and choices.")
    private boolean describe;

    private final List<String> keys = new ArrayList<>();
    private final ObjectNode changes = Json.object();

    @Override
    protected void prepare() {
        for (String argument : arguments) {
            String[] parts = argument.split("=", 2);
            if (parts.length == 2) {
                changes.put(parts[0].strip(), parts[1]);
            } else {
                keys.add(argument.strip());
            }
        }
        files.forEach((key, file) -> changes.put(key.strip(), read(file)));
        if (!changes.isEmpty() && (describe || !keys.isEmpty())) {
            throw Failure.usage(
                    "Either show settings or change them. A change is KEY=VALUE, in quotes if it has spaces.");
        }
    }

    @Override
    protected int run(AdminApi api) {
        if (describe) {
            ObjectNode byKey = Json.object();
            api.get("/settings/keys").forEach(key -> byKey.set(key.path("key").asText(), key));
            List<JsonNode> chosen = Json.list(chosen(byKey));
            show(chosen, chosen.stream().flatMap(Settings::describe));
            return DONE;
        }
        boolean valueAlone = keys.size() == 1;
        changes.fieldNames().forEachRemaining(keys::add);
        JsonNode values = chosen(changes.isEmpty() ? api.get("/settings") : change(api));
        show(
                values,
                values.propertyStream()
                        .flatMap(setting -> Stream.of(((valueAlone ? "" : setting.getKey() + "=")
                                        + setting.getValue().asText())
                                .split("\\R"))));
        return DONE;
    }

    private JsonNode change(AdminApi api) {
        try {
            return api.put("/settings", changes);
        } catch (ServerRefusal refusal) {
            if (refusal.isBadRequest()) {
                throw new Failure(refusal.getMessage()
                        + "\nNothing was changed. settings --describe lists the keys and their values.");
            }
            throw refusal;
        }
    }

    private JsonNode chosen(JsonNode all) {
        if (keys.isEmpty()) {
            return all;
        }
        ObjectNode chosen = Json.object();
        for (String key : keys) {
            if (!all.has(key) && !changes.has(key)) {
                throw new Failure("There is no setting \"" + key
                        + "\". settings --describe lists them, and a change is KEY=VALUE.");
            }
            chosen.set(key, all.has(key) ? all.get(key) : chosen.textNode(""));
        }
        return chosen;
    }

    private static Stream<String> describe(JsonNode key) {
        List<String> facts = new ArrayList<>();
        facts.add(
                key.path("default").asText().isEmpty()
                        ? "no default"
                        : "default " + key.path("default").asText());
        if (!key.path("choices").isEmpty()) {
            facts.add(key.path("choices")
                    .valueStream()
                    .map(JsonNode::asText)
                    .collect(Collectors.joining(", ", "one of ", "")));
        }
        if (key.path("secret").asBoolean()) {
            facts.add("secret");
        }
        return Stream.of(
                key.path("key").asText() + " (" + String.join("; ", facts) + ")",
                "  " + key.path("help").asText());
    }

    private String read(Path file) {
        String value = terminal().valueIn(file);
        if (value.isEmpty()) {
            throw new Failure(file + " is empty. To restore a default, write KEY= instead.");
        }
        return value;
    }
}
