package dev.twofactor.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShadedJarIT {

    private static final Path JAR = Path.of("target/keycloak-two-factor.jar");
    private static final String SHADED = "dev/twofactor/shaded/";
    private static final Map<String, String> NOTICES = Map.of(
            "phonenumbers",
            "libphonenumber",
            "commons/codec",
            "Apache Commons Codec",
            "commons/compress",
            "Apache Commons Compress",
            "xz",
            "XZ for Java",
            "commons/csv",
            "Apache Commons CSV",
            "commons/io",
            "Apache Commons IO",
            "hc/client5",
            "Apache HttpClient",
            "hc/core5",
            "Apache HttpComponents Core",
            "twilio",
            "Twilio Java SDK",
            "yubico",
            "Yubico validation client");

    @AutoClose
    private final JarFile jar = new JarFile(JAR.toFile());

    ShadedJarIT() throws IOException {}

    private static List<String> files(JarFile jar) {
        return jar.stream()
                .filter(entry -> !entry.isDirectory())
                .map(JarEntry::getName)
                .toList();
    }

    private String read(String name) throws IOException {
        return new String(jar.getInputStream(jar.getEntry(name)).readAllBytes(), UTF_8);
    }

    @Test
    void isFourMegabytesAtMost() throws IOException {
        assertThat(Files.size(JAR)).isLessThanOrEqualTo(4_000_000);
    }

    @Test
    void holdsNothingThatCouldClashWithAnotherProvider() {
        assertThat(files(jar))
                .filteredOn(name -> name.endsWith(".class"))
                .allMatch(name -> name.startsWith("dev/twofactor/"));
        assertThat(files(jar)).allMatch(name -> name.matches("(dev/twofactor|META-INF|theme-resources|theme)/.*"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "core",
                "gateways",
                "authenticators",
                "required-actions",
                "methods",
                "themes",
                "admin-api",
                "admin-page"
            })
    void losesNothingOfOurOwn(String module) throws IOException {
        String name = "two-factor-" + module + "-" + version() + ".jar";
        try (JarFile own = new JarFile(Path.of("..", module, "target", name).toFile())) {
            assertThat(files(own))
                    .filteredOn(file -> !file.startsWith("META-INF/maven/"))
                    .isSubsetOf(files(jar));
        }
    }

    @Test
    void registersOnlyOurOwnProvidersAndEachOfThemLoads() throws Exception {
        List<String> providers = new ArrayList<>();
        for (String name : files(jar)) {
            if (name.startsWith("META-INF/services/")) {
                assertThat(name).matches("META-INF/services/(org\\.keycloak|dev\\.twofactor(?!\\.shaded))\\..*");
                read(name)
                        .lines()
                        .filter(line -> !line.isBlank() && !line.startsWith("#"))
                        .forEach(providers::add);
            }
        }

        assertThat(providers).contains("dev.twofactor.gateways.twilio.TwilioGatewayFactory");
        for (String provider : providers) {
            assertThat(provider).startsWith("dev.twofactor.").doesNotContain(".shaded.");
            assertThat(Class.forName(provider, false, getClass().getClassLoader())
                            .getConstructor())
                    .isNotNull();
        }
    }

    @Test
    void keepsTheNoticeOfEveryBundledLibrary() throws IOException {
        assertThat(files(jar))
                .filteredOn(name -> name.startsWith(SHADED))
                .allMatch(
                        name -> NOTICES.keySet().stream().anyMatch(library -> name.startsWith(SHADED + library + "/")));
        assertThat(read("META-INF/NOTICE")).contains(NOTICES.values());
        assertThat(read("META-INF/LICENSE")).contains("Apache License");
        assertThat(read("META-INF/licenses/twilio.txt")).contains("Twilio, Inc.", "Permission is hereby granted");
        assertThat(read("META-INF/licenses/yubico.txt")).contains("Yubico AB", "Redistributions in binary form");
    }

    @Test
    void namesItsVersion() throws IOException {
        assertThat(version()).matches("\\d+\\.\\d+\\.\\d+.*");
    }

    @Test
    void libphonenumberFindsItsRelocatedMetadata() throws Exception {
        Class<?> type = Class.forName("dev.twofactor.shaded.phonenumbers.PhoneNumberUtil");
        Object util = type.getMethod("getInstance").invoke(null);

        Object number =
                type.getMethod("parse", CharSequence.class, String.class).invoke(util, "06 12345678", "NL");

        assertThat(type.getMethod("getNumberType", number.getClass()).invoke(util, number))
                .hasToString("MOBILE");
    }

    private String version() throws IOException {
        return jar.getManifest().getMainAttributes().getValue("Implementation-Version");
    }
}
