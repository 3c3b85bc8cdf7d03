package dev.twofactor.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.cli.server.AdminApi;
import dev.twofactor.cli.terminal.Failure;
import dev.twofactor.cli.terminal.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "add-device",
        description = "Add a device, such as a phone, on your word. No code is sent.",
        footer = {
            "  two-factor-cli add-device ann sms +41791234567 --default",
            "  two-factor-cli add-device ann email",
            "  two-factor-cli add-device ann yubikey cccccccccccb --label \"Key ring\""
        })
public final class AddDevice extends ServerCommand {
    @Parameters(index = "0", paramLabel = "USER", description = "The whole user name, in any case.")
    private String name = "";

    @Parameters(
            index = "1",
            paramLabel = "METHOD",
            description = "One of the server's methods. A wrong one lists them.")
    private String method = "";

    // Several, so that a number can be typed with its spaces.
    @Parameters(
            index = "2..*",
            paramLabel = "VALUE",
            description = "What the method needs, such as a number or a key's public id.")
    private List<String> value = new ArrayList<>();

    @Option(names = "--label", paramLabel = "TEXT", description = "A name for the device.")
    private @Nullable String label;

    @Option(names = "--default", description = "Make it the device that is asked for first.")
    private boolean asDefault;

    private JsonNode methodOn(AdminApi api) {
        List<JsonNode> methods = api.methods()
                .filter(each -> each.path("addedByAdmin").asBoolean())
                .toList();
        JsonNode known = methods.stream()
                .filter(each -> each.path("id").asText().equalsIgnoreCase(method))
                .findFirst()
                .orElseThrow(() -> Failure.usage("METHOD must be one of "
                        + methods.stream().map(each -> each.path("id").asText()).collect(Collectors.joining(", "))
                        + "."));
        if (known.has("field") == value.isEmpty()) {
            throw Failure.usage(method
                    + (value.isEmpty()
                            ? " needs " + known.at("/field/holds").asText() + " after it."
                            : " takes no address or other value: it uses the account's own."));
        }
        return known;
    }

    @Override
    protected int run(AdminApi api) {
        String field = methodOn(api).at("/field/name").asText();
        JsonNode user = NamedUsers.one(api, name);
        ObjectNode wanted = Json.object().put("method", method).put("default", asDefault);
        if (!value.isEmpty()) {
            wanted.put(field, String.join(" ", value));
        }
        if (label != null) {
            wanted.put("label", label);
        }
        JsonNode device = api.post(AdminApi.pathOf(user, "devices"), wanted);
        show(device, Stream.of(UserLines.name(user) + ": added " + UserLines.brief(device)));
        return DONE;
    }
}
