package dev.twofactor.action;

import dev.twofactor.policy.SettingCatalog;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.provider.ProviderConfigProperty;
import org.keycloak.userprofile.ValidationException;
import org.keycloak.validate.ValidationError;

/** The settings in the admin console. */
final class SettingsForm {

    private SettingsForm() {}

    static Stream<ProviderConfigProperty> fields(SettingCatalog catalog) {
        ProviderConfigProperty install = new ProviderConfigProperty(
                SettingCatalog.INSTALL_SWITCH,
                "Install in this realm on Save. These settings are then easier at /realms/REALM/two-factor-admin/",
                "Adds the second factor to every flow of this realm, and the claims to every client. It keeps your own steps, and is safe to repeat. The switch then goes back to off.",
                ProviderConfigProperty.BOOLEAN_TYPE,
                "false");
        return Stream.concat(Stream.of(install), catalog.all().stream().map(SettingsForm::field));
    }

    static void check(SettingCatalog catalog, @Nullable Map<String, String> config) {
        Map<String, String> ours = new HashMap<>(config == null ? Map.of() : config);
        ours.keySet().removeIf(SettingCatalog::isNoSetting);
        catalog.check(ours).stream().findFirst().ifPresent(problem -> {
            throw new ValidationException(new ValidationError(Settings.HOLDER, problem.key(), problem.message()));
        });
    }

    private static ProviderConfigProperty field(Setting<?> setting) {
        String type = setting.secret() ? ProviderConfigProperty.PASSWORD : ProviderConfigProperty.STRING_TYPE;
        ProviderConfigProperty field =
                new ProviderConfigProperty(setting.key(), setting.key(), setting.help(), type, setting.defaultText());
        // A drop-down has no way back to empty.
        if (!setting.format().choices().isEmpty() && !setting.defaultText().isEmpty()) {
            field.setType(ProviderConfigProperty.LIST_TYPE);
            field.setOptions(setting.format().choices());
        }
        return field;
    }
}
