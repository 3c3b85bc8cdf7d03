package dev.twofactor.admin.settings;

import dev.twofactor.policy.PolicySettings;
import dev.twofactor.policy.SettingCatalog;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycloak.models.ClientModel;
import org.keycloak.models.KeycloakSession;

/**
 * The keys that a tool has dropped by writing the whole row of {@code two-factor-setup}. They are noted on the realm's
 * client in master, which no realm's files manage.
 */
public record LostSettings(KeycloakSession session) {
    private static final String ATTRIBUTE = "two-factor.lost-settings";

    /** Those that are still not set. */
    public List<String> keys() {
        Map<String, String> stored = Settings.of(session).stored();
        return Formats.listOf(Formats.text()).parse(Objects.toString(holder().getAttribute(ATTRIBUTE), "")).stream()
                .filter(key -> !stored.containsKey(key))
                .toList();
    }

    /** One key may go on purpose. All of them at once, or one that demands a second factor, is worth an error. */
    public void noteChangeFrom(Map<String, String> before) {
        Map<String, String> after = Settings.of(session).stored();
        Stream<String> lost = before.keySet().stream()
                .filter(key -> !after.containsKey(key) && !SettingCatalog.isNoSetting(key))
                .filter(key -> after.keySet().stream().allMatch(SettingCatalog::isNoSetting)
                        || (PolicySettings.demands(key) && !"false".equals(before.get(key))));
        write(Stream.concat(keys().stream(), lost).distinct().sorted().collect(Collectors.joining(",")));
    }

    public void forget() {
        write("");
    }

    private void write(String keys) {
        if (!keys.equals(Objects.toString(holder().getAttribute(ATTRIBUTE), ""))) {
            holder().setAttribute(ATTRIBUTE, keys);
        }
    }

    private ClientModel holder() {
        return session.getContext().getRealm().getMasterAdminClient();
    }
}
