package dev.twofactor.themes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.method.SentCodeMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the English bundle against the sources. A key is written out there, or joined from a prefix and a word. */
class KeyUseTest {
    private static final List<String> MODULES =
            List.of("core", "authenticators", "required-actions", "methods", "admin-api", "themes");
    private static final String QUOTED_WORD = "[\"']([\\w.-]+)[\"']";

    private static final StringBuilder SOURCES = new StringBuilder();

    private final List<String> keys = Bundle.ENGLISH.sentenceKeys();

    @BeforeAll
    static void readSources() throws IOException {
        for (String module : MODULES) {
            try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main"))) {
                for (Path file : files.filter(path -> path.toString().matches(".*\\.(java|ftl)"))
                        .toList()) {
                    SOURCES.append(Files.readString(file));
                }
            }
        }
    }

    @Test
    void everyKeyThatIsWrittenOutExists() {
        Set<String> written = find("[\"'](twoFactor[A-Z][\\w.]*\\w)[\"'](?!\\s*\\+)", SOURCES);

        assertThat(written)
                .hasSizeGreaterThan(80)
                .isSubsetOf(Bundle.ENGLISH.messages().keySet());
    }

    @Test
    void everyMethodHasItsWords() {
        assertThat(ServiceLoader.load(Method.class))
                .allSatisfy(method -> assertThat(keys).containsAll(keysOf(method)));
    }

    @Test
    void everyDeadEndHasItsWords() {
        Set<String> reasons =
                find(QUOTED_WORD, String.join(" ", find("(?:Page\\.stop|DeadEnd\\.because)\\(([^)]*)\\)", SOURCES)));

        assertThat(reasons)
                .isNotEmpty()
                .allSatisfy(
                        reason -> assertThat(keys).contains("twoFactorStop." + reason, "twoFactorStopTitle." + reason));
    }

    @Test
    void everyNoticeHasItsWords() {
        assertThat(find("\\bsend\\(\"([A-Z]\\w+)\"", SOURCES))
                .isNotEmpty()
                .allSatisfy(kind ->
                        assertThat(keys).contains("twoFactorNotice" + kind, "twoFactorNotice" + kind + "Subject"));
    }

    @Test
    void noKeyIsUnused() {
        Set<String> words = find(QUOTED_WORD, SOURCES);

        assertThat(keys.stream().filter(key -> key.startsWith("twoFactor") && !isJoinedFrom(words, key)))
                .isEmpty();
    }

    private static List<String> keysOf(Method method) {
        String id = method.id();
        List<String> needed =
                new ArrayList<>(List.of(method.nameKey(), "two-factor-" + id + "-help-text", "twoFactorUse." + id));
        needed.addAll(
                method instanceof SentCodeMethod
                        ? List.of("twoFactorSent." + id, "twoFactorNotSent." + id)
                        : List.of("twoFactorAsk." + id));
        if (!Methods.isFallback(method) && !Methods.isPass(method)) {
            needed.addAll(List.of("twoFactorChoice." + id, "twoFactorAddTitle." + id));
        }
        if (method.addActionId().startsWith("two-factor-") && !Methods.isPass(method)) {
            needed.add("requiredAction." + method.addActionId());
        }
        return needed;
    }

    private static boolean isJoinedFrom(Set<String> words, String key) {
        return words.contains(key)
                || words.stream()
                        .filter(word -> word.length() > 2 && key.startsWith(word))
                        .anyMatch(word -> isJoinedFrom(words, key.substring(word.length())));
    }

    private static Set<String> find(String regex, CharSequence text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toSet());
    }
}
