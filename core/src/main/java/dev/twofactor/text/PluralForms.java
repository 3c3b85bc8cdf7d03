package dev.twofactor.text;

import java.util.Locale;

/** The CLDR plural category of a whole number, for the languages that have a bundle. ICU alone is three times our JAR's limit. */
final class PluralForms {
    private PluralForms() {}

    static String of(Locale locale, long count) {
        if (count == 1) {
            return "one";
        }
        long tens = count % 100;
        long units = count % 10;
        boolean few = units >= 2 && units <= 4 && (tens < 12 || tens > 14);
        return switch (locale.getLanguage()) {
            case "ar" -> count == 2 ? "two" : tens >= 3 && tens <= 10 ? "few" : tens >= 11 ? "many" : "other";
            case "he", "iw" -> count == 2 ? "two" : "other";
            case "pl" -> few ? "few" : "many";
            case "ru", "uk" -> units == 1 && tens != 11 ? "one" : few ? "few" : "many";
            case "cs", "sk" -> count >= 2 && count <= 4 ? "few" : "other";
            case "ro" -> count == 0 || (tens >= 1 && tens <= 19) ? "few" : "other";
            default -> "other";
        };
    }
}
