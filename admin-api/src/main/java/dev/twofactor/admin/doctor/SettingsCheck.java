package dev.twofactor.admin.doctor;

import dev.twofactor.catalog.SettingCatalog;
import dev.twofactor.gateway.Channel;
import dev.twofactor.phone.PhoneSettings;
import dev.twofactor.settings.MissingSecretException;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import dev.twofactor.throttle.Throttle;
import dev.twofactor.totp.TotpMethod;
import dev.twofactor.yubikey.YubikeySettings;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.keycloak.Config;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;

/** Settings that are unreadable, incomplete or unsafe. */
final class SettingsCheck {
    private static final String CHANGE = "Change it with the settings command.";

    private final RealmModel realm;
    private final Settings settings;
    private final SettingCatalog catalog;
    private final Set<Finding> findings = new LinkedHashSet<>();

    SettingsCheck(KeycloakSession session, Settings settings) {
        this.realm = session.getContext().getRealm();
        this.settings = settings;
        this.catalog = SettingCatalog.of(session.getKeycloakSessionFactory());
    }

    Stream<Finding> findings() {
        catalog.check(settings.stored()).stream()
                // Keycloak's own field, which the admin console saves with ours.
                .filter(problem -> !problem.key().equals(Constants.MAX_AUTH_AGE_KEY))
                .forEach(problem -> warn("setting-invalid", problem.message(), CHANGE));
        Stream.of(Channel.values()).forEach(this::checkGateway);
        checkKeyPress();
        if (TotpMethod.digits(settings) != 6) {
            warn(
                    "totp-digits",
                    "New authenticator apps get codes of 8 digits, which Microsoft Authenticator and some others do not show.",
                    "Set totp-digits to 6. Sent codes keep the length of code-digits.");
        }
        if (settings.isSet(YubikeySettings.CLIENT_ID) && !settings.isSet(YubikeySettings.SECRET_KEY)) {
            warn(
                    "yubikey-secret-missing",
                    "The setting yubikey-secret-key is not set, so the validation server's replies cannot be checked.",
                    "Set it to the key that came with the client id.");
        }
        catalog.all().stream().filter(settings::isSet).forEach(this::checkVault);
        Throttle.settings().stream()
                .filter(this::isZero)
                .forEach(factor -> warn(
                        "throttle-off",
                        "The setting " + factor.key() + " is 0, so wrong codes cause no wait.",
                        "Set it to an empty value, which restores the default."));
        return findings.stream();
    }

    private void checkGateway(Channel channel) {
        Setting<String> setting = PhoneSettings.gateway(channel);
        String id = settings.get(setting);
        if (id.equals("log")) {
            warn(
                    "log-gateway",
                    "The setting " + setting.key() + " is log: codes go to the server's log, and to no phone.",
                    "Outside development, choose twilio, webhook or a third party's gateway.");
        }
        catalog.gateways(channel).stream()
                .filter(gateway -> gateway.getId().equals(id))
                .flatMap(gateway -> gateway.problems(settings, channel).stream())
                .forEach(problem -> warn("gateway-incomplete", problem.message(), CHANGE));
    }

    private void checkKeyPress() {
        boolean waitsForKey = settings.get(PhoneSettings.CALL_GATEWAY).equals("twilio")
                && catalog.byKey("twilio-call-confirm")
                        .map(confirm -> settings.get(confirm).equals(true))
                        .orElse(false);
        boolean fixedUrl = Stream.of(
                        realm.getAttribute("frontendUrl"),
                        Config.scope("hostname", "v2").get("hostname"))
                .anyMatch(url -> url != null && !url.isBlank());
        if (waitsForKey && !fixedUrl) {
            warn(
                    "call-url-not-fixed",
                    "Calls wait for a key press, which Twilio reports to Keycloak. With no fixed hostname, that URL "
                            + "follows the Host header of whoever starts the login.",
                    "Start Keycloak with --hostname, set the realm's Frontend URL, or set twilio-call-confirm to false.");
        }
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
