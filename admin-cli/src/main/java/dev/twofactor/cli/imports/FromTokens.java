package dev.twofactor.cli.imports;

import dev.twofactor.cli.terminal.Failure;
import dev.twofactor.importfile.Capacity;
import dev.twofactor.importfile.Encoding;
import dev.twofactor.importfile.Entry;
import dev.twofactor.importfile.Outcome;
import dev.twofactor.importfile.Token;
import dev.twofactor.importfile.TokenFile;
import dev.twofactor.importfile.UserFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "tokens",
        description = "Import hardware OATH tokens from a list in Entra's layout, or from PSKC.",
        footer = {
            "  two-factor-cli import tokens tokens.csv --dry-run",
            "  two-factor-cli import tokens seeds.pskc --users owners.csv --passphrase-file passphrase.txt"
        })
final class FromTokens extends FileImport<Token> {
    @Option(
            names = "--users",
            paramLabel = "FILE",
            order = 1,
            description = "For PSKC: a list with the headings serial and user.")
    private @Nullable Path users;

    @Option(
            names = "--key-file",
            paramLabel = "FILE",
            order = 2,
            description = "A file with the PSKC file's key in hex; - for stdin.")
    private @Nullable Path key;

    @Option(
            names = "--passphrase-file",
            paramLabel = "FILE",
            order = 3,
            description = "A file with its passphrase; - for stdin.")
    private @Nullable Path passphrase;

    FromTokens() {
        super("/import/tokens");
    }

    @Override
    UserFile<Token> read(InputStream bytes, Encoding encoding) throws IOException {
        try (InputStream owners = users == null ? null : open(users)) {
            return TokenFile.read(
                    bytes,
                    encoding,
                    new TokenFile.Companions(
                            Optional.ofNullable(owners),
                            key == null ? "" : terminal().valueIn(key),
                            passphrase == null ? "" : terminal().valueIn(passphrase)),
                    Capacity.COMMAND_LINE);
        }
    }

    private static InputStream open(Path file) {
        try {
            return Files.newInputStream(file);
        } catch (IOException e) {
            throw Failure.ofFile("read", file, e);
        }
    }

    @Override
    Map<String, String> parameters() {
        return Map.of();
    }

    @Override
    Entry refusal(Token token, String why) {
        return new Entry(Outcome.NOT_IMPORTED, token.user(), token.source(), "totp", why);
    }
}
