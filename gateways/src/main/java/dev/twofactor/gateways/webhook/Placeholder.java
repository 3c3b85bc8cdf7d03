package dev.twofactor.gateways.webhook;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a template can ask for. */
enum Placeholder {
    TO,
    TO_DIGITS,
    TEXT,
    CODE,
    CHANNEL,
    LOCALE,
    LIFETIME,
    ID,
    UNICODE;

    private final String spelling = "{{" + name().toLowerCase(Locale.ROOT).replace('_', '-') + "}}";

    static Placeholder named(String name) {
        String written = "{{" + name + "}}";
        return Stream.of(values())
                .filter(placeholder -> placeholder.spelling.equalsIgnoreCase(written))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("has an unknown placeholder {{" + name + "}}; there are "
                                + Stream.of(values()).map(Placeholder::spelling).collect(Collectors.joining(", "))));
    }

    String spelling() {
        return spelling;
    }

    boolean holdsCode() {
        return this == TEXT || this == CODE;
    }
}
