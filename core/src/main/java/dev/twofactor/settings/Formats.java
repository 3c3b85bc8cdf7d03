package dev.twofactor.settings;

import dev.twofactor.spi.Internal;
import dev.twofactor.spi.SupportedSpi;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The formats that settings share. */
@SupportedSpi
public final class Formats {
    private static final Set<String> YES = Set.of("true", "on", "yes", "1");
    private static final Set<String> NO = Set.of("false", "off", "no", "0");
    private static final Pattern DECIMAL = Pattern.compile("\\d{1,9}(\\.\\d{0,9})?|\\.\\d{1,9}");
    private static final Pattern LIST_SEPARATOR = Pattern.compile("[,\\r\\n]");

    private Formats() {}

    /** Without the spaces and invisible marks at either end that come with pasting, or with a file from an editor. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isPadding(text.charAt(start))) {
            start++;
        }
        while (end > start && isPadding(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    public static Format<String> text() {
        return text -> text;
    }

    public static Format<String> matching(String regex, String description) {
        Pattern pattern = Pattern.compile(regex);
        return text -> {
            require(text.isEmpty() || pattern.matcher(text).matches(), description);
            return text;
        };
    }

    public static Format<Boolean> bool() {
        return withChoices(List.of("true", "false"), text -> {
            String word = text.toLowerCase(Locale.ROOT);
            require(YES.contains(word) || NO.contains(word), "true or false");
            return YES.contains(word);
        });
    }

    public static Format<Integer> integer(int min, int max) {
        return text -> (int) whole(text, min, max, "a whole number");
    }

    public static Format<Duration> seconds(long min, long max) {
        return described(
                List.of(), "seconds", text -> Duration.ofSeconds(whole(text, min, max, "a whole number of seconds")));
    }

    public static Format<Double> decimal(int max) {
        return text -> {
            String expected = "a number from 0 to " + max;
            require(DECIMAL.matcher(text).matches(), expected);
            double value = Double.parseDouble(text);
            require(value <= max, expected);
            return value;
        };
    }

    /** One of the given words, in any case; the value is the word as given here. */
    public static Format<String> oneOf(String... words) {
        return withChoices(
                List.of(words),
                text -> Stream.of(words)
                        .filter(text::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> mustBe("one of " + String.join(", ", words))));
    }

    /** An absolute http or https URL, or empty. */
    public static Format<String> url() {
        return text -> {
            require(text.isEmpty() || isHttpUrl(text), "an http or https URL");
            return text;
        };
    }

    public static <T> Format<List<T>> listOf(Format<T> item) {
        return text -> LIST_SEPARATOR
                .splitAsStream(text)
                .map(Formats::trim)
                .filter(entry -> !entry.isEmpty())
                .map(item::parse)
                .toList();
    }

    public static <T> Format<Optional<T>> optional(Format<T> format) {
        return described(
                format.choices(),
                format.unit(),
                text -> text.isEmpty() ? Optional.empty() : Optional.of(format.parse(text)));
    }

    @Internal
    public static <T> Format<T> withChoices(List<String> choices, Format<T> format) {
        return described(choices, format.unit(), format);
    }

    private static <T> Format<T> described(List<String> choices, String unit, Format<T> format) {
        return new Format<>() {
            @Override
            public String unit() {
                return unit;
            }

            @Override
            public T parse(String text) {
                return format.parse(text);
            }

            @Override
            public List<String> choices() {
                return choices;
            }
        };
    }

    private static boolean isPadding(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
    }

    private static long whole(String text, long min, long max, String what) {
        boolean digits = !text.isEmpty() && text.length() < 18 && text.chars().allMatch(c -> c >= '0' && c <= '9');
        long value = digits ? Long.parseLong(text) : -1;
        if (!digits || value < min || value > max) {
            throw mustBe(what + " from " + min + " to " + max);
        }
        return value;
    }

    private static boolean isHttpUrl(String text) {
        try {
            URI uri = new URI(text);
            boolean http = "https".equalsIgnoreCase(uri.getScheme()) || "http".equalsIgnoreCase(uri.getScheme());
            return http && uri.getRawAuthority() != null;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    private static void require(boolean holds, String expected) {
        if (!holds) {
            throw mustBe(expected);
        }
    }

    private static IllegalArgumentException mustBe(String expected) {
        return new IllegalArgumentException("must be " + expected);
    }
}
