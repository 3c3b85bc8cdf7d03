package dev.twofactor.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.cli.server.AdminApi;
import dev.twofactor.cli.terminal.Json;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "pass",
        description = {
            "Issue a temporary pass, for a lost phone or a first day.",
            "After the password it leads to the wizard, once."
        },
        footer = {
            "  two-factor-cli pass ann",
            "  two-factor-cli pass ann --lifetime 86400",
            "  two-factor-cli pass ann --revoke"
        })
public final class Pass extends ServerCommand {
    @Parameters(paramLabel = "USER", description = "The whole user name, in any case.")
    private String name = "";

    @Option(names = "--lifetime", paramLabel = "SECONDS", description = "An hour by default, and 30 days at most.")
    private @Nullable Long lifetime;

    @Option(names = "--revoke", description = "End the user's pass instead.")
    private boolean revoke;

    @Override
    protected int run(AdminApi api) {
        JsonNode user = NamedUsers.one(api, name);
        if (revoke) {
            api.delete(AdminApi.pathOf(user, "pass"));
            show(api.get(AdminApi.pathOf(user)), Stream.of(UserLines.name(user) + ": has no pass"));
            return DONE;
        }
        JsonNode reply = api.post(AdminApi.pathOf(user, "pass"), Json.object().put("lifetime", lifetime));
        show(reply, Stream.of(reply.path("pass").asText()));
        terminal()
                .warn("It works once, until " + UserLines.time(reply.path("expires"))
                        + ", and cannot be shown again. Do not mail it.");
        return DONE;
    }
}
