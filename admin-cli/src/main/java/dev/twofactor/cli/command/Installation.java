package dev.twofactor.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.cli.server.AdminApi;
import dev.twofactor.cli.terminal.Json;
import dev.twofactor.cli.terminal.Text;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Install and uninstall, which differ only in their route. */
public abstract class Installation extends ServerCommand {
    private final String route;

    @Option(names = "--dry-run", description = "Say what would change, and change nothing.")
    private boolean dryRun;

    Installation(String route) {
        this.route = route;
    }

    @Command(
            name = "install",
            description = {"Create and bind the flows, required actions and mappers.", "It is safe to repeat."},
            footer = {
                "  two-factor-cli install --dry-run",
                "  two-factor-cli install --server https://id.example.com --realm acme --user admin"
            })
    public static final class Install extends Installation {
        Install() {
            super("install");
        }
    }

    @Command(
            name = "uninstall",
            description = "Bind the earlier flows again. Settings and devices stay.",
            footer = "  two-factor-cli uninstall --dry-run")
    public static final class Uninstall extends Installation {
        Uninstall() {
            super("uninstall");
        }
    }

    @Override
    protected final int run(AdminApi api) {
        JsonNode reply = api.post("/" + route + "?dryRun=" + dryRun, Json.object());
        List<String> lines = new ArrayList<>();
        reply.path("changes").forEach(change -> lines.add("- " + change.asText()));
        reply.path("notes").forEach(note -> lines.add("Note: " + note.asText()));
        reply.path("findings").forEach(finding -> lines.addAll(Doctor.describe(finding)));
        lines.add(ending(reply.path("changes").size(), api.realm()));
        if (!dryRun && reply.hasNonNull("page")) {
            lines.add("The admin page is at " + reply.get("page").asText());
        }
        show(reply, lines.stream());
        return DONE;
    }

    private String ending(int changes, String realm) {
        if (changes == 0) {
            return "Nothing to " + route + " in the realm " + realm + ".";
        }
        return dryRun
                ? "Dry run: " + route + " would make " + Text.count(changes, "change") + " to the realm " + realm
                        + ". Nothing was changed."
                : "Made " + Text.count(changes, "change") + " to the realm " + realm + ".";
    }
}
