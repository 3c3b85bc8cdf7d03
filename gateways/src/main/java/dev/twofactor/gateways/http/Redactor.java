package dev.twofactor.gateways.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes a provider's words fit for a log. Providers often echo the request, with its code, number and credentials. */
public final class Redactor {

    static final int MAX_LENGTH = 300;
    private static final String MASK = "***";

    // Between the digits of a code or a number that is spaced out for speech or URL-encoded.
    private static final String GAP = "(?:%\\p{XDigit}{2}|[ ,.()+\\-]){0,4}";
    private static final int DIGITS_THAT_TELL = 7;
    private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Z}]+");

    private final List<String> secrets;
    private final List<Digits> hidden = new ArrayList<>();

    private record Digits(String all, int needed) {}

    public Redactor(Collection<String> secrets) {
        this.secrets = secrets.stream()
                .filter(secret -> !secret.isBlank())
                .flatMap(Redactor::spellings)
                .distinct()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
    }

    /** Also masks this number, with or without its start, and this code. Other digits stay, such as an error's. */
    public Redactor hiding(String number, String code) {
        hidden.add(new Digits(number.replace("+", ""), DIGITS_THAT_TELL));
        if (!code.isEmpty()) {
            hidden.add(new Digits(code, code.length()));
        }
        return this;
    }

    /** One short line with no secret, code or phone number in it. */
    public String clean(String text) {
        String clean = text;
        for (String secret : secrets) {
            clean = clean.replace(secret, MASK);
        }
        clean = BREAKS.matcher(clean).replaceAll(" ").strip();
        for (Digits digits : hidden) {
            clean = clean.replaceAll(pattern(digits.all(), digits.needed()), MASK);
        }
        return clean.length() <= MAX_LENGTH ? clean : clean.substring(0, MAX_LENGTH - 3) + "...";
    }

    private static String pattern(String digits, int needed) {
        int optional = Math.max(0, digits.length() - needed);
        return digits.substring(0, optional).replaceAll("\\d", "(?:$0" + Matcher.quoteReplacement(GAP) + ")?")
                + String.join(GAP, digits.substring(optional).split(""));
    }

    private static Stream<String> spellings(String secret) {
        String form = URLEncoder.encode(secret, UTF_8);
        String json = new String(JsonStringEncoder.getInstance().quoteAsString(secret));
        return Stream.of(
                secret, form, form.replace("+", "%20"), json, json.replace("/", "\\/"), XmlText.escape(secret));
    }
}
