package dev.twofactor.admin.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberFormat;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberType;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import dev.twofactor.admin.flow.SampleFlows;
import dev.twofactor.method.Refusal;
import dev.twofactor.methods.sms.SmsMethod;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberReaderTest {
    private static NumberReader in(String home) {
        return new NumberReader(Optional.ofNullable(home), List.of());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            +31 6 1234 5678      |    | +31612345678
            +31 (0)6-12345678    | US | +31612345678
            (+31) 612345678      |    | +31612345678
            '+31612345678        |    | +31612345678
            ="+31612345678"      |    | +31612345678
            tel:+31-6-12345678   |    | +31612345678
            ＋３１６１２３４５６７８ |    | +31612345678
            0031 6 12345678      |    | +31612345678
            31612345678          |    | +31612345678
            31612345678          | NL | +31612345678
            31612345678          | CH | +31612345678
            612345678            | NL | +31612345678
            06 12 34 56 78       | NL | +31612345678
            06.12.34.56.78       | FR | +33612345678
            31612345678.0        |    | +31612345678
            31612345678,00       |    | +31612345678
            31,612,345,678       |    | +31612345678
            31.612.345.678,00    |    | +31612345678
            3.1612345678E+10     |    | +31612345678
            41791234567          |    | +41791234567
            447400123456         |    | +447400123456
            4915112345678        |    | +4915112345678
            491701234567         | DE | +491701234567
            12024561111          |    | +12024561111
            13105551234          | US | +13105551234
            (202) 456–1111       | US | +12024561111
            202.456.1100         | US | +12024561100
            """)
    void readsANumberAsASpreadsheetLeavesIt(String cell, String home, String expected) {
        assertThat(in(home).read(cell, SampleFlows.METHODS.the(SmsMethod.class)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            6592345678                  | US | ambiguous
            6592345678                  |    | ambiguous
            13105551234                 |    | ambiguous
            3.16123E+10                 | NL | rounded
            3,16123E+10                 | NL | rounded
            0612345678                  |    | --region
            -1768                       | US | not one valid
            +31612345678 / +31687654321 | NL | not one valid
            +1 800 FLOWERS              | US | not one valid
            +31612345678 ext. 4         | NL | not one valid
            ''                          | NL | missing
            """)
    void refusesRatherThanGuesses(String cell, String home, String reason) {
        assertThatThrownBy(() -> in(home).read(cell, SampleFlows.METHODS.the(SmsMethod.class)))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(reason);
    }

    @Test
    void onlyTheCountriesThatTheRealmSendsToMakeANumberAmbiguous() {
        assertThat(new NumberReader(Optional.empty(), List.of("US", "CA"))
                        .read("13105551234", SampleFlows.METHODS.the(SmsMethod.class)))
                .isEqualTo("+13105551234");
    }

    @Property(tries = 400, seed = "1")
    void aMobileNumberThatLostItsPlusOrItsCodeNeverBecomesAnother(
            @ForAll("regions") String region, @ForAll @IntRange(max = 9999) int ending) {
        PhoneNumberUtil numbers = PhoneNumberUtil.getInstance();
        PhoneNumber example = numbers.getExampleNumberForType(region, PhoneNumberType.MOBILE);
        PhoneNumber number = new PhoneNumber()
                .mergeFrom(example)
                .setNationalNumber(example.getNationalNumber() / 10_000 * 10_000 + ending);
        String e164 = numbers.format(number, PhoneNumberFormat.E164);
        Assume.that(numbers.isValidNumber(number));

        for (String cell : List.of(e164.substring(1), numbers.getNationalSignificantNumber(number))) {
            for (NumberReader reader : List.of(in(region), in(null))) {
                assertThat(readOrRefuse(reader, cell)).as(cell).isIn(e164, "refused");
            }
        }
    }

    @Provide
    Arbitrary<String> regions() {
        return Arbitraries.of(new TreeSet<>(PhoneNumberUtil.getInstance().getSupportedRegions()))
                .filter(region ->
                        PhoneNumberUtil.getInstance().getExampleNumberForType(region, PhoneNumberType.MOBILE) != null);
    }

    @Property(tries = 300, seed = "2")
    void anyCellGivesANumberOrARefusal(@ForAll("cells") String cell) {
        assertThat(readOrRefuse(in("NL"), cell)).matches("refused|\\+[1-9]\\d+");
    }

    @Provide
    Arbitrary<String> cells() {
        return Arbitraries.strings().withChars("0123456789316+ .,E'=\"()-").ofMaxLength(16);
    }

    private static String readOrRefuse(NumberReader reader, String cell) {
        try {
            return reader.read(cell, SampleFlows.METHODS.the(SmsMethod.class));
        } catch (Refusal refusal) {
            return "refused";
        }
    }
}
