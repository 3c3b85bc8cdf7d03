package dev.twofactor.step;

import dev.twofactor.code.TypedCode;
import dev.twofactor.device.Device;
import dev.twofactor.login.Form;
import dev.twofactor.login.Login;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.policy.Enforcement;
import dev.twofactor.text.Span;
import dev.twofactor.verify.Answer;
import dev.twofactor.verify.Verification;
import dev.twofactor.verify.Verifier;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.keycloak.OAuthErrorException;
import org.keycloak.events.EventType;
import org.keycloak.representations.idm.OAuth2ErrorRepresentation;

/** The second factor where there is no page: from the parameter {@code otp}. */
public final class PasswordGrant {
    private static final Pattern GENERATOR_CODE = Pattern.compile("\\d{6,8}");

    private PasswordGrant() {}

    /** Empty if the demand is met. */
    public static Optional<Response> refusal(Login login, Enforcement.Demand demand) {
        Optional<String> reason = switch (demand) {
            case NOTHING -> Optional.empty();
            case PROOF -> judge(login);
            case DEVICE, REFUSAL ->
                refuse(
                        login,
                        Denial.NOT_ENROLLED,
                        "A second factor is required, and the user has none. Sign in with a browser to set one up.");
        };
        return reason.map(PasswordGrant::invalidGrant);
    }

    private static Optional<String> judge(Login login) {
        List<Device> usable = login.usableDevices();
        Form form = login.form();
        // Keycloak's own step also takes the older name.
        String typed = form.text(form.has("otp") ? "otp" : "totp");
        List<Device> devices = devicesFor(typed, usable);
        if (devices.isEmpty()) {
            return refuse(
                    login,
                    "two_factor_required",
                    "A second factor is required, and the password grant needs an authenticator app, a YubiKey or backup tokens. The user has none of these.");
        }
        Verification result = new Verifier(login).verify(devices, new Answer(typed, form));
        return switch (result.verdict()) {
            case ACCEPTED -> Optional.empty();
            case EMPTY ->
                refuse(
                        login,
                        "two_factor_required",
                        "A second factor is required. Send an authenticator app's code, a YubiKey OTP or a backup token as otp.");
            case WRONG, NO_CODE -> Optional.of("The otp is wrong, or was used before.");
            case THROTTLED ->
                Optional.of("Too many wrong otp values. Try again in " + Span.wholeSeconds(result.pause()) + " s.");
            case LOCKED_OUT -> Optional.of("Invalid user credentials");
            case UNAVAILABLE -> Optional.of("The otp could not be checked. Try again, or use another method.");
        };
    }

    /** One method, picked by the shape of the value, so that a wrong value is one failure. */
    private static List<Device> devicesFor(String typed, List<Device> usable) {
        Method likeliest = Methods.YUBIKEY.isOtp(typed)
                ? Methods.YUBIKEY
                : GENERATOR_CODE.matcher(TypedCode.token(typed)).matches() ? Methods.TOTP : Methods.BACKUP;
        return Stream.of(likeliest, Methods.BACKUP, Methods.TOTP, Methods.YUBIKEY)
                .map(method -> usable.stream()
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
