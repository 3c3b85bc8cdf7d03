package dev.twofactor.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.cli.server.AdminApi;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "explain",
        description = "Say what a user would meet at a client, and why.",
        footer = "  two-factor-cli explain ann payroll")
public final class Explain extends ServerCommand {
    @Parameters(index = "0", paramLabel = "USER", description = "The whole user name, in any case.")
    private String name = "";

    @Parameters(index = "1", paramLabel = "CLIENT", description = "The client id of the app.")
    private String client = "";

    @Override
    protected int run(AdminApi api) {
        JsonNode user = NamedUsers.one(api, name);
        JsonNode reply = api.get(AdminApi.pathOf(user, "explain") + AdminApi.query(Map.of("client", client)));
        show(
                reply,
                Stream.of(
                        UserLines.name(user) + " at " + client + ": "
                                + reply.path("outcome").asText(),
                        "  " + reply.path("why").asText(),
                        "  Rules: " + listed(reply.path("rules")),
                        "  Methods that count: " + listed(reply.path("methods"))));
        return DONE;
    }

    private static String listed(JsonNode names) {
        return names.isEmpty()
                ? "none"
                : names.valueStream().map(JsonNode::asText).collect(Collectors.joining(", "));
    }
}
