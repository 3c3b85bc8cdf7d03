package dev.twofactor.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.cli.server.AdminApi;
import dev.twofactor.cli.terminal.Json;
import picocli.CommandLine.Command;

@Command(
        name = "unlock",
        description = "End users' waits after wrong codes, send limits, Keycloak's temporary lock and their own block.",
        footer = "  two-factor-cli unlock ann")
public final class Unlock extends ChangeOfUsers {
    @Override
    void change(AdminApi api, JsonNode user) {
        api.post(AdminApi.pathOf(user, "unlock"), Json.object());
    }

    @Override
    String result(JsonNode user) {
        return UserLines.name(user) + ": unlocked";
    }
}
