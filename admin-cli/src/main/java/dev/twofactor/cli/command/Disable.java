package dev.twofactor.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.cli.server.AdminApi;
import dev.twofactor.cli.terminal.Failure;
import picocli.CommandLine.Command;

@Command(
        name = "disable",
        description = {
            "Remove all of users' second factors.",
            "That includes backup tokens, remembered browsers, and Keycloak's OTP, WebAuthn and recovery codes. If any name is unknown, nothing is changed."
        },
        footer = "  two-factor-cli disable ann bob")
public final class Disable extends ChangeOfUsers {
    @Override
    void change(AdminApi api, JsonNode user) {
        api.delete(AdminApi.pathOf(user));
    }

    @Override
    String result(JsonNode user) {
        if (user.path("enabled").asBoolean()) {
            throw new Failure("still enabled. All that Keycloak stores is removed, but "
                    + UserLines.brief(user.path("devices").path(0))
                    + " comes from email-method=automatic, phone-attribute or from the user's directory.");
        }
        return UserLines.status(user);
    }
}
