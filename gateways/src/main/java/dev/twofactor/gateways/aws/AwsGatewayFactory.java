package dev.twofactor.gateways.aws;

import dev.twofactor.gateway.Channel;
import dev.twofactor.gateway.PhoneGateway;
import dev.twofactor.gateway.PhoneGatewayFactory;
import dev.twofactor.gateways.http.ProviderHttp;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.SettingProblem;
import dev.twofactor.settings.Settings;
import java.util.List;
import java.util.Set;
import org.keycloak.models.KeycloakSession;

/** Registers the gateway {@code aws}. */
public final class AwsGatewayFactory implements PhoneGatewayFactory {
    @Override
    public String getId() {
        return "aws";
    }

    @Override
    public Set<Channel> channels() {
        return Set.of(Channel.SMS, Channel.CALL);
    }

    @Override
    public List<Setting<?>> settings() {
        return AwsSettings.ALL;
    }

    @Override
    public List<SettingProblem> problems(Settings settings, Channel channel) {
        return AwsSettings.problems(settings, channel);
    }

    @Override
    public PhoneGateway create(KeycloakSession session) {
        return new AwsGateway(ProviderHttp.of(session), System.getenv());
    }
}
