package dev.twofactor.themes;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.MessageFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One language's messages. Reading them fails unless the file is UTF-8. */
record Bundle(Locale locale, String source, Map<String, String> messages) {
    static final Path FOLDER = Path.of("src/main/resources/theme-resources/messages");
    static final List<String> TAGS = List.of(
            "en", "ar", "da", "de", "es", "fi", "fr", "he", "hu", "it", "nl", "pl", "pt-BR", "sv", "zh-CN", "ca", "cs",
            "el", "ja", "ko", "no", "pt", "ro", "ru", "sk", "tr", "uk", "zh-TW");
    static final Bundle ENGLISH = of("en");

    static Stream<Bundle> all() {
        return TAGS.stream().map(Bundle::of);
    }

    static Stream<Bundle> translations() {
        return all().skip(1);
    }

    static Bundle of(String tag) {
        try {
            String source = Files.readString(FOLDER.resolve(fileName(tag)));
            Properties parsed = new Properties();
            parsed.load(new StringReader(source));
            Map<String, String> messages = new TreeMap<>();
            parsed.stringPropertyNames().forEach(key -> messages.put(key, parsed.getProperty(key)));
            return new Bundle(Locale.forLanguageTag(tag), source, messages);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The name that Keycloak looks for in a JAR. Unlike in a theme, zh_Hans would not be found. */
    static String fileName(String tag) {
        return "messages_" + Locale.forLanguageTag(tag) + ".properties";
    }

    static boolean isDuration(String key) {
        return key.matches("twoFactor(Seconds|Minutes|Hours|Days)\\..+");
    }

    /** Without the lengths of time, whose forms differ by language. */
    List<String> sentenceKeys() {
        return messages.keySet().stream()
                .filter(key -> !isDuration(key) && !key.startsWith("locale_"))
                .toList();
    }

    String say(String key, Object... arguments) {
        return new MessageFormat(messages.get(key), locale).format(arguments);
    }

    @Override
    public String toString() {
        return locale.toLanguageTag();
    }
}
