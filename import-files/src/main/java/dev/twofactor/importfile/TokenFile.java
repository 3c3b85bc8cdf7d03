package dev.twofactor.importfile;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** A vendor's file of hardware tokens, regrouped by user: a list in Entra's layout, or PSKC with a list of owners. */
public final class TokenFile extends UserFile<Token> {
    private static final List<String> USER =
            List.of("upn", "userprincipalname", "username", "user", "login", "samaccountname", "email");
    private static final List<String> SERIAL = List.of("serialnumber", "serial", "serialno");
    private static final List<String> SECRET = List.of("secretkey", "secret", "seed");

    private final Map<String, String> owners = new HashMap<>();

    /**
     * What a PSKC file needs beside it.
     *
     * @param users a list of serial numbers and users
     * @param key in hex; empty for none, as the passphrase may be
     */
    public record Companions(Optional<InputStream> users, String key, String passphrase) {
        @Override
        public String toString() {
            return "Companions";
        }
    }

    private TokenFile(Capacity capacity) throws IOException {
        super(Token.class, capacity);
    }

    public static TokenFile read(InputStream file, Encoding encoding, Companions companions, Capacity capacity)
            throws IOException {
        TokenFile tokens = new TokenFile(capacity);
        BufferedInputStream bytes = new BufferedInputStream(file);
        try {
            if (isXml(bytes)) {
                tokens.readPskc(bytes, encoding, companions, capacity);
            } else if (companions.users().isPresent()) {
                throw new UnreadableFileException("A list of users goes with a PSKC file, and this file is not XML.");
            } else {
                tokens.readList(bytes, encoding, capacity, true);
            }
            return tokens;
        } catch (IOException | RuntimeException e) {
            tokens.close();
            throw e;
        }
    }

    private static boolean isXml(BufferedInputStream bytes) throws IOException {
        bytes.mark(1024);
        String head = new String(bytes.readNBytes(1024), StandardCharsets.ISO_8859_1);
        bytes.reset();
        return head.matches("(?s)[\\s\\x00\\x80-\\xff]*<.*");
    }

    private void readPskc(InputStream bytes, Encoding encoding, Companions companions, Capacity capacity)
            throws IOException {
        Pskc pskc = Pskc.read(bytes, companions.key(), companions.passphrase());
        readList(
                companions
                        .users()
                        .orElseThrow(
                                () -> new UnreadableFileException(
                                        "A PSKC file does not say whose each token is. Give a list with the headings \"serial\" and \"user\" with --users (users over REST).")),
                encoding,
                capacity,
                false);
        Set<String> missing = new TreeSet<>(owners.keySet());
        for (Pskc.Key key : pskc.keys()) {
            String user = owners.getOrDefault(Names.fold(key.serial()), "");
            missing.remove(Names.fold(key.serial()));
            try {
                add(key.tokenOf(user));
            } catch (Pskc.Unusable e) {
                refuse(user, key.source(), String.valueOf(e.getMessage()));
            }
        }
        missing.forEach(serial -> refuse(
                owners.getOrDefault(serial, ""),
                "token " + serial,
                "The PSKC file has no token with this serial number."));
    }

    private void readList(InputStream bytes, Encoding encoding, Capacity capacity, boolean withSecrets)
            throws IOException {
        Table.read(bytes, encoding, capacity, new Table.Kind() {
                    @Override
                    public Optional<Table.Rows> under(List<String> header, String separator) {
                        List<String> keys = header.stream().map(Table::key).toList();
                        boolean complete = column(keys, USER) >= 0
                                && column(keys, SERIAL) >= 0
                                && (!withSecrets || column(keys, SECRET) >= 0);
                        return complete
                                ? Optional.of((number, cells) -> take(keys, number, cells, withSecrets))
                                : Optional.empty();
                    }

                    @Override
                    public String headings() {
                        return withSecrets
                                ? "\"upn\", \"serial number\" and \"secret key\"."
                                : "\"serial\" and \"user\". The list of users needs them.";
                    }
                })
                .ifPresent(note -> note("file", note));
    }

    private void take(List<String> keys, long number, List<String> cells, boolean withSecrets) throws IOException {
        Function<List<String>, String> cell = names -> Table.cell(cells, column(keys, names));
        // Entra's layout doubles an apostrophe in a name.
        String user = cell.apply(USER).replace("''", "'");
        String serial = cell.apply(SERIAL);
        if (user.isEmpty() && serial.isEmpty() && cell.apply(SECRET).isEmpty()) {
            return;
        }
        String earlier = serial.isEmpty() || user.isEmpty() ? null : owners.putIfAbsent(Names.fold(serial), user);
        if (earlier != null && !Names.fold(earlier).equals(Names.fold(user))) {
            throw new UnreadableFileException(
                    "Row " + number
                            + " gives a token to a second user. If a spreadsheet has rounded the serial numbers, format them as text and fill them in again.");
        }
        if (withSecrets) {
            String source = cell.apply(List.of("originalsource"));
            add(new Token(
                    source.isEmpty() ? "row " + number : source,
                    user,
                    serial,
                    cell.apply(SECRET),
                    cell.apply(List.of("timeinterval", "interval", "period")),
                    cell.apply(List.of("digits")),
                    cell.apply(List.of("algorithm", "hashfunction", "hash")),
                    cell.apply(List.of("counter")),
                    cell.apply(List.of("drift"))));
        }
    }

    private void add(Token token) throws IOException {
        if (token.user().isEmpty()) {
            refuse("", token.source(), "No user is named for this token.");
        } else {
            addToUser("the user " + Names.fold(token.user()), token);
        }
    }

    private void refuse(String user, String source, String why) {
        report(new Entry(Outcome.NOT_IMPORTED, user.isEmpty() ? null : Names.fold(user), source, "totp", why));
    }

    private static int column(List<String> keys, List<String> names) {
        return names.stream()
                .map(keys::indexOf)
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
    }

    @Override
    public byte[] write(List<Token> tokens) throws IOException {
        StringBuilder text = new StringBuilder();
        try (CSVPrinter csv = new CSVPrinter(text, CSVFormat.DEFAULT)) {
            csv.printRecord(
                    "original-source",
                    "upn",
                    "serial",
                    "secret",
                    "interval",
                    "digits",
                    "algorithm",
                    "counter",
                    "drift");
            for (Token token : tokens) {
                csv.printRecord(
                        token.source(),
                        token.user().replace("'", "''"),
                        token.serial(),
                        token.secret(),
                        token.interval(),
                        token.digits(),
                        token.algorithm(),
                        token.counter(),
                        token.drift());
            }
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}
