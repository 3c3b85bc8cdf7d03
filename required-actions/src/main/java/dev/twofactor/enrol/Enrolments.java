package dev.twofactor.enrol;

import dev.twofactor.account.Account;
import dev.twofactor.console.DeviceCredentials;
import dev.twofactor.device.Device;
import dev.twofactor.login.Login;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.page.Dialog;
import dev.twofactor.phone.PhoneMethod;
import dev.twofactor.policy.Actions;
import dev.twofactor.step.NeededCondition;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.keycloak.models.AuthenticationExecutionModel;
import org.keycloak.models.RealmModel;
import org.keycloak.models.utils.AuthenticationFlowResolver;

/** Which methods a user can add, and the pages that add each. */
public final class Enrolments {

    private Enrolments() {}

    public static Dialog of(Login login, Method method) {
        if (method instanceof PhoneMethod phone) {
            return new PhoneEnrolment(login, phone);
        }
        return switch (method.id()) {
            case "email" -> new EmailEnrolment(login);
            case "totp" -> new TotpEnrolment(login);
            case "yubikey" -> new YubikeyEnrolment(login);
            case "webauthn" -> new WebAuthnEnrolment(login);
            default -> throw new IllegalArgumentException("No enrolment for " + method.id());
        };
    }

    /** The stronger ones first. A device that a login never asks for would lock its user out. */
    public static List<Method> offered(Login login) {
        List<Method> possible = Methods.ALL.stream()
                .filter(method -> !Methods.isFallback(method) && isPossible(login.account(), method))
                .toList();
        List<Method> asked =
                possible.stream().filter(method -> isAskedFor(login, method)).toList();
        return asked.isEmpty() ? possible : asked;
    }

    public static Optional<Method> offered(Login login, String methodId) {
        return offered(login).stream()
                .filter(method -> method.id().equals(methodId))
                .findFirst();
    }

    /** The method to suggest to a user who has a device, and no phone behind it. */
    public static Optional<Method> backupPhone(Login login) {
        List<Device> devices = login.account().devices().all();
        boolean wanted = !devices.isEmpty()
                && !login.account().devices().isFull()
                && devices.stream().skip(1).noneMatch(device -> device.method() instanceof PhoneMethod);
        return offered(login).stream()
                .filter(method -> wanted && method instanceof PhoneMethod)
                .findFirst();
    }

    public static boolean offersTokens(Login login) {
        return isPossible(login.account(), Methods.BACKUP) && isAskedFor(login, Methods.BACKUP);
    }

    /** Whether codes already go to the account's address. */
    public static boolean hasOwnEmail(Account account) {
        return Methods.EMAIL.isAvailable(account)
                && account.devices().twinOf(Methods.EMAIL.newDevice(account)).isPresent();
    }

    /** The offer as templates see it. */
    public static List<Map<String, String>> view(List<Method> methods) {
        return methods.stream()
                .map(method -> Map.of("id", method.id(), "icon", DeviceCredentials.icon(method)))
                .toList();
    }

    private static boolean isPossible(Account account, Method method) {
        return method.isAvailable(account)
                && Actions.isEnabled(account.realm(), method.addActionId())
                && !(method.equals(Methods.EMAIL) && hasOwnEmail(account));
    }

    private static boolean isAskedFor(Login login, Method method) {
        String flowId = AuthenticationFlowResolver.resolveBrowserFlow(login.authSession())
                .getId();
        RealmModel realm = login.account().realm();
        List<String> steps = steps(realm, flowId).toList();
        boolean leftToGate = Actions.isEnabled(realm, Actions.GATE)
                && !steps.contains(NeededCondition.ID)
                && Methods.ALL.stream().map(Method::authenticatorId).noneMatch(steps::contains);
        return leftToGate
                || steps.contains(method.authenticatorId())
                || method.keycloakAuthenticatorId().filter(steps::contains).isPresent();
    }

    private static Stream<String> steps(RealmModel realm, String flowId) {
        return realm.getAuthenticationExecutionsStream(flowId)
                .filter(AuthenticationExecutionModel::isEnabled)
                .flatMap(step -> step.isAuthenticatorFlow()
                        ? steps(realm, step.getFlowId())
                        : Stream.ofNullable(step.getAuthenticator()));
    }
}
