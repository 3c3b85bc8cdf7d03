package dev.twofactor.importfile;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer to one import request.
 *
 * @param next where the following page starts, for an import in pages that has not reached its end
 * @param total how many users a file has, if it is imported in pages
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Report(
        boolean dryRun,
        Totals totals,
        List<Entry> entries,
        @Nullable Integer next,
        @Nullable Integer total) {
    public static Report of(boolean dryRun, List<Entry> entries, @Nullable Integer next, @Nullable Integer total) {
        Totals totals = Totals.none();
        entries.forEach(totals::count);
        return new Report(dryRun, totals, entries, next, total);
    }
}
