package dev.twofactor.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.theme.Theme;

/** A theme's messages with the realm's overrides. Keycloak merges them anew for each caller, so this keeps the result while both stay the same. */
final class Bundles {
    private static final int MOST_KEPT = 64;
    private static final Map<Source, Properties> MERGED = new ConcurrentHashMap<>();

    /** Keycloak makes a new theme object when it reads the files again. */
    private record Source(
            Theme theme,
            Locale locale,
            String defaultLocale,
            boolean localized,
            Map<String, Map<String, String>> overrides) {}

    private Bundles() {}

    static Properties ofLogin(KeycloakSession session, Locale locale) {
        try {
            RealmModel realm = session.getContext().getRealm();
            Theme theme = session.theme().getTheme(Theme.Type.LOGIN);
            Source source = new Source(
                    theme,
                    locale,
                    Objects.toString(realm.getDefaultLocale(), ""),
                    realm.isInternationalizationEnabled(),
                    Map.copyOf(realm.getRealmLocalizationTexts()));
            Properties messages = MERGED.get(source);
            if (messages == null) {
                if (MERGED.size() >= MOST_KEPT) {
                    MERGED.clear();
                }
                messages = theme.getEnhancedMessages(realm, locale);
                MERGED.put(source, messages);
            }
            return messages;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
