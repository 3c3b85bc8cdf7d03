package dev.twofactor.themes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.text.Span;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BundlesTest {
    private static final String ALL = "dev.twofactor.themes.Bundle#all";
    private static final String TRANSLATIONS = "dev.twofactor.themes.Bundle#translations";
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{[^}]*}");

    @Test
    void eachFileHasTheNameThatKeycloakLooksFor() {
        assertThat(Bundle.FOLDER.toFile().list())
                .containsExactlyInAnyOrderElementsOf(
                        Bundle.TAGS.stream().map(Bundle::fileName).toList());
    }

    @ParameterizedTest
    @MethodSource(TRANSLATIONS)
    void hasTheEnglishKeysAndPlaceholders(Bundle bundle) {
        assertThat(bundle.sentenceKeys()).containsExactlyInAnyOrderElementsOf(Bundle.ENGLISH.sentenceKeys());
        assertThat(bundle.sentenceKeys())
                .allSatisfy(key ->
                        assertThat(placeholders(bundle, key)).as(key).isEqualTo(placeholders(Bundle.ENGLISH, key)));
    }

    @ParameterizedTest
    @MethodSource(TRANSLATIONS)
    void leavesNoSentenceInEnglish(Bundle bundle) {
        assertThat(bundle.sentenceKeys())
                .filteredOn(key -> bundle.messages().get(key).contains(" "))
                .noneMatch(key -> bundle.messages()
                        .get(key)
                        .equals(Bundle.ENGLISH.messages().get(key)));
    }

    /** The consoles show a message as it is written, and the pages through MessageFormat. */
    @ParameterizedTest
    @MethodSource(ALL)
    void everyMessageRendersAsItIsWritten(Bundle bundle) {
        assertThat(bundle.messages())
                .allSatisfy((key, text) -> assertThat(bundle.say(key, "first", "second"))
                        .as(key)
                        .isEqualTo(text.replace("{0}", "first").replace("{1}", "second"))
                        .isEqualTo(bundle.say(key, "first", "second").strip())
                        .isNotEmpty()
                        .doesNotContain("<", ">", "&", "$", "  "));
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void namesNoKeyTwice(Bundle bundle) {
        assertThat(bundle.source().lines().filter(line -> !line.isBlank() && !line.startsWith("#")))
                .hasSize(bundle.messages().size());
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void hasJustThePluralFormsOfItsLanguage(Bundle bundle) {
        List<Span> spans = Stream.of("Seconds", "Minutes", "Hours", "Days")
                .flatMap(unit -> LongStream.rangeClosed(1, 400).mapToObj(count -> new Span(count, unit)))
                .toList();
        Set<String> needed =
                spans.stream().map(span -> span.messageKey(bundle.locale())).collect(Collectors.toSet());

        assertThat(bundle.messages().keySet()).filteredOn(Bundle::isDuration).hasSameElementsAs(needed);
        assertThat(spans)
                .filteredOn(span -> span.count() > 2)
                .allMatch(span -> say(bundle, span).contains(Long.toString(span.count())));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "en | twoFactorTooSoon | PT2M | Wait 2 minutes before",
                "de | twoFactorRemember | P30D | 30 Tage lang",
                "pl | twoFactorWait | PT1M | Odczekaj 1 minutę i",
                "pl | twoFactorWait | PT22S | Odczekaj 22 sekundy i",
                "pl | twoFactorRemember | PT12H | przez 12 godzin",
                "ru | twoFactorWait | PT21S | 21 секунду",
                "uk | twoFactorRemember | P3D | 3 дні",
                "cs | twoFactorWait | PT22S | 22 sekund",
                "ro | twoFactorRemember | P30D | 30 de zile",
                "hu | twoFactorCodeMailLifetime | PT5M | 5 percig érvényes",
                "fi | twoFactorWait | PT4S | Odota 4 sekuntia ja",
                "he | twoFactorRemember | P2D | במשך יומיים",
                "ar | twoFactorWait | PT2M | لمدة دقيقتين",
                "ar | twoFactorRemember | P7D | لمدة 7 أيام",
                "ar | twoFactorRemember | P30D | لمدة 30 يومًا",
                "zh-CN | twoFactorWait | PT8S | 8 秒后重试"
            })
    void aLengthOfTimeFitsItsSentence(String tag, String key, Duration duration, String phrase) {
        Bundle bundle = Bundle.of(tag);

        assertThat(bundle.say(key, say(bundle, Span.of(duration)))).contains(phrase);
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void aCallSpeaksNoNumberButTheCode(Bundle bundle) {
        assertThat(bundle.sentenceKeys())
                .filteredOn(key -> key.startsWith("twoFactorCall"))
                .isNotEmpty()
                .allSatisfy(key -> assertThat(bundle.say(key, "Example")).doesNotContainPattern("\\p{Nd}"));
    }

    private static String say(Bundle bundle, Span span) {
        return bundle.say(span.messageKey(bundle.locale()), Long.toString(span.count()));
    }

    private static List<String> placeholders(Bundle bundle, String key) {
        return PLACEHOLDER
                .matcher(bundle.messages().get(key))
                .results()
                .map(MatchResult::group)
                .sorted()
                .toList();
    }
}
