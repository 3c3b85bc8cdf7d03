package dev.twofactor.policy;

import dev.twofactor.device.Notices;
import dev.twofactor.device.RememberSettings;
import dev.twofactor.login.Login;
import dev.twofactor.method.CodeSettings;
import dev.twofactor.method.Methods;
import dev.twofactor.send.SendSettings;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.SettingProblem;
import dev.twofactor.throttle.Throttle;
import dev.twofactor.verify.Alarm;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSessionFactory;

/** Our own settings and those of the methods that are deployed, and the check of a set of values against them. */
public final class SettingCatalog {
    /** A key among the settings that is an order to install. */
    public static final String INSTALL_SWITCH = "install-on-save";

    private static final int LONGEST_VALUE = 10_000;

    private final Map<String, Setting<?>> settings = new LinkedHashMap<>();

    public SettingCatalog(Methods methods) {
        Stream.<List<Setting<?>>>of(
                        methods.sendersFirst()
                                .<Setting<?>>flatMap(method -> method.settings().stream())
                                .toList(),
                        PolicySettings.ALL,
                        PolicySettings.checkedAgainst(methods),
                        RememberSettings.ALL,
                        List.of(CodeSettings.DIGITS, CodeSettings.LIFETIME, Login.TIMEOUT),
                        SendSettings.ALL,
                        Throttle.settings(methods),
                        List.of(Notices.NOTIFY, Alarm.FAILURES))
                .flatMap(List::stream)
                .forEach(setting -> settings.putIfAbsent(setting.key(), setting));
    }

    public static SettingCatalog of(KeycloakSessionFactory server) {
        return new SettingCatalog(Methods.of(server));
    }

    /** Whether the key is one of those that are saved with ours. */
    public static boolean isNoSetting(String key) {
        return key.equals(INSTALL_SWITCH) || key.equals(Constants.MAX_AUTH_AGE_KEY);
    }

    public List<Setting<?>> all() {
        return List.copyOf(settings.values());
    }

    public Optional<Setting<?>> byKey(String key) {
        return Optional.ofNullable(settings.get(key));
    }

    /** What is wrong with these values. An empty value stands for the default, and is right for any key. */
    public List<SettingProblem> check(Map<String, String> values) {
        return new TreeMap<>(values)
                .entrySet().stream()
                        .filter(entry -> entry.getValue() != null
                                && !Formats.trim(entry.getValue()).isEmpty())
                        .flatMap(entry -> fault(entry.getKey(), Formats.trim(entry.getValue()))
                                .map(reason -> new SettingProblem(entry.getKey(), reason))
                                .stream())
                        .toList();
    }

    private Optional<String> fault(String key, String text) {
        Setting<?> setting = settings.get(key);
        if (setting == null) {
            return Optional.of("does not exist");
        }
        if (text.length() > LONGEST_VALUE) {
            return Optional.of("must have " + LONGEST_VALUE + " characters at most");
        }
        try {
            setting.format().parse(text);
            return Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }
}
