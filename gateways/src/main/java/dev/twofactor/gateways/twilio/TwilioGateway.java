package dev.twofactor.gateways.twilio;

import com.twilio.rest.api.v2010.account.Call;
import com.twilio.rest.api.v2010.account.CallCreator;
import com.twilio.rest.api.v2010.account.Message;
import com.twilio.rest.api.v2010.account.MessageCreator;
import com.twilio.type.PhoneNumber;
import com.twilio.type.Twiml;
import dev.twofactor.gateway.Channel;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateway.PhoneGateway;
import dev.twofactor.gateway.TextMessage;
import dev.twofactor.gateway.VoiceCall;
import dev.twofactor.gateways.http.ProviderHttp;
import dev.twofactor.gateways.http.Readiness;
import dev.twofactor.settings.Settings;
import java.time.Duration;

/** Creates messages and calls in the realm's Twilio account. */
final class TwilioGateway implements PhoneGateway {

    /** Keeps the TwiML that speaks a code, and returns the URL at which a key press fetches it. */
    interface KeyPress {
        String keep(String twiml, Duration lifetime);
    }

    private static final int RING_SECONDS = 30;
    private static final int MAX_TWIML_LENGTH = 4000;

    private final ProviderHttp http;
    private final KeyPress keyPress;

    TwilioGateway(ProviderHttp http, KeyPress keyPress) {
        this.http = http;
        this.keyPress = keyPress;
    }

    @Override
    public String sendText(TextMessage message, Settings settings) throws GatewayException {
        Readiness.require(TwilioSettings.problems(settings, Channel.SMS));
        PhoneNumber to = new PhoneNumber(message.to());
        String service = settings.reveal(TwilioSettings.MESSAGING_SERVICE_SID);
        MessageCreator creator = service.isEmpty()
                ? Message.creator(to, callerId(settings), message.text())
                : Message.creator(to, service, message.text());
        // Twilio then drops, and does not bill, a message that is still queued when its code expires.
        creator.setValidityPeriod((int) Math.max(1, message.lifetime().toSeconds()));
        return new TwilioAccount(http, settings, TwilioSettings.BASE_URL, message.to(), message.code())
                .create(client -> creator.create(client).getSid());
    }

    @Override
    public String placeCall(VoiceCall call, Settings settings) throws GatewayException {
        Readiness.require(TwilioSettings.problems(settings, Channel.CALL));
        CallScript script = new CallScript(call);
        String twiml;
        if (settings.get(TwilioSettings.CALL_CONFIRM)) {
            // A token that the vault lacks should fail now, and not when the user is on the line.
            settings.reveal(TwilioSettings.AUTH_TOKEN);
            twiml = script.askForKey(keyPress.keep(script.speakCode(), call.lifetime()));
        } else {
            twiml = script.greetAndSpeakCode();
        }
        if (twiml.length() > MAX_TWIML_LENGTH) {
            throw GatewayException.notSent(
                    "the call's words are too long: Twilio takes " + MAX_TWIML_LENGTH + " characters of TwiML");
        }
        CallCreator creator = Call.creator(
                        new PhoneNumber(call.to()),
                        new PhoneNumber(settings.reveal(TwilioSettings.callFrom(settings))),
                        new Twiml(twiml))
                .setTimeout(RING_SECONDS);
        return new TwilioAccount(http, settings, TwilioSettings.BASE_URL, call.to(), call.code())
                .create(client -> creator.create(client).getSid());
    }

    private static PhoneNumber callerId(Settings settings) {
        return new PhoneNumber(settings.reveal(TwilioSettings.CALLER_ID));
    }
}
