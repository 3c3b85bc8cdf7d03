package dev.twofactor.gateways.aws;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.gateway.Channel;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateway.PhoneGateway;
import dev.twofactor.gateway.TextMessage;
import dev.twofactor.gateway.VoiceCall;
import dev.twofactor.gateways.http.ProviderHttp;
import dev.twofactor.gateways.http.ProviderReply;
import dev.twofactor.gateways.http.ProviderRequest;
import dev.twofactor.gateways.http.Readiness;
import dev.twofactor.gateways.http.Redactor;
import dev.twofactor.gateways.voice.Voice;
import dev.twofactor.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Texts and calls through AWS End User Messaging. */
final class AwsGateway implements PhoneGateway {
    private static final long SHORTEST_LIFETIME = 5;
    private static final Pattern OF_THE_NUMBER =
            Pattern.compile("DESTINATION_PHONE_NUMBER_(OPTED_OUT|BLOCKED\\w*)|DESTINATION_COUNTRY_BLOCKED\\w*");

    private final ProviderHttp http;
    private final Map<String, String> environment;

    AwsGateway(ProviderHttp http, Map<String, String> environment) {
        this.http = http;
        this.environment = environment;
    }

    @Override
    public String sendText(TextMessage message, Settings settings) throws GatewayException {
        Readiness.require(AwsSettings.problems(settings, Channel.SMS));
        ObjectNode body =
                body(message.to(), message.text(), message.lifetime(), settings).put("MessageType", "TRANSACTIONAL");
        return send("SendTextMessage", body, message.to(), message.code(), settings);
    }

    @Override
    public String placeCall(VoiceCall call, Settings settings) throws GatewayException {
        Readiness.require(AwsSettings.problems(settings, Channel.CALL));
        Optional<String> voice = Voice.of(call.locale()).flatMap(Voice::atAws);
        VoiceCall spoken = voice.isPresent()
                ? call
                : new VoiceCall(call.to(), call.code(), Locale.ENGLISH, call.lifetime(), call.scripts());
        ObjectNode body = body(call.to(), spoken.spokenText(), call.lifetime(), settings)
                .put("MessageBodyTextType", "TEXT")
                .put("VoiceId", voice.or(Voice.ENGLISH::atAws).orElseThrow());
        return send("SendVoiceMessage", body, call.to(), call.code(), settings);
    }

    private static ObjectNode body(String to, String text, Duration lifetime, Settings settings) {
        ObjectNode body = JsonNodeFactory.instance
                .objectNode()
                .put("DestinationPhoneNumber", to)
                .put("MessageBody", text)
                .put("TimeToLive", Math.max(SHORTEST_LIFETIME, lifetime.toSeconds()));
        return settings.isSet(AwsSettings.ORIGIN)
                ? body.put("OriginationIdentity", settings.reveal(AwsSettings.ORIGIN))
                : body;
    }

    private String send(String operation, ObjectNode body, String to, String code, Settings settings)
            throws GatewayException {
        String region = settings.get(AwsSettings.REGION);
        AwsKey key = settings.isSet(AwsSettings.KEY_ID)
                ? new AwsKey(settings.reveal(AwsSettings.KEY_ID), settings.reveal(AwsSettings.SECRET), "")
                : new AwsEnvironment(http, environment).key(region);
        ProviderRequest request = key.sign(
                new ProviderRequest(
                        "POST",
                        AwsSettings.endpoint(settings),
                        Map.of(
                                "Content-Type",
                                "application/x-amz-json-1.0",
                                "X-Amz-Target",
                                "PinpointSMSVoiceV2." + operation),
                        body.toString()),
                region,
                "sms-voice",
                Instant.now());
        String signature = request.headers().getOrDefault("authorization", "").replaceFirst(".*=", "");
        Redactor redactor = new Redactor(List.of(key.secret(), key.sessionToken(), signature)).hiding(to, code);
        ProviderReply reply = http.exchange(request, redactor);
        JsonNode json = reply.json();
        if (reply.successful() && json.path("MessageId").isTextual()) {
            return "accepted as " + redactor.clean(json.path("MessageId").asText());
        }
        String type = json.path("__type").asText("").replaceAll(":.*|.*#", "");
        String why = json.path("Reason").asText("");
        String reason = "AWS answered "
                + (type.isEmpty()
                        ? reply.summary(redactor)
                        : reply + ", "
                                + redactor.clean(type + " " + why + ": "
                                        + json.path("message").asText("")
                                        + json.path("Message").asText("")));
        // A country that this sender cannot reach is the account's fault, and another gateway may do better.
        boolean badNumber = type.equals("ValidationException")
                && !why.matches("INVALID_IDENTITY.*|SENDER_ID.*|INTERNATIONAL.*")
                && reply.body().toLowerCase(Locale.ROOT).contains("destinationphonenumber");
        throw badNumber || OF_THE_NUMBER.matcher(why).matches()
                ? new GatewayException(reason, GatewayException.Outcome.UNDELIVERABLE)
                : reply.refusal(reason);
    }
}
