package dev.twofactor.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns what a person typed or pasted into the one code that they meant. */
public final class TypedCode {
    /** Room for a whole pasted message. */
    public static final int LONGEST = 500;

    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
    private static final Pattern SEPARATORS = Pattern.compile("[\\p{Z}\\s\\p{Pd}\\u2212\\u30FC.,_]");
    private static final Pattern ORIGIN_BOUND = Pattern.compile("#(\\d+)\\W*$");
    private static final Pattern DIGIT_GROUPS = Pattern.compile("\\d+(?:[ -]\\d+)*");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** What the keys 0 to 9 give without Shift: French, Belgian, Czech, Slovak, Lithuanian, Thai; then Chinese numerals. */
    private static final List<String> NUMBER_ROWS = List.of(
            "à&é\"'(-è_ç",
            "à&é\"'(§è!ç",
            "é+ěščřžýáí",
            "é+ľščťžýáí",
            "“ąčęėįšųū„",
            "จๅ/-ภถุึคต",
            "〇一二三四五六七八九",
            "零一二三四五六七八九");

    private TypedCode() {}

    /** The digits of a code of the given length. Other input comes back as something that matches no such code. */
    public static String digits(String typed, int length) {
        if (typed.length() > LONGEST) {
            return "";
        }
        String text = plain(typed);
        return fromNumberRow(text.replace(" ", "").toLowerCase(Locale.ROOT), length)
                .or(() -> Optional.of(SEPARATORS.matcher(text).replaceAll(""))
                        .filter(code -> code.length() == length)
                        .filter(DIGITS.asMatchPredicate()))
                .or(() -> withinText(text, length))
                .orElse("");
    }

    /** Letters and digits in upper case, with no spaces or dashes. */
    public static String token(String typed) {
        if (typed.length() > LONGEST) {
            return "";
        }
        return SEPARATORS.matcher(plain(typed)).replaceAll("").toUpperCase(Locale.ROOT);
    }

    /** With full-width forms, every script's digits and invisible marks out of the way. */
    public static String plain(String typed) {
        StringBuilder text = new StringBuilder();
        INVISIBLE
                .matcher(Normalizer.normalize(typed, Normalizer.Form.NFKC))
                .replaceAll("")
                .codePoints()
                .forEach(c -> text.appendCodePoint(Character.isDigit(c) ? '0' + Character.digit(c, 10) : c));
        return text.toString().strip();
    }

    private static Optional<String> fromNumberRow(String text, int length) {
        return NUMBER_ROWS.stream()
                .filter(row -> text.length() == length && text.chars().allMatch(c -> row.indexOf(c) >= 0))
                .findFirst()
                .map(row -> text.chars()
                        .mapToObj(c -> Integer.toString(row.indexOf(c)))
                        .collect(Collectors.joining()));
    }

    // Text with two different candidates gives none, so that one attempt is never two guesses.
    private static Optional<String> withinText(String text, int length) {
        Matcher originBound = ORIGIN_BOUND.matcher(text);
        if (originBound.find()) {
            return Optional.of(originBound.group(1));
        }
        List<String> candidates = Stream.of(DIGITS, DIGIT_GROUPS)
                .flatMap(pattern -> pattern.matcher(text).results())
                .map(match -> SEPARATORS.matcher(match.group()).replaceAll(""))
                .filter(candidate -> candidate.length() == length)
                .distinct()
                .toList();
        return candidates.size() == 1 ? Optional.of(candidates.get(0)) : Optional.empty();
    }
}
