package dev.twofactor.page;

import dev.twofactor.spi.StatelessFactory;
import java.io.InputStream;
import java.net.URL;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.keycloak.theme.ThemeResourceProvider;
import org.keycloak.theme.ThemeResourceProviderFactory;

/** Gives {@code zh-Hans} and {@code zh-Hant} the bundles of {@code zh-CN} and {@code zh-TW}. Keycloak does that for a theme's files, and not for a JAR's. */
public final class ScriptAliases
        implements ThemeResourceProviderFactory, ThemeResourceProvider, StatelessFactory<ThemeResourceProvider> {
    private static final Map<String, String> BY_SCRIPT = Map.of("Hans", "zh_CN", "Hant", "zh_TW");

    @Override
    public String getId() {
        return "two-factor-scripts";
    }

    @Override
    public ThemeResourceProvider create(KeycloakSession session) {
        return this;
    }

    @Override
    public Properties getMessages(String bundle, Locale locale) {
        String alias = BY_SCRIPT.get(locale.getScript());
        return alias != null && bundle.equals("messages") ? BundleFiles.read(alias) : new Properties();
    }

    @Override
    public @Nullable URL getTemplate(String name) {
        return null;
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String path) {
        return null;
    }

    @Override
    public void close() {}
}
