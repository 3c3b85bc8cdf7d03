package dev.twofactor.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.cli.terminal.Csv;
import dev.twofactor.cli.terminal.JsonStream;
import dev.twofactor.cli.terminal.Terminal;
import dev.twofactor.cli.terminal.Text;
import java.io.PrintWriter;
import java.util.Map;

/** Prints a report as its users arrive. */
interface ReportFormat {
    void user(JsonNode user);

    void end(Coverage coverage);

    final class AsTable implements ReportFormat {
        private static final String ROW = "%-32s  %-10s  %-26s %-14s %s";

        private final Terminal terminal;
        private boolean started;

        AsTable(Terminal terminal) {
            this.terminal = terminal;
        }

        @Override
        public void user(JsonNode user) {
            if (!started) {
                terminal.say(Text.format(ROW, "USER", "TWO-FACTOR", "METHODS", "BACKUP TOKENS", "LAST USED"));
                started = true;
            }
            terminal.say(Text.format(
                            ROW,
                            UserLines.name(user),
                            UserLines.state(user),
                            String.join(" ", Coverage.methodsOf(user)),
                            user.path("backupTokens").asInt(),
                            UserLines.lastUsed(user))
                    .stripTrailing());
        }

        @Override
        public void end(Coverage coverage) {
            if (started) {
                terminal.say("");
            }
            // Rounded down, so that 100% means everyone.
            coverage.rows()
                    .forEach((name, count) -> terminal.say(Text.format(
                            "%-10s %,9d %4d%%", name, count, 100L * count / Math.max(1, coverage.users()))));
        }
    }

    final class AsCsv implements ReportFormat {
        private final PrintWriter out;
        private final boolean summaryOnly;

        AsCsv(PrintWriter out, boolean summaryOnly) {
            this.out = out;
            this.summaryOnly = summaryOnly;
            out.println(
                    summaryOnly
                            ? "group,users"
                            : "username,status,methods,backup_tokens,remembered_browsers,last_used");
        }

        @Override
        public void user(JsonNode user) {
            out.println(Csv.row(
                    UserLines.name(user),
                    UserLines.state(user),
                    String.join(" ", Coverage.methodsOf(user)),
                    user.path("backupTokens").asInt(),
                    user.path("rememberedBrowsers").asInt(),
                    UserLines.lastUsed(user)));
        }

        @Override
        public void end(Coverage coverage) {
            if (summaryOnly) {
                coverage.rows().forEach((name, count) -> out.println(Csv.row(name, count)));
            }
        }
    }

    final class AsJson implements ReportFormat {
        private final JsonStream json;

        AsJson(PrintWriter out) {
            json = new JsonStream(out, "users");
        }

        @Override
        public void user(JsonNode user) {
            json.add(user);
        }

        @Override
        public void end(Coverage coverage) {
            json.end(Map.of("summary", coverage.toJson()));
        }
    }
}
