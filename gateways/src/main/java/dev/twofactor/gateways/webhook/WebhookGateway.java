package dev.twofactor.gateways.webhook;

import dev.twofactor.gateway.Channel;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateway.PhoneGateway;
import dev.twofactor.gateway.TextMessage;
import dev.twofactor.gateway.VoiceCall;
import dev.twofactor.gateways.http.ProviderHttp;
import dev.twofactor.gateways.http.ProviderReply;
import dev.twofactor.gateways.http.Readiness;
import dev.twofactor.settings.Settings;

/** Sends one templated request for a text message or a call.  */
final class WebhookGateway implements PhoneGateway {

    private static final int UNAUTHORIZED = 401;

    private final ProviderHttp http;

    WebhookGateway(ProviderHttp http) {
        this.http = http;
    }

    @Override
    public String sendText(TextMessage message, Settings settings) throws GatewayException {
        return send(
                new Delivery(
                        Channel.SMS,
                        message.to(),
                        message.text(),
                        message.code(),
                        message.locale(),
                        message.lifetime()),
                settings);
    }

    @Override
    public String placeCall(VoiceCall call, Settings settings) throws GatewayException {
        return send(
                new Delivery(Channel.CALL, call.to(), call.spokenText(), call.code(), call.locale(), call.lifetime()),
                settings);
    }

    private String send(Delivery delivery, Settings settings) throws GatewayException {
        Readiness.require(WebhookSettings.problems(settings, delivery.channel()));
        WebhookRequest request = new WebhookRequest(settings, delivery);
        ProviderReply reply;
        if (settings.isSet(WebhookSettings.OAUTH_URL)) {
            OAuthClient oauth = new OAuthClient(http, settings);
            reply = http.exchange(request.build(oauth.token()), request.redactor());
            if (reply.status() == UNAUTHORIZED) { // The token may have been revoked, and nothing was sent.
                oauth.dropToken();
                reply = http.exchange(request.build(oauth.token()), request.redactor());
            }
        } else {
            reply = http.exchange(request.build(""), request.redactor());
        }
        settings.get(WebhookSettings.SUCCESS).require(reply, request.redactor());
        return reply.summary(request.redactor());
    }
}
