package dev.twofactor.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import org.keycloak.theme.PropertiesUtil;

/** The messages that providers' JARs bring, a third party's method among them. */
final class BundleFiles {
    /** Keycloakify hands a React page the text of each key that it finds among the page's values. */
    static final List<String> OUR_KEYS = read("en").stringPropertyNames().stream()
            .filter(key -> key.startsWith("twoFactor") || key.startsWith("two-factor-"))
            .sorted()
            .toList();

    private BundleFiles() {}

    static Properties read(String tag) {
        Properties messages = new Properties();
        try {
            for (URL file : Collections.list(BundleFiles.class
                    .getClassLoader()
                    .getResources("theme-resources/messages/messages_" + tag + ".properties"))) {
                try (InputStream text = file.openStream()) {
                    PropertiesUtil.readCharsetAware(messages, text);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return messages;
    }
}
