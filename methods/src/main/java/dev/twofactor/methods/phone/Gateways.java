package dev.twofactor.methods.phone;

import dev.twofactor.gateway.Channel;
import dev.twofactor.gateway.PhoneGateway;
import dev.twofactor.gateway.PhoneGatewayFactory;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.keycloak.models.KeycloakSessionFactory;

/** The gateways that are deployed. */
record Gateways(List<PhoneGatewayFactory> all) {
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
                        Stream.of(Channel.values()).map(this::choiceByRegion),
                        Stream.of(PhoneSettings.DEFAULT_REGION, PhoneSettings.ALLOWED_REGIONS),
                        all.stream().flatMap(gateway -> gateway.settings().stream()))
                .flatMap(Function.identity())
                .toList();
    }

    Stream<PhoneGatewayFactory> serving(Channel channel) {
        return all.stream().filter(gateway -> gateway.channels().contains(channel));
    }

    private Setting<?> choice(Channel channel) {
        Setting<List<String>> setting = Routes.listSetting(channel);
        return Setting.of(
                setting.key(),
                Formats.withChoices(ids(channel), text -> {
                    List<String> chosen = setting.format().parse(text);
                    requireDeployed(chosen, channel);
                    if (chosen.size() > 1
                            && (chosen.contains(Routes.LOG)
                                    || Set.copyOf(chosen).size() < chosen.size())) {
                        throw new IllegalArgumentException("must name each gateway once, and log only by itself");
                    }
                    return chosen;
                }),
                "",
                setting.help());
    }

    private Setting<?> choiceByRegion(Channel channel) {
        Setting<Map<String, String>> setting = Routes.regionSetting(channel);
        return Setting.of(
                setting.key(),
                text -> {
                    Map<String, String> chosen = setting.format().parse(text);
                    requireDeployed(chosen.values(), channel);
                    return chosen;
                },
                "",
                setting.help());
    }

    private void requireDeployed(Collection<String> chosen, Channel channel) {
        if (!ids(channel).containsAll(chosen)) {
            throw new IllegalArgumentException(
                    "must be one of " + String.join(", ", ids(channel)) + ", or several with commas between them");
        }
    }

    private List<String> ids(Channel channel) {
        return serving(channel).map(PhoneGatewayFactory::getId).toList();
    }
}
