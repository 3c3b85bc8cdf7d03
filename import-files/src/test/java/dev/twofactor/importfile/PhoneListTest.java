package dev.twofactor.importfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PhoneListTest {
    private static final String CLEAN = "user,phone\nzoë,+31612345678\nbob,+41791234567\n";

    private static PhoneList open(byte[] file, Encoding encoding) throws IOException {
        return PhoneList.read(new ByteArrayInputStream(file), encoding, "", "", Capacity.REQUEST);
    }

    private static List<PhoneRow> rows(byte[] file) throws IOException {
        return Samples.drain(open(file, Samples.UNKNOWN)).stream()
                .flatMap(List::stream)
                .toList();
    }

    private static List<PhoneRow> rows(String text) throws IOException {
        return rows(text.getBytes(UTF_8));
    }

    private static void assertSameAsClean(List<PhoneRow> rows) {
        assertThat(rows)
                .extracting(PhoneRow::user, PhoneRow::phone)
                .containsExactly(tuple("zoë", "+31612345678"), tuple("bob", "+41791234567"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "\uFEFFuser,phone\r\nzoë,+31612345678\r\nbob,+41791234567",
                "user,phone\rzoë,+31612345678\rbob,+41791234567\r",
                "sep=;\nUser Name;Mobile Number\nzoë;+31612345678\nbob;+41791234567\n",
                "Staff phones\t\n\nphone\tlogin\n+31612345678\tzoe\u0308\n\t\n+41791234567\tbob\n",
                "#,username,email,phone\n1,zoë,z@example.com,+31612345678\n2,bob,b@example.com,+41791234567\n",
                "\"user\", \"phone\"\n\" zoë\u00A0\", \"+31612345678\"\nbob , +41791234567,,\n",
                "zoë,+31612345678\nbob,+41791234567\n"
            })
    void readsAListHoweverItWasSaved(String text) throws IOException {
        assertSameAsClean(rows(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
    void readsEachEncodingPlainAndGzipped(String charset) throws IOException {
        assertSameAsClean(rows(CLEAN.getBytes(charset)));
        assertSameAsClean(rows(Samples.gzip(CLEAN.getBytes(charset))));
    }

    @Test
    void saysWhenItGuessedTheEncodingAndNeverGuessesOverANamedOne() throws IOException {
        byte[] legacy = CLEAN.getBytes("windows-1252");

        assertThat(open(legacy, Samples.UNKNOWN).notes())
                .singleElement()
                .extracting(Entry::detail)
                .asString()
                .contains("Line 2 is not UTF-8");
        assertThatThrownBy(() -> open(legacy, Encoding.named("UTF-8"))).hasMessageContaining("Line 2");
    }

    @Test
    void numbersRowsAsASpreadsheetDoesAndKeepsAUsersRowsTogether() throws IOException {
        assertThat(rows("Title\n\nuser,phone\nann,1\nbob,2\n\nANN,3\n"))
                .extracting(PhoneRow::number)
                .containsExactly(4L, 7L, 5L);
    }

    @Test
    void keepsTheCellsOfANumberThatASeparatorSplit() throws IOException {
        assertThat(rows("user,phone\nann,3,16123E+10\n"))
                .extracting(PhoneRow::phone)
                .containsExactly("3,16123E+10");
    }

    @Test
    void takesTheNamedColumns() throws IOException {
        PhoneList list = PhoneList.read(
                Samples.utf8("Konto;Phone;Handy\nann;1;2\n"), Samples.UNKNOWN, "konto", "Handy", Capacity.REQUEST);

        assertThat(Samples.drain(list)).containsExactly(List.of(new PhoneRow(2, "ann", "2", "")));
    }

    static Stream<Arguments> unreadable() {
        return Stream.of(
                Arguments.of(" \n", "is empty"),
                Arguments.of("PK\u0003\u0004workbook", "workbook is damaged"),
                Arguments.of("who,what\nann,1\n", "--user-column"),
                Arguments.of("user,phone,mobile\nann,1,2\n", "\"phone\" and \"mobile\" could both"),
                Arguments.of("user,phone\nann,1\nbob,\"2\ncat,3\n", "Row 3 opens a quote"));
    }

    @ParameterizedTest
    @MethodSource("unreadable")
    void namesWhatIsWrongWithAFile(String text, String cause) {
        assertThatThrownBy(() -> rows(text))
                .isInstanceOf(UnreadableFileException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void refusesPastEachLimit() throws IOException {
        byte[] packed = Samples.gzip(("user,phone\n" + (" ".repeat(1 << 16) + "\n").repeat(513)).getBytes(UTF_8));

        assertThatThrownBy(() -> rows(packed))
                .isInstanceOf(FileTooLargeException.class)
                .hasMessageContaining("32 MB");
        assertThatThrownBy(() -> rows("user,phone\nann,\"" + "x".repeat(2 << 20)))
                .hasMessageContaining("Row 2 is longer than 1 MB");
        assertThatThrownBy(() -> rows("user,phone\n" + "ann,1\n".repeat(5001))).hasMessageContaining("5000 records");
    }

    @Provide
    Arbitrary<List<String>> cells() {
        return Arbitraries.strings()
                .withChars("ab+1 ,;\t\"'\n#é")
                .ofMaxLength(8)
                .map(text -> "x" + text + "x")
                .list()
                .ofSize(2);
    }

    @Property(tries = 200, seed = "1")
    void aBatchReadsBackAsItsRows(@ForAll("cells") List<String> cells) throws IOException {
        List<PhoneRow> batch = List.of(new PhoneRow(77, cells.get(0), cells.get(1), "call"));

        assertThat(rows(open(CLEAN.getBytes(UTF_8), Samples.UNKNOWN).write(batch)))
                .isEqualTo(batch);
    }

    @Property(tries = 300, seed = "2")
    void anyBytesAfterAHeaderGiveRowsOrAClearRefusal(@ForAll @Size(max = 60) byte[] bytes) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.write(CLEAN.getBytes(UTF_8));
        file.write(bytes);
        try {
            assertThat(rows(file.toByteArray())).extracting(PhoneRow::user).contains("zoë", "bob");
        } catch (UnreadableFileException e) {
            assertThat(e).hasMessageContaining("quote");
        }
    }
}
