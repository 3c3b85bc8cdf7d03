package dev.twofactor.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.cli.server.AdminApi;
import dev.twofactor.cli.terminal.Failure;
import dev.twofactor.cli.terminal.Progress;
import dev.twofactor.cli.terminal.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "report",
        description = "List who has which methods and who has none, then the coverage by method.",
        footer = {
            "  two-factor-cli report --not-enrolled",
            "  two-factor-cli report --csv > coverage.csv",
            "  two-factor-cli report --summary"
        })
public final class Report extends ServerCommand {
    private static final int FIRST_PAGE = 500;
    private static final int LARGEST_PAGE = 5000;

    @Option(names = "--csv", description = "Print CSV, a row a user.")
    private boolean csv;

    @Option(names = "--not-enrolled", description = "List only the users who have no device.")
    private boolean notEnrolled;

    @Option(names = "--summary", description = "List no users, only the counts.")
    private boolean summary;

    @Override
    protected void prepare() {
        if (csv && wantsJson()) {
            throw Failure.usage("Choose one of --csv and --json.");
        }
    }

    @Override
    protected int run(AdminApi api) {
        Coverage coverage = new Coverage(api.methods().toList());
        Progress progress = new Progress(terminal());
        JsonNode page = page(api, 0);
        ReportFormat format = format();
        for (int next = pageSize(0); !page.isEmpty(); next += pageSize(next)) {
            for (JsonNode user : page) {
                coverage.count(user);
                if (!summary && !(notEnrolled && user.path("enabled").asBoolean())) {
                    format.user(user);
                }
            }
            if (terminal().out().checkError()) {
                throw new Failure("The report stopped early, since its output was closed or is full.");
            }
            progress.show(() -> "Read " + Text.count(coverage.users(), "user"));
            page = page(api, next);
        }
        format.end(coverage);
        return DONE;
    }

    private static JsonNode page(AdminApi api, int first) {
        return api.get("/users?first=" + first + "&max=" + pageSize(first));
    }

    // The first lines come at once. Later pages are larger, since each costs the server all the users before it.
    private static int pageSize(int first) {
        return Math.max(FIRST_PAGE, Math.min(first, LARGEST_PAGE));
    }

    private ReportFormat format() {
        if (wantsJson()) {
            return new ReportFormat.AsJson(terminal().out());
        }
        return csv ? new ReportFormat.AsCsv(terminal().out(), summary) : new ReportFormat.AsTable(terminal());
    }
}
