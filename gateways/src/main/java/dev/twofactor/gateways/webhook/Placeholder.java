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

    static Placeholder named(String name) {
        return Stream.of(values())
                .filter(placeholder -> placeholder.spelling().equalsIgnoreCase("{{" + name + "}}"))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("has an unknown placeholder {{" + name + "}}; there are "
                                + Stream.of(values()).map(Placeholder::spelling).collect(Collectors.joining(", "))));
    }

    String spelling() {
        return "{{" + name().toLowerCase(Locale.ROOT).replace('_', '-') + "}}";
    }

    boolean holdsCode() {
        return this == TEXT || this == CODE;
    }
}
