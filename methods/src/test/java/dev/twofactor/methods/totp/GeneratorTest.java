package dev.twofactor.methods.totp;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneratorTest {
    private static final List<String> CODES =
            List.of("179225", "656163", "839400", "154567", "346912", "471576", "045675");

    private final Generator generator =
            new Generator(HexFormat.of().parseHex("2a2bbba1092ffdd25a328ad1a0a5f5d61d7aacc4"), 6, "HmacSHA1");

    @Test
    void givesTheCodesOfRfc4226() {
        assertThat(LongStream.range(0, 10).mapToObj(new Generator(rfcKey(20), 6, "HmacSHA1")::codeAt))
                .containsExactly(
                        "755224", "287082", "359152", "969429", "338314", "254676", "287922", "162583", "399871",
                        "520489");
    }

    @ParameterizedTest
    @CsvSource({
        "59, 94287082, 46119246, 90693936", "1111111109, 07081804, 68084774, 25091201",
                "1111111111, 14050471, 67062674, 99943326",
        "1234567890, 89005924, 91819424, 93441116", "2000000000, 69279037, 90698825, 38618901",
                "20000000000, 65353130, 77737706, 47863826"
    })
    void givesTheCodesOfRfc6238(long time, String sha1, String sha256, String sha512) {
        assertThat(new Generator(rfcKey(20), 8, "HmacSHA1").codeAt(time / 30)).isEqualTo(sha1);
        assertThat(new Generator(rfcKey(32), 8, "HmacSHA256").codeAt(time / 30)).isEqualTo(sha256);
        assertThat(new Generator(rfcKey(64), 8, "HmacSHA512").codeAt(time / 30)).isEqualTo(sha512);
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 3, 3", "0, 1, 2, 4", "-1, 1, 1, 3", "0, 2, 1, 5", "2, 1, 4, 6", "-3, 1, 0, 1"})
    void acceptsTheStepsWithinToleranceOfTheDriftedClock(long drift, int tolerance, int first, int last) {
        for (int step = 0; step < CODES.size(); step++) {
            assertThat(generator.matchAround(CODES.get(step), 3, drift, tolerance))
                    .isEqualTo(step >= first && step <= last ? OptionalLong.of(step) : OptionalLong.empty());
        }
    }

    @Test
    void needsTheLeadingZeroAndForgivesSpaces() {
        assertThat(generator.match("045 675", 0, 6)).hasValue(6);
        assertThat(generator.match("45675", 0, 6)).isEmpty();
        assertThat(generator.match("", 0, 6)).isEmpty();
    }

    private static byte[] rfcKey(int length) {
        return "1234567890".repeat(7).substring(0, length).getBytes(US_ASCII);
    }
}
