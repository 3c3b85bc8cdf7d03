package dev.twofactor.importfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    private static final String SHEET =
            "<row r='1'><c r='A1' t='inlineStr'><is><t>Staff</t></is></c></row><row r='3'><c r='B3' t='s'><v>0</v></c><c r='AA3' t='s'><v>1</v></c></row><row r='4'><c r='B4' t='s'><v>2</v></c><c r='AA4'><f>A1</f><v>3.1612345678E10</v></c></row>";

    private static byte[] workbook(String rows) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : new TreeMap<>(Map.of(
                            "xl/workbook.xml",
                            "<workbook xmlns:r='urn:r'><sheets><sheet name='Old' state='hidden' r:id='a'/><sheet name='Phones' r:id='b'/><sheet name='More' r:id='c'/></sheets></workbook>",
                            "xl/_rels/workbook.xml.rels",
                            "<Relationships><Relationship Id='b' Target='worksheets/2.xml'/></Relationships>",
                            "xl/sharedStrings.xml",
                            "<sst><si><t>User</t></si><si><t>Mobile</t></si><si><r><t>zo</t></r><r><t>ë</t></r><rPh><t>x</t></rPh></si></sst>",
                            "xl/worksheets/2.xml",
                            "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"))
                    .entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static PhoneList read(byte[] file) throws IOException {
        return PhoneList.read(new ByteArrayInputStream(file), Encoding.named(""), "", "", Capacity.REQUEST);
    }

    @Test
    void readsTheFirstVisibleSheetAndSaysSo() throws IOException {
        try (PhoneList list = read(workbook(SHEET))) {
            assertThat(list.next()).containsExactly(new PhoneRow(4, "zoë", "31612345678", ""));
            assertThat(list.notes())
                    .singleElement()
                    .extracting(Entry::detail)
                    .asString()
                    .contains("Phones");
        }
    }

    @Test
    void whatUnpacksPastTheLimitIsRefused() {
        assertThatThrownBy(() -> read(workbook(SHEET + " ".repeat(33 << 20))))
                .isInstanceOf(FileTooLargeException.class);
    }

    @Property(seed = "1", tries = 200)
    void aDamagedSheetIsReadOrRefused(
            @ForAll @IntRange(max = 5000) int place, @ForAll @CharRange(from = ' ', to = '~') char letter)
            throws IOException {
        StringBuilder sheet = new StringBuilder(SHEET);
        sheet.setCharAt(place % sheet.length(), letter);
        try (PhoneList list = read(workbook(sheet.toString()))) {
            assertThat(list.remaining()).isLessThanOrEqualTo(1);
        } catch (UnreadableFileException e) {
            assertThat(e.getMessage()).endsWith(".");
        }
    }
}
