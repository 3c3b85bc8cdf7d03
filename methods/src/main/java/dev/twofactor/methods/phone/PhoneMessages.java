package dev.twofactor.methods.phone;

import dev.twofactor.gateway.Channel;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateway.PhoneGateway;
import dev.twofactor.gateway.TextMessage;
import dev.twofactor.gateway.VoiceCall;
import dev.twofactor.method.CodeSettings;
import dev.twofactor.settings.Settings;
import dev.twofactor.text.Words;
import java.time.Duration;
import java.util.Locale;
import org.keycloak.models.KeycloakSession;

/** Words a code for a phone and hands it to the realm's gateway. It applies no limit: logins go through {@link CodeSender}. */
final class PhoneMessages {
    private final KeycloakSession session;
    private final Settings settings;
    private final Words words;

    PhoneMessages(KeycloakSession session, Settings settings, Words words) {
        this.session = session;
        this.settings = settings;
        this.words = words;
    }

    /** Returns the provider's answer. */
    String deliver(PhoneGateway gateway, Channel channel, String number, String code) throws GatewayException {
        Duration lifetime = settings.get(CodeSettings.LIFETIME);
        return channel == Channel.SMS
                ? gateway.sendText(new TextMessage(number, text(code), code, words.locale(), lifetime), settings)
                : gateway.placeCall(
                        new VoiceCall(number, code, words.languageOf("twoFactorCallCodeIntro"), lifetime, this::script),
                        settings);
    }

    // The last line lets a phone fill the code in, and only on this site.
    private String text(String code) {
        String host = session.getContext().getUri().getBaseUri().getHost();
        return words.say("twoFactorSmsText", code, words.siteName()) + "\n\n@" + host + " #" + code;
    }

    private VoiceCall.Script script(Locale locale) {
        Words spoken = words.in(locale);
        return new VoiceCall.Script(
                spoken.say("twoFactorCallGreeting", spoken.siteName()),
                spoken.say("twoFactorCallPressKey"),
                spoken.say("twoFactorCallCodeIntro"),
                spoken.say("twoFactorCallAgain"),
                spoken.say("twoFactorCallGoodbye"));
    }
}
