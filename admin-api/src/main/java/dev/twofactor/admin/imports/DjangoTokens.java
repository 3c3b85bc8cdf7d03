package dev.twofactor.admin.imports;

import dev.twofactor.importfile.DumpRecord;
import dev.twofactor.importfile.Outcome;
import dev.twofactor.method.Tokens;
import dev.twofactor.methods.backup.BackupMethod;
import dev.twofactor.text.TypedCode;
import java.util.ArrayList;
import java.util.List;

/** A user's static devices, which together become one set of backup tokens. */
record DjangoTokens(List<DumpRecord> records) {
    /** Each token costs a slow hash. */
    private static final int MOST = 100;

    private static final int LONGEST = 16;
    private static final String KIND = BackupMethod.ID;

    static boolean holds(DumpRecord record) {
        return record.model().equals(DumpRecord.TOKEN_SET) || record.model().equals(DumpRecord.TOKEN);
    }

    void moveIn(Move move) {
        Tokens stored = Tokens.of(move.account());
        // Even a spent set stays: replacing it would bring used tokens back.
        boolean hasSet = stored.exist();
        List<String> tokens = new ArrayList<>();
        for (DumpRecord set : ofModel(DumpRecord.TOKEN_SET)) {
            if (!new DjangoFields(set).isTrue("confirmed")) {
                move.report(Outcome.NOT_IMPORTED, set.source(), KIND, "The device was never confirmed.");
            } else if (hasSet) {
                move.report(
                        Outcome.ALREADY_THERE, set.source(), KIND, "The user keeps the set of tokens that they have.");
            } else {
                collect(move, set, tokens);
            }
        }
        if (!tokens.isEmpty() && !move.isDryRun()) {
            stored.replace(tokens);
        }
    }

    private void collect(Move move, DumpRecord set, List<String> tokens) {
        int before = tokens.size();
        for (DumpRecord record : ofModel(DumpRecord.TOKEN)) {
            if (!record.field("device").equals(set.pk())) {
                continue;
            }
            String token = TypedCode.token(record.field("token"));
            if (token.isEmpty() || token.length() > LONGEST) {
                move.report(
                        Outcome.NOT_IMPORTED,
                        record.source(),
                        KIND,
                        "The token is empty, or longer than " + LONGEST + " characters.");
            } else if (tokens.size() >= MOST) {
                move.report(
                        Outcome.NOT_IMPORTED, record.source(), KIND, "A user can bring " + MOST + " tokens at most.");
            } else if (!tokens.contains(token)) {
                tokens.add(token);
            }
        }
        int count = tokens.size() - before;
        if (count == 0) {
            move.report(Outcome.NOT_IMPORTED, set.source(), KIND, "The set has no tokens left.");
        } else {
            move.report(Outcome.IMPORTED, set.source(), KIND, count == 1 ? "1 token" : count + " tokens");
        }
    }

    private List<DumpRecord> ofModel(String model) {
        return records.stream().filter(record -> record.model().equals(model)).toList();
    }
}
