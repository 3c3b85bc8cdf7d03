package dev.twofactor.text;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;

/** The login theme's messages, with the realm's overrides. */
public final class Words {
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^}]+)}");

    private final KeycloakSession session;
    private final Locale locale;
    private @Nullable Properties messages;

    public Words(KeycloakSession session, Locale locale) {
        this.session = session;
        this.locale = locale;
    }

    /** The realm's display name with each {@code ${key}} that has a text replaced by it. */
    public String siteName() {
        RealmModel realm = session.getContext().getRealm();
        String name = Objects.requireNonNullElse(realm.getDisplayName(), "");
        String shown = REFERENCE
                .matcher(name)
                .replaceAll(key -> Matcher.quoteReplacement(messages().getProperty(key.group(1), key.group())));
        return shown.isBlank() ? realm.getName() : shown.strip();
    }

    public Locale locale() {
        return locale;
    }

    public Words in(Locale other) {
        return other.equals(locale) ? this : new Words(session, other);
    }

    public String say(String key, Object... arguments) {
        return Messages.format(pattern(key), locale, arguments);
    }

    public boolean has(String key) {
        return messages().containsKey(key);
    }

    /** "a, b or c", for the English that admins and apps read. */
    public static String either(List<String> choices) {
        return String.join(", ", choices).replaceFirst(", ([^,]*)$", " or $1");
    }

    /** The language that a message is really in. Keycloak fills a gap from English or, since 26.5, the realm's default. */
    public Locale languageOf(String key) {
        return Stream.of("en", session.getContext().getRealm().getDefaultLocale())
                .filter(Objects::nonNull)
                .map(Locale::forLanguageTag)
                .takeWhile(fallback -> !fallback.getLanguage().equals(locale.getLanguage()))
                .filter(fallback -> in(fallback).pattern(key).equals(pattern(key)))
                .findFirst()
                .orElse(locale);
    }

    /** Such as "2 minutes" or "30 days". */
    public String duration(Duration duration) {
        Span span = Span.of(duration);
        return say(span.messageKey(languageOf("twoFactorDays.one")), Long.toString(span.count()));
    }

    public String date(Instant instant) {
        return DateTimeFormatter.ofLocalizedDate(FormatStyle.MEDIUM)
                .withLocale(locale)
                .format(instant.atOffset(ZoneOffset.UTC));
    }

    private String pattern(String key) {
        return messages().getProperty(key, key);
    }

    private Properties messages() {
        if (messages == null) {
            messages = Bundles.ofLogin(session, locale);
        }
        return messages;
    }
}
