package dev.twofactor.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.NumericChars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypedCodeTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "048213",
                " 048213\r\n",
                "048 213",
                "04 82 13",
                "048-213",
                "048–213",
                "048.213",
                "0 4 8 2 1 3",
                "048\u00a0213",
                "048\u202f213",
                "\u200e048213\u200f",
                "\ufeff048213",
                "048\u200b213",
                "０４８２１３",
                "０４８ー２１３",
                "٠٤٨٢١٣",
                "۰۴۸۲۱۳",
                "०४८२१३",
                "๐๔๘๒๑๓",
                "〇四八二一三",
                "#048213",
                "\"048213\"",
                "048213.",
                "Code: 048 213",
                "048213 048213",
                "048213\n048213",
                "048213 is your code for Shop 24.\n\n@login.example.com #048213",
                "048213 is your code for 123456 Inc.\n\n@10.0.0.1 #048213",
                "Your code is 048213. It is good for 5 minutes."
            })
    void readsACodeHoweverItWasTypedOrPasted(String typed) {
        assertThat(TypedCode.digits(typed, 6)).isEqualTo("048213");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"à'_é&\"", "À'_É&\"", "à'_ é&\"", "à'!é&\"", "éčáě+š", "ÉČÁĚ+Š", "éčáľ+š", "“ėūčąę", "จภค/ๅ-"})
    void readsANumberRowThatNeedsShiftForDigits(String typed) {
        assertThat(TypedCode.digits(typed, 6)).isEqualTo("048213");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " ",
                "04821",
                "0482134",
                "048213 654321",
                "048213,654321",
                "048213 or 654321",
                "o48213",
                "abcdef"
            })
    void findsNoCodeWhereThereIsNotExactlyOne(String typed) {
        assertThat(TypedCode.digits(typed, 6)).doesNotMatch("\\d{6}");
    }

    @Test
    void refusesInputPastTheLimit() {
        String padded = "048213" + " ".repeat(TypedCode.LONGEST);

        assertThat(TypedCode.digits(padded, 6)).isEmpty();
        assertThat(TypedCode.token(padded)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"AB23CD45", "ab23-cd45", " ab23 cd45\n", "AB23\u2011CD45", "ＡＢ２３ＣＤ４５", "\u200eAB23\u00adCD45"})
    void readsATokenInAnyCaseAndGrouping(String typed) {
        assertThat(TypedCode.token(typed)).isEqualTo("AB23CD45");
    }

    @Property(seed = "1", tries = 300)
    void separatorsAndScriptsChangeNothing(
            @ForAll @NumericChars @StringLength(8) String code,
            @ForAll @Chars({' ', '-', '\u00a0', '\u2013', '\u200b', '\t'}) @StringLength(max = 2) String gap,
            @ForAll @Chars({'0', '٠', '۰', '०', '০', '０'}) @StringLength(1) String zero) {
        String typed = code.chars()
                .mapToObj(digit -> Character.toString(zero.charAt(0) + digit - '0'))
                .collect(Collectors.joining(gap));

        assertThat(TypedCode.digits(typed, 8)).isEqualTo(code);
    }

    @Property(seed = "2", tries = 300)
    void anyTextGivesAsciiDigitsOrNothing(@ForAll @StringLength(max = 600) String typed) {
        assertThat(TypedCode.digits(typed, 6)).matches("[0-9]*");
    }
}
