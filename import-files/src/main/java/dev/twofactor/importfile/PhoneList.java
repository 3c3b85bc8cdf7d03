package dev.twofactor.importfile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Users and their numbers, as a spreadsheet saves them, regrouped by user. */
public final class PhoneList extends UserFile<PhoneRow> {
    private static final Pattern A_METHOD = Pattern.compile("(?i)sms|text|call|voice");

    private final Set<String> passedOver = new LinkedHashSet<>();
    private boolean byEmail;

    private PhoneList(Capacity capacity) throws IOException {
        super(PhoneRow.class, capacity);
    }

    /** Reads the whole file. A column's heading may be empty, and is then looked for under its usual names. */
    public static PhoneList read(
            InputStream file, Encoding encoding, String userColumn, String phoneColumn, Capacity capacity)
            throws IOException {
        PhoneList list = new PhoneList(capacity);
        try {
            Table.read(file, encoding, capacity, new Table.Kind() {
                        @Override
                        public Optional<Table.Rows> under(List<String> header, String separator) {
                            return Columns.ofHeader(header, userColumn, phoneColumn)
                                    .map(columns -> list.rows(columns, header, separator));
                        }

                        @Override
                        public Optional<Table.Rows> from(List<String> row, String separator) {
                            return Columns.ofData(row)
                                    .filter(columns -> userColumn.isEmpty() && phoneColumn.isEmpty())
                                    .map(columns -> list.rows(columns, List.of(), separator));
                        }

                        @Override
                        public String headings() {
                            return "\"" + (userColumn.isEmpty() ? "user" : userColumn) + "\" and \""
                                    + (phoneColumn.isEmpty() ? "phone" : phoneColumn)
                                    + "\". Add them, or name yours with --user-column and --phone-column (userColumn and phoneColumn over REST).";
                        }
                    })
                    .ifPresent(note -> list.note("file", note));
        } catch (IOException | RuntimeException e) {
            list.close();
            throw e;
        }
        list.passedOver.forEach(heading -> list.note(
                "file",
                "The column \"" + heading
                        + "\" looks like the method, and was not used. To use it, give it the heading method."));
        return list;
    }

    /** Whether the list gives its users by email address, not by name. */
    public boolean byEmail() {
        return byEmail;
    }

    private Table.Rows rows(Columns columns, List<String> header, String separator) {
        byEmail = columns.byEmail();
        List<Integer> others = IntStream.range(0, header.size())
                .filter(column -> columns.method() < 0 && column != columns.user() && column != columns.phone())
                .boxed()
                .toList();
        return (number, cells) -> {
            others.stream()
                    .filter(column -> Columns.hintsAtMethod(header.get(column))
                            || A_METHOD.matcher(Table.cell(cells, column)).matches())
                    .forEach(column -> passedOver.add(Table.cell(header, column)));
            add(columns, separator, number, cells);
        };
    }

    private void add(Columns columns, String separator, long number, List<String> cells) throws IOException {
        String user = Table.cell(cells, columns.user());
        // Cells past the header mean a separator inside a value. Keeping them gets the row refused, not half read.
        StringBuilder phone = new StringBuilder(Table.cell(cells, columns.phone()));
        cells.stream()
                .skip(columns.width())
                .filter(surplus -> !surplus.isEmpty())
                .forEach(surplus -> phone.append(separator).append(surplus));
        if ((user.isEmpty() && phone.isEmpty()) || user.startsWith("```") || "```".contentEquals(phone)) {
            return;
        }
        String originalRow = Table.cell(cells, columns.originalRow());
        addToUser(
                user.isEmpty() ? "row " + number : "the user " + Names.fold(user),
                new PhoneRow(
                        originalRow.matches("[0-9]{1,12}") ? Long.parseLong(originalRow) : number,
                        user,
                        Table.cut(phone.toString()),
                        Table.cell(cells, columns.method())));
    }

    @Override
    public byte[] write(List<PhoneRow> rows) throws IOException {
        StringBuilder text = new StringBuilder();
        try (CSVPrinter csv = new CSVPrinter(text, CSVFormat.DEFAULT)) {
            csv.printRecord(byEmail() ? "email" : "user", "phone", "method", Columns.ORIGINAL_ROW);
            for (PhoneRow row : rows) {
                csv.printRecord(row.user(), row.phone(), row.method(), row.number());
            }
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}
