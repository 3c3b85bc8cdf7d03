package dev.twofactor.methods.email;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmailMaskTest {
    @ParameterizedTest
    @CsvSource({
        "bouke@example.com, b***e@example.com",
        "tim@example.com, t**@example.com",
        "anna@example.com, a**a@example.com",
        "jo@example.com, j*@example.com",
        "𠮷田太郎@example.jp, 𠮷**郎@example.jp",
        "\"a@b\"@example.com, \"***\"@example.com",
        "nobody, ***",
        "@example.com, ***"
    })
    void hidesTheMiddleOfTheName(String address, String mask) {
        assertThat(EmailMethod.mask(address)).isEqualTo(mask);
    }

    @Property(seed = "1", tries = 200)
    void showsTwoLettersAtMost(@ForAll @AlphaChars @StringLength(min = 1, max = 64) String name) {
        assertThat(EmailMethod.mask(name + "@example.com")).matches("\\w\\**\\w?@example\\.com");
    }
}
