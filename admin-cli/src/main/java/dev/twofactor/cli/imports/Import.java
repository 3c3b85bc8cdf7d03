package dev.twofactor.cli.imports;

import dev.twofactor.cli.command.ServerCommand;
import dev.twofactor.cli.server.AdminApi;
import dev.twofactor.cli.terminal.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the imports share: their options, and the report. */
abstract class Import extends ServerCommand {
    @Option(names = "--dry-run", order = 10, description = "Say what would be imported, and change nothing.")
    private boolean dryRun;

    @Option(
            names = "--region",
            paramLabel = "CODE",
            order = 11,
            description =
                    "The country of numbers without a country code, such as NL. Default: the setting phone-default-region.")
    private @Nullable String region;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            order = 12,
            description = "Also write every record's outcome to this new CSV file.")
    private @Nullable Path reportFile;

    @Option(
            names = {"-v", "--verbose"},
            order = 13,
            description = "List what was imported too.")
    private boolean verbose;

    @Option(names = "--strict", order = 14, description = "Exit with 1 if any record was not imported.")
    private boolean strict;

    abstract void send(AdminApi api, Map<String, String> parameters, ImportLog log);

    @Override
    protected void prepare() {
        // A slip of the hand would otherwise write the report over the file to import.
        if (reportFile != null && Files.exists(reportFile)) {
            throw Failure.usage(reportFile + " exists already. --report needs a new file.");
        }
    }

    @Override
    protected final int run(AdminApi api) {
        Map<String, String> parameters = new LinkedHashMap<>(Map.of("dryRun", Boolean.toString(dryRun)));
        if (region != null) {
            parameters.put("region", region);
        }
        try (ImportLog log = new ImportLog(terminal(), wantsJson(), verbose, dryRun, reportFile)) {
            try {
                send(api, parameters, log);
            } catch (Failure failure) {
                if (log.isEmpty()) {
                    throw failure;
                }
                log.end(false);
                throw new Failure(failure.getMessage() + "\nThe import stopped early. It is safe to run it again.");
            }
            log.end(true);
            return strict && log.hasRefusals() ? FAILED : DONE;
        }
    }
}
