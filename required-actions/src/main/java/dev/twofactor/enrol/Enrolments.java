package dev.twofactor.enrol;

import dev.twofactor.gate.DeadEnd;
import dev.twofactor.login.Login;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Method;
import dev.twofactor.method.OnePageEnrolment;
import dev.twofactor.page.Dialog;
import dev.twofactor.policy.Enforcement;
import dev.twofactor.settings.Actions;
import dev.twofactor.step.NeededCondition;
import dev.twofactor.store.Account;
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
        if (method instanceof OwnDialog own) {
            return own.dialog(login);
        }
        return method instanceof OnePageEnrolment page ? new OnePage(login, page) : DeadEnd.because("notOffered");
    }

    public static Dialog firstTokens(Login login) {
        return ((OwnDialog) login.methods().fallback()).firstDialog(login);
    }

    /** The stronger ones first. A device that a login never asks for would lock its user out. */
    public static List<Method> offered(Login login) {
        Enforcement enforcement = new Enforcement(login);
        boolean forRule = !enforcement.rules().isEmpty() && enforcement.demand() == Enforcement.Demand.DEVICE;
        List<Method> possible = login.methods()
                .primary()
                .filter(method -> !forRule || enforcement.rules().take(method.id()))
                .filter(method -> isPossible(login.account(), method))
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
        List<Device> devices = login.devices().all();
        boolean wanted = !devices.isEmpty()
                && !login.devices().isFull()
                && devices.stream().skip(1).noneMatch(device -> device.method() instanceof Can.ReachPhone);
        return offered(login).stream()
                .filter(method -> wanted && method instanceof Can.ReachPhone)
                .findFirst();
    }

    public static boolean offersTokens(Login login) {
        Method fallback = login.methods().fallback();
        return isPossible(login.account(), fallback) && isAskedFor(login, fallback);
    }

    public static boolean isDone(Account account, Method method) {
        return method instanceof OwnDialog own && own.isDone(account);
    }

    /** The offer as templates see it. */
    public static List<Map<String, String>> view(List<Method> methods) {
        return methods.stream()
                .map(method -> Map.of("id", method.id(), "icon", method.icon()))
                .toList();
    }

    private static boolean isPossible(Account account, Method method) {
        return method.isAvailable(account)
                && Actions.isEnabled(account.realm(), method.addActionId())
                && !isDone(account, method);
    }

    private static boolean isAskedFor(Login login, Method method) {
        String flowId = AuthenticationFlowResolver.resolveBrowserFlow(login.authSession())
                .getId();
        RealmModel realm = login.account().realm();
        List<String> steps = steps(realm, flowId).toList();
        boolean leftToGate = Actions.isEnabled(realm, Actions.GATE)
                && !steps.contains(NeededCondition.ID)
                && login.methods().all().stream().map(Method::authenticatorId).noneMatch(steps::contains);
        return leftToGate || steps.stream().map(login.methods()::byStep).anyMatch(Optional.of(method)::equals);
    }

    private static Stream<String> steps(RealmModel realm, String flowId) {
        return realm.getAuthenticationExecutionsStream(flowId)
                .filter(AuthenticationExecutionModel::isEnabled)
                .flatMap(step -> step.isAuthenticatorFlow()
                        ? steps(realm, step.getFlowId())
                        : Stream.ofNullable(step.getAuthenticator()));
    }
}
