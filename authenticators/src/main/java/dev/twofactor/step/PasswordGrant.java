package dev.twofactor.step;

import dev.twofactor.login.Login;
import dev.twofactor.method.Answer;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Form;
import dev.twofactor.method.Method;
import dev.twofactor.policy.Decision;
import dev.twofactor.policy.Enforcement;
import dev.twofactor.text.Span;
import dev.twofactor.text.Words;
import dev.twofactor.verify.Verification;
import dev.twofactor.verify.Verifier;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.keycloak.OAuthErrorException;
import org.keycloak.events.EventType;
import org.keycloak.representations.idm.OAuth2ErrorRepresentation;

/** The second factor where there is no page: from the parameter {@code otp}. */
public final class PasswordGrant {

    private PasswordGrant() {}

    /** Empty if the demand is met. */
    public static Optional<Response> refusal(Login login, Enforcement.Demand demand) {
        Optional<String> reason = switch (demand) {
            case NOTHING -> Optional.empty();
            case PROOF ->
                new Enforcement(login).decision() == Decision.WEAKER_FIRST
                        ? needsBrowser(login)
                        : judge(login)
                                .or(() -> new Enforcement(login).demandOfStep() == Enforcement.Demand.NOTHING
                                        ? Optional.empty()
                                        : needsBrowser(login));
            case DEVICE, REFUSAL -> needsBrowser(login);
        };
        return reason.map(PasswordGrant::invalidGrant);
    }

    private static Optional<String> needsBrowser(Login login) {
        Decision decision = new Enforcement(login).decision();
        boolean hasNone = (decision == Decision.MUST_ENROL || decision == Decision.NOT_ENROLLED)
                && !login.devices().isEnabled();
        return refuse(
                login,
                Denial.errorOf(decision),
                hasNone
                        ? "A second factor is required, and the user has none. Sign in with a browser to set one up."
                        : decision.why() + " Sign in with a browser.");
    }

    private static Optional<String> judge(Login login) {

        Form form = login.form();
        // Keycloak's own step also takes the older name.
        String typed = form.text(form.has("otp") ? "otp" : "totp");
        List<Device> devices = devicesFor(typed, login);
        String answers = Words.either(login.methods()
                .that(Can.AnswerGrant.class)
                .map(Can.AnswerGrant::answerInWords)
                .toList());
        if (devices.isEmpty()) {
            return refuse(
                    login,
                    "two_factor_required",
                    "A second factor is required, and the password grant needs " + answers
                            + ". The user has none of these"
                            + (new Enforcement(login).rules().isEmpty() ? "." : " that the rules take."));
        }
        Verification result = new Verifier(login).verify(devices, new Answer(typed, form, login.authSession()));
        return switch (result.verdict()) {
            case ACCEPTED -> Optional.empty();
            case EMPTY ->
                refuse(login, "two_factor_required", "A second factor is required. Send " + answers + " as otp.");
            case WRONG, NO_CODE -> Optional.of("The otp is wrong, or was used before.");
            case THROTTLED ->
                Optional.of("Too many wrong otp values. Try again in " + Span.wholeSeconds(result.pause()) + " s.");
            case LOCKED_OUT -> Optional.of("Invalid user credentials");
            case UNAVAILABLE -> Optional.of("The otp could not be checked. Try again, or use another method.");
        };
    }

    /** One method, picked by the shape of the value, so that a wrong value is one failure. */
    private static List<Device> devicesFor(String typed, Login login) {
        List<Device> counting = new Enforcement(login).devicesToAsk();
        return login.methods()
                .that(Can.AnswerGrant.class)
                .sorted(Comparator.comparing((Can.AnswerGrant method) -> !method.looksLikeAnswer(typed))
                        .thenComparing(Method::order))
                .map(method -> counting.stream()
                        .filter(device -> device.method().equals(method))
                        .toList())
                .filter(devices -> !devices.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private static Optional<String> refuse(Login login, String error, String reason) {
        login.newEvent().event(EventType.LOGIN).error(error);
        return Optional.of(reason);
    }

    private static Response invalidGrant(String reason) {
        return Response.status(Response.Status.BAD_REQUEST)
                .type(MediaType.APPLICATION_JSON_TYPE)
                .entity(new OAuth2ErrorRepresentation(OAuthErrorException.INVALID_GRANT, reason))
                .build();
    }
}
