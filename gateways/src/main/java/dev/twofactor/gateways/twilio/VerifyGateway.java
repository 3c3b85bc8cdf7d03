package dev.twofactor.gateways.twilio;

import com.twilio.rest.verify.v2.service.Verification;
import com.twilio.rest.verify.v2.service.VerificationCreator;
import com.twilio.rest.verify.v2.service.VerificationUpdater;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateway.PhoneGateway;
import dev.twofactor.gateway.TextMessage;
import dev.twofactor.gateway.VoiceCall;
import dev.twofactor.gateways.http.ProviderHttp;
import dev.twofactor.gateways.http.Readiness;
import dev.twofactor.settings.Settings;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Twilio Verify as a carrier of our own code. Twilio asks to be told what became of each verification. */
final class VerifyGateway implements PhoneGateway {
    /** The verification that was last begun for a number. */
    interface Pending {
        void keep(String to, String sid);

        Optional<String> take(String to);
    }

    private static final Pattern SID = Pattern.compile("VE\\p{XDigit}{32}");

    /** For any other, Twilio goes by the number's country. */
    private static final Set<String> LOCALES =
            Set.of("ar ca cs da de el en es fi fr he hu it ja ko nl pl pt pt-BR ro ru sk sv tr uk zh zh-CN".split(" "));

    private final ProviderHttp http;
    private final Pending pending;

    VerifyGateway(ProviderHttp http, Pending pending) {
        this.http = http;
        this.pending = pending;
    }

    @Override
    public String sendText(TextMessage message, Settings settings) throws GatewayException {
        return begin("sms", message.to(), message.code(), message.locale(), settings);
    }

    @Override
    public String placeCall(VoiceCall call, Settings settings) throws GatewayException {
        return begin("call", call.to(), call.code(), call.locale(), settings);
    }

    @Override
    public void codeAccepted(String to, Settings settings) throws GatewayException {
        end(to, Verification.Status.APPROVED, settings);
    }

    private String begin(String channel, String to, String code, Locale locale, Settings settings)
            throws GatewayException {
        Readiness.require(VerifyGatewayFactory.problems(settings));
        try { // While one is pending, Twilio may send its code again in place of the new one.
            end(to, Verification.Status.CANCELED, settings);
        } catch (GatewayException expected) {
            // It has expired, or Twilio is down and the next request will say so.
        }
        VerificationCreator creator = Verification.creator(
                        settings.reveal(VerifyGatewayFactory.SERVICE_SID), to, channel)
                .setCustomCode(code);
        Stream.of(locale.toLanguageTag(), locale.getLanguage())
                .filter(LOCALES::contains)
                .findFirst()
                .ifPresent(creator::setLocale);
        String answer = new TwilioAccount(http, settings, VerifyGatewayFactory.BASE_URL, to, code)
                .create(client -> creator.create(client).getSid());
        SID.matcher(answer).results().forEach(sid -> pending.keep(to, sid.group()));
        return answer;
    }

    private void end(String to, Verification.Status status, Settings settings) throws GatewayException {
        Optional<String> sid = pending.take(to);
        if (sid.isPresent()) {
            VerificationUpdater updater =
                    Verification.updater(settings.reveal(VerifyGatewayFactory.SERVICE_SID), sid.get(), status);
            new TwilioAccount(http, settings, VerifyGatewayFactory.BASE_URL, to, "")
                    .update(client -> updater.update(client).getSid());
        }
    }
}
