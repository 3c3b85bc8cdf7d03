package dev.twofactor.gateways.webhook;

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

/** Registers the gateway {@code webhook}. */
public final class WebhookGatewayFactory implements PhoneGatewayFactory {

    @Override
    public String getId() {
        return "webhook";
    }

    @Override
    public Set<Channel> channels() {
        return Set.of(Channel.SMS, Channel.CALL);
    }

    @Override
    public List<Setting<?>> settings() {
        return WebhookSettings.ALL;
    }

    @Override
    public List<SettingProblem> problems(Settings settings, Channel channel) {
        return WebhookSettings.problems(settings, channel);
    }

    @Override
    public PhoneGateway create(KeycloakSession session) {
        return new WebhookGateway(ProviderHttp.of(session));
    }
}
