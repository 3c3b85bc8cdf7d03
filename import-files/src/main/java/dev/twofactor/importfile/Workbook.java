package dev.twofactor.importfile;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.w3c.dom.Element;

/** The first visible sheet of an .xlsx file, row by row. The libraries for this bring a second XML stack, which Keycloak cannot start with. */
final class Workbook implements Closeable {
    private static final int LARGEST_INDEX = 1 << 20;
    private static final int LONGEST_TEXT = 1000;
    private static final int MOST_COLUMNS = 16_384;

    private final Capacity capacity;
    private final ZipFile zip;
    private final Shelf texts;
    private final LongStream.Builder ticketsSoFar = LongStream.builder();
    private long unpacked;
    private String leftOut = "";

    private Workbook(ZipFile zip, Capacity capacity) throws IOException {
        this.zip = zip;
        this.capacity = capacity;
        this.texts = capacity.newShelf();
    }

    /** A ZIP file's index is at its end, so it waits in a file that only its owner can read, and that is unlinked at once. */
    static Workbook open(InputStream bytes, Capacity capacity) throws IOException {
        Path file = Files.createTempFile("two-factor-import", null);
        try {
            try (OutputStream out = Files.newOutputStream(file)) {
                long size = 0;
                for (byte[] piece = bytes.readNBytes(1 << 16); piece.length > 0; piece = bytes.readNBytes(1 << 16)) {
                    size += piece.length;
                    capacity.require(size);
                    out.write(piece);
                }
            }
            return new Workbook(new ZipFile(file.toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE), capacity);
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(file);
            if (e instanceof ZipException) {
                throw damaged();
            }
            throw e;
        }
    }

    void forEachRow(Table.Rows rows) throws IOException {
        try {
            String sheet = firstSheet();
            readTexts();
            long[] tickets = ticketsSoFar.build().toArray();
            XMLStreamReader xml = Xml.stream(part(sheet));
            long number = 0;
            while (skipTo(xml, "row", "sheetData")) {
                String given = xml.getAttributeValue(null, "r");
                number = given == null ? number + 1 : Long.parseLong(given);
                rows.take(number, cells(xml, tickets));
            }
        } catch (XMLStreamException
                | ZipException
                | EOFException
                | IllegalArgumentException
                | IndexOutOfBoundsException
                | ArithmeticException e) {
            throw damaged();
        }
    }

    Optional<String> note() {
        return Optional.of(leftOut).filter(note -> !note.isEmpty());
    }

    private String firstSheet() throws IOException {
        List<Element> sheets = Xml.all(index("xl/workbook.xml"), "sheet").stream()
                .filter(sheet -> Set.of("", "visible").contains(sheet.getAttribute("state")))
                .toList();
        Element first = sheets.get(0);
        if (sheets.size() > 1) {
            leftOut = "Only the first sheet, \"" + first.getAttribute("name") + "\", was read.";
        }
        String id = first.getAttributeNS(first.lookupNamespaceURI("r"), "id");
        String target = Xml.all(index("xl/_rels/workbook.xml.rels"), "Relationship").stream()
                .filter(link -> link.getAttribute("Id").equals(id))
                .findFirst()
                .orElseThrow(Workbook::damaged)
                .getAttribute("Target");
        return target.startsWith("/") ? target.substring(1) : "xl/" + target;
    }

    private Element index(String name) throws IOException {
        return Xml.parse(new ByteArrayInputStream(part(name).readNBytes(LARGEST_INDEX)));
    }

    private void readTexts() throws IOException, XMLStreamException {
        String name = "xl/sharedStrings.xml";
        if (zip.getEntry(name) != null) {
            XMLStreamReader xml = Xml.stream(part(name));
            while (skipTo(xml, "si", "sst")) {
                ticketsSoFar.add(texts.put(textIn(xml, "si").getBytes(StandardCharsets.UTF_8)));
            }
        }
    }

    private List<String> cells(XMLStreamReader xml, long[] tickets) throws IOException, XMLStreamException {
        List<String> cells = new ArrayList<>();
        while (skipTo(xml, "c", "row")) {
            String place = xml.getAttributeValue(null, "r");
            String type = Objects.toString(xml.getAttributeValue(null, "t"), "n");
            int column = place == null
                    ? cells.size()
                    : place.chars()
                                    .takeWhile(Character::isLetter)
                                    .limit(4)
                                    .reduce(0, (sum, letter) -> sum * 26 + letter - 'A' + 1)
                            - 1;
            Objects.checkIndex(column, MOST_COLUMNS);
            String value = textIn(xml, "c");
            if (!value.isBlank()) {
                cells.addAll(Collections.nCopies(column - cells.size(), ""));
                cells.add(Names.clean(
                        switch (type) {
                            case "s" ->
                                new String(texts.get(tickets[Integer.parseInt(value.strip())]), StandardCharsets.UTF_8);
                            case "n" -> number(value.strip());
                            default -> value;
                        }));
            } else if (place == null) {
                cells.add("");
            }
        }
        return cells;
    }

    /** A sheet keeps 15 digits, so a longer number stays as it is written and is not filled up with zeros. */
    private static String number(String written) {
        BigDecimal number = new BigDecimal(written).stripTrailingZeros();
        return Math.abs((long) number.precision() - number.scale()) > 15 ? written : number.toPlainString();
    }

    /** Without formulas and phonetic guides. */
    private static String textIn(XMLStreamReader xml, String end) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean wanted = false;
        while (!(xml.next() == XMLStreamConstants.END_ELEMENT
                && xml.getLocalName().equals(end))) {
            if (xml.isStartElement() && xml.getLocalName().equals("rPh")) {
                skipTo(xml, "", "rPh");
            } else if (xml.isStartElement() || xml.isEndElement()) {
                wanted = xml.isStartElement() && Set.of("t", "v").contains(xml.getLocalName());
            } else if (wanted && xml.isCharacters() && text.length() < LONGEST_TEXT) {
                text.append(xml.getText());
            }
        }
        return text.substring(0, Math.min(text.length(), LONGEST_TEXT)).replace("_x000D_", "");
    }

    /** False if the enclosing element ends first. */
    private static boolean skipTo(XMLStreamReader xml, String name, String within) throws XMLStreamException {
        while (xml.hasNext()) {
            xml.next();
            if (xml.isStartElement() && xml.getLocalName().equals(name)) {
                return true;
            }
            if (xml.isEndElement() && xml.getLocalName().equals(within)) {
                return false;
            }
        }
        return false;
    }

    private InputStream part(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new UnreadableFileException(
                    "The file is a ZIP archive, and no .xlsx workbook. Unpack it, or save the sheet as .xlsx or CSV.");
        }
        return new FilterInputStream(zip.getInputStream(entry)) {
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                int count = super.read(target, offset, length);
                unpacked += Math.max(0, count);
                capacity.require(unpacked);
                return count;
            }
        };
    }

    private static UnreadableFileException damaged() {
        return new UnreadableFileException("The workbook is damaged or cut short. Save it again.");
    }

    @Override
    public void close() throws IOException {
        try (zip) {
            texts.close();
        }
    }
}
