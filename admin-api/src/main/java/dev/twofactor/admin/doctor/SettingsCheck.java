package dev.twofactor.admin.doctor;

import dev.twofactor.admin.flow.Ids;
import dev.twofactor.method.Can;
import dev.twofactor.method.Finding;
import dev.twofactor.method.Methods;
import dev.twofactor.policy.SettingCatalog;
import dev.twofactor.settings.MissingSecretException;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import dev.twofactor.throttle.Throttle;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;

/** Settings that are unreadable, incomplete or unsafe. */
final class SettingsCheck {

    private final KeycloakSession session;
    private final RealmModel realm;
    private final Settings settings;
    private final Methods methods;
    private final SettingCatalog catalog;
    private final Set<Finding> findings = new LinkedHashSet<>();

    SettingsCheck(KeycloakSession session, Settings settings) {
        this.realm = session.getContext().getRealm();
        this.session = session;
        this.settings = settings;
        this.methods = Methods.of(session);
        this.catalog = new SettingCatalog(methods);
    }

    Stream<Finding> findings() {
        catalog.check(settings.stored()).stream()
                .filter(problem -> !SettingCatalog.isNoSetting(problem.key()))
                .forEach(problem -> findings.add(Finding.of("setting-invalid", problem)));
        methods.that(Can.BeExamined.class).forEach(method -> findings.addAll(method.findings(session, settings)));
        catalog.all().stream().filter(settings::isSet).forEach(this::checkVault);
        Throttle.settings(methods).stream()
                .filter(this::isZero)
                .forEach(factor -> warn(
                        "throttle-off",
                        "The setting " + factor.key() + " is 0, so wrong codes cause no wait.",
                        "Set it to an empty value, which restores the default."));
        realm.getRequiredActionProvidersStream()
                .filter(action -> action.getAlias().startsWith(Ids.PREFIX) && action.getConfig() != null)
                .filter(action -> !Objects.toString(action.getConfig().get(Constants.MAX_AUTH_AGE_KEY), "")
                        .matches("\\d{0,9}"))
                .forEach(action -> warn(
                        "setting-invalid",
                        "The max_auth_age of " + action.getAlias()
                                + " must be a whole number of seconds. Keycloak's default applies instead.",
                        "Write it as a number, such as 300."));
        return findings.stream();
    }

    private void checkVault(Setting<?> setting) {
        String text = settings.stored().getOrDefault(setting.key(), "");
        if (setting.secret() && !Settings.usesVault(text)) {
            warn(
                    "secret-not-in-vault",
                    "The secret " + setting.key()
                            + " is in the database, in realm exports and on show in the admin console.",
                    "Put it in Keycloak's vault, and set it to ${vault.NAME}.");
        }
        try {
            settings.reveal(text);
        } catch (MissingSecretException e) {
            warn(
                    "vault-entry-missing",
                    "The setting " + setting.key() + " cannot be used: " + e.getMessage() + ".",
                    "Add the entry, on every node. Keycloak has no vault until it is built with --vault=file and started with"
                            + " --vault-dir. There the entry is a file named REALM_NAME, with underscores in either part doubled.");
        }
    }

    private boolean isZero(Setting<?> factor) {
        Object value = settings.get(factor);
        return value.equals(0.0) || value.equals(Optional.of(0.0));
    }

    private void warn(String id, String message, String fix) {
        findings.add(Finding.warning(id, message, fix));
    }
}
