package dev.twofactor.themes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SharedPartsTest {
    private static final Pattern USE = Pattern.compile("\\bparts\\.(?!ftl)(\\w+)");
    private static final List<String> FIRST_RELEASE = List.of(
            "alert",
            "button",
            "buttonClass",
            "checkbox",
            "codeField",
            "describedBy",
            "exits",
            "field",
            "fieldError",
            "form",
            "methodChoices",
            "otherDevices",
            "otherWays",
            "page",
            "patternFly5",
            "phrase",
            "remember",
            "resend",
            "resource",
            "securityKey",
            "sentTo");

    @Test
    void pagesWorkWithAThemesCopyOfTheFirstReleasesParts() throws IOException {
        Set<String> used = new HashSet<>();
        try (Stream<Path> files = Files.list(Path.of("src/main/resources/theme-resources/templates"))) {
            for (Path page : files.filter(Files::isRegularFile).toList()) {
                USE.matcher(Files.readString(page)).results().forEach(use -> used.add(use.group(1)));
            }
        }

        assertThat(used).contains("page").isSubsetOf(FIRST_RELEASE);
    }
}
