package dev.twofactor.importfile;

import java.io.BufferedInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Rows under a header, as a spreadsheet saves them: CSV in any dialect, or a workbook. */
final class Table {
    private static final int HEAD_LENGTH = 1 << 16;
    private static final int MAX_ROW_LENGTH = 1 << 20;
    private static final int MAX_ROWS_ABOVE_HEADER = 30;
    /** No name, number or key is this long, so cutting a cell here keeps it wrong and keeps it small. */
    private static final int MAX_CELL_LENGTH = 300;

    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?\\R");

    interface Rows {
        /** The number is the one that a spreadsheet shows. */
        void take(long number, List<String> cells) throws IOException;
    }

    /** One kind of list. */
    interface Kind {
        /** What takes the rows below, if this one is the header. */
        Optional<Rows> under(List<String> header, String separator);

        /** The same for a list with no header, if this is plainly its first row. */
        default Optional<Rows> from(List<String> firstRow, String separator) {
            return Optional.empty();
        }

        /** Finishes "No row at the top of the file has the headings …". */
        String headings();
    }

    private final Kind kind;
    private @Nullable Rows rows;
    private long rowsRead;
    private String place = "file";

    private Table(Kind kind) {
        this.kind = kind;
    }

    /** Returns what the admin should know about how the file was read. */
    static Optional<String> read(InputStream file, Encoding encoding, Capacity capacity, Kind kind) throws IOException {
        BufferedInputStream bytes = new BufferedInputStream(file);
        Table table = new Table(kind);
        if (FileSignature.isZip(bytes)) {
            try (Workbook workbook = Workbook.open(bytes, capacity)) {
                table.readSheet(workbook);
                return workbook.note();
            }
        }
        try (TextFile text = TextFile.open(bytes, encoding, capacity)) {
            table.readText(new PushbackReader(text, HEAD_LENGTH));
            return text.guess();
        }
    }

    /** Empty for a column that the list lacks, which is -1. */
    static String cell(List<String> cells, int column) {
        return column < 0 || column >= cells.size() ? "" : cut(cells.get(column));
    }

    static String cut(String cell) {
        return cell.length() > MAX_CELL_LENGTH ? cell.substring(0, MAX_CELL_LENGTH - 1) + "…" : cell;
    }

    /** A heading without its case, spaces and marks, or the prefix and the bracket that some exports add. */
    static String key(String heading) {
        return Normalizer.normalize(heading, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("^(user|profile)\\.|^.*\\[(?=\\w+])|].*", "")
                .replaceAll("[^\\p{L}\\p{N}]", "");
    }

    private void readSheet(Workbook workbook) throws IOException {
        place = "workbook's first sheet";
        Map<Long, List<String>> above = new LinkedHashMap<>();
        workbook.forEachRow((number, cells) -> {
            if (rows == null) {
                rows = kind.under(cells, ",").orElse(null);
                above.put(number, cells);
                if (rows == null && above.size() == MAX_ROWS_ABOVE_HEADER) {
                    takeHeadless(above);
                }
            } else {
                rows.take(number, cells);
            }
        });
        if (rows == null) {
            takeHeadless(above);
        }
    }

    private void takeHeadless(Map<Long, List<String>> first) throws IOException {
        Rows taker = headless(first.values().stream(), ",").orElseThrow(this::noHeader);
        rows = taker;
        for (Map.Entry<Long, List<String>> row : first.entrySet()) {
            taker.take(row.getKey(), row.getValue());
        }
    }

    private void readText(PushbackReader reader) throws IOException {
        String head = peek(reader);
        if (Names.clean(head).isEmpty()) {
            throw new UnreadableFileException("The file is empty.");
        }
        Matcher declared = SEPARATOR_LINE.matcher(head);
        int skipped = declared.lookingAt() ? 1 : 0;
        List<String> separators = skipped == 1 ? List.of(declared.group(1)) : List.of(",", ";", "\t", "|");
        for (String separator : separators) {
            List<List<String>> first = firstRows(head, separator);
            for (int i = 0; i < first.size(); i++) {
                Optional<Rows> taker = kind.under(first.get(i), separator);
                if (taker.isPresent()) {
                    readRows(reader, separator, i + 1, taker.get());
                    return;
                }
            }
        }
        for (String separator : separators) {
            Optional<Rows> taker = headless(firstRows(head, separator).stream().skip(skipped), separator);
            if (taker.isPresent()) {
                readRows(reader, separator, skipped, taker.get());
                return;
            }
        }
        throw noHeader();
    }

    private Optional<Rows> headless(Stream<List<String>> first, String separator) {
        return first.filter(row -> !row.stream().allMatch(String::isEmpty))
                .findFirst()
                .flatMap(row -> kind.from(row, separator));
    }

    private UnreadableFileException noHeader() {
        return new UnreadableFileException(
                "No row at the top of the " + place + " has the headings " + kind.headings());
    }

    private void readRows(Reader reader, String separator, int skipped, Rows taker) throws IOException {
        try (CSVParser parser = format(separator).parse(new RowLimit(reader))) {
            for (CSVRecord row : parser) {
                rowsRead = row.getRecordNumber();
                if (rowsRead > skipped) {
                    taker.take(rowsRead, cells(row));
                }
            }
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw new UnreadableFileException("Row " + (rowsRead + 1) + " opens a quote that is never closed.");
            }
            throw e;
        }
    }

    private static String peek(PushbackReader reader) throws IOException {
        CharBuffer head = CharBuffer.allocate(HEAD_LENGTH);
        int count = 0;
        while (head.hasRemaining() && count >= 0) {
            count = reader.read(head);
        }
        String text = head.flip().toString();
        reader.unread(text.toCharArray());
        return text;
    }

    private static List<String> cells(CSVRecord row) {
        return row.stream().map(Names::clean).toList();
    }

    private static CSVFormat format(String separator) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
    }

    private static List<List<String>> firstRows(String head, String separator) throws IOException {
        List<List<String>> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(head, format(separator))) {
            parser.stream().limit(MAX_ROWS_ABOVE_HEADER).forEach(row -> rows.add(cells(row)));
        } catch (UncheckedIOException expected) {
            // The head may end inside quotes. The rows before that are enough.
        }
        return rows;
    }

    /** Without this, one stray quote would pull the rest of the file into memory as a single cell. */
    private final class RowLimit extends FilterReader {
        private long row;
        private long length;

        RowLimit(Reader reader) {
            super(reader);
        }

        @Override
        public int read(char[] target, int offset, int wanted) throws IOException {
            int count = super.read(target, offset, wanted);
            length = row == rowsRead ? length + count : count;
            row = rowsRead;
            if (length > MAX_ROW_LENGTH) {
                throw new FileTooLargeException(
                        "Row " + (row + 1) + " is longer than 1 MB, which is the limit. Is a quote in it left open?");
            }
            return count;
        }
    }
}
