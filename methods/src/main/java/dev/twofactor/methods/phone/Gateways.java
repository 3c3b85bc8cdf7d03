package dev.twofactor.methods.phone;

import dev.twofactor.gateway.Channel;
import dev.twofactor.gateway.PhoneGateway;
import dev.twofactor.gateway.PhoneGatewayFactory;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.keycloak.models.KeycloakSessionFactory;

/** The gateways that are deployed. */
public record Gateways(List<PhoneGatewayFactory> all) {
    static Gateways of(KeycloakSessionFactory server) {
        return new Gateways(server.getProviderFactoriesStream(PhoneGateway.class)
                .map(PhoneGatewayFactory.class::cast)
                .sorted(Comparator.comparing(PhoneGatewayFactory::getId))
                .toList());
    }

    /** The keys that choose a gateway, which take only a deployed one, and then each gateway's own. */
    List<Setting<?>> settings() {
        return Stream.<Stream<Setting<?>>>of(
                        Stream.of(Channel.values()).map(this::choice),
                        Stream.of(PhoneSettings.DEFAULT_REGION, PhoneSettings.ALLOWED_REGIONS),
                        all.stream().flatMap(gateway -> gateway.settings().stream()))
                .flatMap(Function.identity())
                .toList();
    }

    Stream<PhoneGatewayFactory> serving(Channel channel) {
        return all.stream().filter(gateway -> gateway.channels().contains(channel));
    }

    private Setting<?> choice(Channel channel) {
        Setting<String> setting = PhoneSettings.gateway(channel);
        List<String> ids = serving(channel).map(PhoneGatewayFactory::getId).toList();
        return Setting.of(
                setting.key(),
                Formats.withChoices(ids, text -> {
                    if (!text.isEmpty() && !ids.contains(text)) {
                        throw new IllegalArgumentException("must be one of " + String.join(", ", ids));
                    }
                    return text;
                }),
                "",
                setting.help());
    }
}
