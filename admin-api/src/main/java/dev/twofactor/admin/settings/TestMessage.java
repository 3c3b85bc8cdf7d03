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
import dev.twofactor.send.Failover;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Digests;
import dev.twofactor.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;

/** A real message through the realm's gateways, with a code that opens nothing. */
public record TestMessage(
        String gateway,
        String to,
        String answer,
        @JsonIgnore String masked) {
    public static TestMessage send(KeycloakSession session, JsonBody body) {
        Can.ReachPhone method = method(session, body);
        Settings settings = Settings.of(session);
        RealmModel realm = session.getContext().getRealm();
        String number = number(body.requiredText("phone"), method, settings);
        method.lacks(realm, settings).ifPresent(key -> {
            throw Errors.conflict(
                    "no_gateway",
                    "The setting " + key + " is not set."
                            + (key.endsWith("-gateway") ? " Choose a gateway, or log for a trial." : ""));
        });
        List<String> gateways = method.gateways(realm, settings, number);
        Optional<String> only = body.text("gateway");
        if (!only.map(gateways::contains).orElse(true)) {
            throw Errors.badRequest("The field gateway must be " + Words.either(gateways) + ".");
        }
        Words words = new Words(session, session.getContext().resolveLocale(null));
        String code = Digests.randomDigits(CodeSettings.digits(settings));
        Failover failover = new Failover(session, code);
        Optional<Failover.Taken<String>> taken = failover.send(
                only.map(List::of).orElse(gateways), gateway -> method.deliver(session, words, gateway, number, code));
        String failures = failover.failures().stream()
                .map(failure -> "The gateway " + failure.gateway()
                        + (failure.outcome() == GatewayException.Outcome.POSSIBLY_SENT
                                ? " gave no clear answer: "
                                : " sent nothing: ")
                        + failure.reason())
                .collect(Collectors.joining(". "));
        return taken.map(done -> new TestMessage(
                        done.gateway(),
                        number,
                        done.answer() + (failures.isEmpty() ? "" : ". " + failures),
                        method.mask(number)))
                .orElseThrow(() -> Errors.badGateway(failures));
    }

    private static Can.ReachPhone method(KeycloakSession session, JsonBody body) {
        List<Can.ReachPhone> phones =
                Methods.of(session).that(Can.ReachPhone.class).toList();
        String id = body.text("method").orElse(phones.get(0).id());
        return phones.stream()
                .filter(phone -> phone.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> Errors.badRequest("The field method must be "
                        + Words.either(phones.stream().map(Method::id).toList()) + "."));
    }

    private static String number(String typed, Can.ReachPhone method, Settings settings) {
        try {
            return method.readNumber(typed, settings);
        } catch (Refusal e) {
            throw Errors.badRequest("invalid_phone", String.valueOf(e.getMessage()));
        }
    }
}
