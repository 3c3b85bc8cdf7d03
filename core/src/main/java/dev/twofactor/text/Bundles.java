package dev.twofactor.text;

import dev.twofactor.memo.Memo;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.theme.Theme;

/** A theme's messages with the realm's overrides. Keycloak merges them anew for each caller, so this keeps the result while both stay the same. */
final class Bundles {

    private static final Memo<Source, Properties> MERGED = new Memo<>(64);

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
            return MERGED.get(source, first -> merge(theme, realm, locale));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Properties merge(Theme theme, RealmModel realm, Locale locale) {
        try {
            return theme.getEnhancedMessages(realm, locale);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
