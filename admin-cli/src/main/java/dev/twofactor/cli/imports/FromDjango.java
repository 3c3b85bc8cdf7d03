package dev.twofactor.cli.imports;

import dev.twofactor.importfile.Capacity;
import dev.twofactor.importfile.DjangoDump;
import dev.twofactor.importfile.DumpRecord;
import dev.twofactor.importfile.Encoding;
import dev.twofactor.importfile.Entry;
import dev.twofactor.importfile.Outcome;
import dev.twofactor.importfile.UserFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "django",
        description = "Import the devices in the output of manage.py dumpdata.",
        footer = {
            "  python manage.py dumpdata --output dump.json",
            "  two-factor-cli import django dump.json --create-users --dry-run"
        })
final class FromDjango extends FileImport<DumpRecord> {
    @Option(
            names = "--create-users",
            order = 1,
            description = "Also create the accounts that are missing, with their password hashes.")
    private boolean createUsers;

    @Option(
            names = "--name-field",
            paramLabel = "FIELD",
            order = 2,
            description = "The user model's USERNAME_FIELD. Default: username, or else email.")
    private String nameField = "";

    FromDjango() {
        super("/import/django");
    }

    @Override
    UserFile<DumpRecord> read(InputStream bytes, Encoding encoding) throws IOException {
        return DjangoDump.read(bytes, encoding.certainIf(createUsers), nameField, Capacity.COMMAND_LINE)
                .certainIf(createUsers);
    }

    @Override
    Map<String, String> parameters() {
        return Map.of("createUsers", Boolean.toString(createUsers), "nameField", nameField);
    }

    @Override
    Entry refusal(DumpRecord record, String why) {
        return new Entry(Outcome.NOT_IMPORTED, record.userName(nameField).orElse(null), record.source(), "other", why);
    }
}
