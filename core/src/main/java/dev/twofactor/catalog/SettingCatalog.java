package dev.twofactor.catalog;

import dev.twofactor.code.CodeSettings;
import dev.twofactor.email.EmailMethod;
import dev.twofactor.gateway.Channel;
import dev.twofactor.gateway.PhoneGateway;
import dev.twofactor.gateway.PhoneGatewayFactory;
import dev.twofactor.login.Login;
import dev.twofactor.notice.Notices;
import dev.twofactor.phone.PhoneSettings;
import dev.twofactor.policy.PolicySettings;
import dev.twofactor.remember.RememberSettings;
import dev.twofactor.send.SendSettings;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.SettingProblem;
import dev.twofactor.throttle.Throttle;
import dev.twofactor.totp.TotpMethod;
import dev.twofactor.webauthn.WebAuthnMethod;
import dev.twofactor.yubikey.YubikeySettings;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.keycloak.models.KeycloakSessionFactory;

/** Our own settings and those of the gateways that are deployed, and the check of a set of values against them. */
public final class SettingCatalog {
    /** A field of the admin console's settings dialog that is an order, and never stays among the settings. */
    public static final String INSTALL_SWITCH = "install-on-save";

    private static final int LONGEST_VALUE = 10_000;

    private final Map<String, Setting<?>> settings = new LinkedHashMap<>();
    private final List<PhoneGatewayFactory> gateways;

    public SettingCatalog(List<PhoneGatewayFactory> gateways) {
        this.gateways = gateways;
        Stream.<List<Setting<?>>>of(
                        PhoneSettings.ALL,
                        gateways.stream()
                                .<Setting<?>>flatMap(gateway -> gateway.settings().stream())
                                .toList(),
                        List.of(EmailMethod.MODE),
                        YubikeySettings.ALL,
                        List.of(TotpMethod.DIGITS, TotpMethod.TOLERANCE, TotpMethod.SYNC, WebAuthnMethod.TRANSPORTS),
                        PolicySettings.ALL,
                        RememberSettings.ALL,
                        List.of(CodeSettings.DIGITS, CodeSettings.LIFETIME, Login.TIMEOUT),
                        SendSettings.ALL,
                        Throttle.settings(),
                        List.of(Notices.NOTIFY))
                .flatMap(List::stream)
                .forEach(setting -> settings.putIfAbsent(setting.key(), setting));
    }

    public static SettingCatalog of(KeycloakSessionFactory factory) {
        return new SettingCatalog(factory.getProviderFactoriesStream(PhoneGateway.class)
                .map(PhoneGatewayFactory.class::cast)
                .sorted(Comparator.comparing(PhoneGatewayFactory::getId))
                .toList());
    }

    public List<Setting<?>> all() {
        return List.copyOf(settings.values());
    }

    public Optional<Setting<?>> byKey(String key) {
        return Optional.ofNullable(settings.get(key));
    }

    public List<PhoneGatewayFactory> gateways(Channel channel) {
        return gateways.stream()
                .filter(gateway -> gateway.channels().contains(channel))
                .toList();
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
        } catch (IllegalArgumentException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
        return Stream.of(Channel.values())
                .filter(channel -> PhoneSettings.gateway(channel).equals(setting))
                .map(channel -> gateways(channel).stream()
                        .map(PhoneGatewayFactory::getId)
                        .toList())
                .filter(ids -> !ids.contains(text))
                .map(ids -> "must be one of " + String.join(", ", ids))
                .findFirst();
    }
}
