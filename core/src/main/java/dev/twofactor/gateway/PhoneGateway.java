package dev.twofactor.gateway;

import dev.twofactor.settings.Settings;
import dev.twofactor.spi.SupportedSpi;
import java.time.Duration;
import org.keycloak.provider.Provider;

/**
 * Hands a code to a provider. Try once, give up within {@link Deadline#left}, and keep the code out of logs, URLs and
 * exceptions. Limits, throttling and the page that the user sees are taken care of.
 */
@SupportedSpi
public interface PhoneGateway extends Provider {
    Duration DEADLINE = Duration.ofSeconds(5);

    /** Returns the provider's answer in a few words, such as its message id, for an admin who sends a test. */
    default String sendText(TextMessage message, Settings settings) throws GatewayException {
        throw GatewayException.notSent("this gateway sends no text messages");
    }

    /** Returns the provider's answer, as {@link #sendText} does. */
    default String placeCall(VoiceCall call, Settings settings) throws GatewayException {
        throw GatewayException.notSent("this gateway places no calls");
    }

    /** Told, off the login's thread, that the user typed the code. Only if the factory {@linkplain PhoneGatewayFactory#wantsFeedback asks}. */
    default void codeAccepted(String to, Settings settings) throws GatewayException {}

    @Override
    default void close() {}
}
