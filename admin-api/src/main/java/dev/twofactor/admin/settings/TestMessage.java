package dev.twofactor.admin.settings;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.twofactor.admin.rest.Errors;
import dev.twofactor.admin.rest.JsonBody;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.method.Can;
import dev.twofactor.method.CodeSettings;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.method.Refusal;
import dev.twofactor.settings.MissingSecretException;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Digests;
import dev.twofactor.text.Words;
import java.util.List;
import org.keycloak.models.KeycloakSession;

/** A real text or call through the realm's gateway, with a code that opens nothing. */
public record TestMessage(
        String gateway,
        String to,
        String answer,
        @JsonIgnore String masked) {

    public static TestMessage send(KeycloakSession session, JsonBody body) {
        List<Can.ReachPhone> phones =
                Methods.of(session).that(Can.ReachPhone.class).toList();
        String id = body.text("method").orElse(phones.get(0).id());
        Can.ReachPhone method = phones.stream()
                .filter(phone -> phone.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> Errors.badRequest("The field method must be "
                        + Words.either(phones.stream().map(Method::id).toList()) + "."));
        Settings settings = Settings.of(session);
        String number = number(body.requiredText("phone"), method, settings);
        method.lacks(session.getContext().getRealm(), settings).ifPresent(key -> {
            throw Errors.conflict(
                    "no_gateway",
                    "The setting " + key + " is not set. Set it to twilio or webhook, or to log for a trial.");
        });
        String gateway = method.gateway(settings);
        Words words = new Words(session, session.getContext().resolveLocale(null));
        String code = Digests.randomDigits(CodeSettings.digits(settings));
        try {
            return new TestMessage(gateway, number, method.deliver(session, words, number, code), method.mask(number));
        } catch (GatewayException | MissingSecretException e) {
            throw Errors.badGateway("The gateway " + gateway + " sent nothing: " + e.getMessage());
        } catch (RuntimeException e) {
            // Without the message, in which a third party's gateway may quote its credentials.
            throw Errors.badGateway(
                    "The gateway " + gateway + " failed with " + e.getClass().getSimpleName() + ".");
        }
    }

    private static String number(String typed, Can.ReachPhone method, Settings settings) {
        try {
            return method.readNumber(typed, settings);
        } catch (Refusal e) {
            throw Errors.badRequest("invalid_phone", String.valueOf(e.getMessage()));
        }
    }
}
