package dev.twofactor.gateways.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RedactorTest {

    private final Redactor redactor = new Redactor(List.of("s3c/ret \"key\"", "")).hiding("+31612345678", "012345");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "012345",
                "0, 1, 2, 3, 4, 5",
                "0%2C+1%2C+2%2C+3%2C+4%2C+5",
                "0%2C%201%2C%202%2C%203%2C%204%2C%205",
                "31 (6) 12-34.56 78",
                "612345678",
                "012\n345",
                "s3c/ret \"key\"",
                "s3c%2Fret+%22key%22",
                "s3c\\/ret \\\"key\\\"",
                "s3c/ret &quot;key&quot;"
            })
    void masksCodesNumbersAndSecretsHoweverTheyAreEchoed(String echo) {
        assertThat(redactor.clean("bad <" + echo + ">")).isEqualTo("bad <***>");
    }

    @Test
    void keepsAProvidersErrorNumber() {
        assertThat(redactor.clean("error 572006, 012345:\r\n no route")).isEqualTo("error 572006, ***: no route");
    }

    @Test
    void copesWithAReplyOfNothingButDigits() {
        assertThat(redactor.clean("1, ".repeat(20_000) + "1")).hasSize(Redactor.MAX_LENGTH);
    }

    @Property(tries = 300, seed = "1")
    void anyReplyBecomesOneShortLineWithoutTheCode(@ForAll String before, @ForAll String after) {
        assertThat(redactor.clean(before + "012345" + after.repeat(9)))
                .hasSizeLessThanOrEqualTo(Redactor.MAX_LENGTH)
                .doesNotContain("012345")
                .doesNotContainPattern("\\R|\\p{Cc}");
    }
}
