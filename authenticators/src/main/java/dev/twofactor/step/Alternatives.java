package dev.twofactor.step;

import dev.twofactor.login.Login;
import dev.twofactor.method.Device;
import dev.twofactor.method.Method;
import dev.twofactor.method.SentCodeMethod;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.authentication.AuthenticationSelectionOption;
import org.keycloak.models.AuthenticationExecutionModel;
import org.keycloak.models.Constants;

/** Our steps that stand beside this one as its equals, so that any of them would pass the same subflow. */
final class Alternatives {
    private final Login login;
    private final AuthenticationFlowContext context;
    private final String chosenNote;

    Alternatives(Login login, AuthenticationFlowContext context) {
        this.login = login;
        this.context = context;
        this.chosenNote = "chosen-step." + context.getExecution().getParentFlow();
    }

    /** Notes what the user picked under "Try another way". Returns whether they did in this request. */
    boolean notePick() {
        boolean picked = login.form().has(Constants.AUTHENTICATION_EXECUTION);
        if (picked) {
            login.notes().set(chosenNote, login.form().text(Constants.AUTHENTICATION_EXECUTION));
        }
        return picked;
    }

    /** The step whose page is due. On a reload Keycloak runs the default device's step, whatever was picked. */
    AuthenticationExecutionModel chosen() {
        return login.notes()
                .get(chosenNote)
                .flatMap(id -> peers().filter(step -> step.getId().equals(id)).findFirst())
                .orElse(context.getExecution());
    }

    boolean include(Method method) {
        return peers().anyMatch(step -> method.authenticatorId().equals(step.getAuthenticator()));
    }

    /** Where picking each step would send a code, by the step's id. */
    Map<String, String> destinations(List<Device> devices) {
        Map<String, String> destinations = new HashMap<>();
        peers().forEach(step -> devices.stream()
                .filter(device -> device.method() instanceof SentCodeMethod
                        && device.method().authenticatorId().equals(step.getAuthenticator()))
                .findFirst()
                .ifPresent(device -> destinations.put(step.getId(), device.description())));
        return destinations;
    }

    Optional<Method> methodOf(AuthenticationExecutionModel step) {
        return login.methods().all().stream()
                .filter(method -> method.authenticatorId().equals(step.getAuthenticator()))
                .findFirst();
    }

    private Stream<AuthenticationExecutionModel> peers() {
        AuthenticationExecutionModel own = context.getExecution();
        return context.getAuthenticationSelections().stream()
                .map(AuthenticationSelectionOption::getAuthenticationExecution)
                .filter(step -> own.isAlternative()
                        && step.isAlternative()
                        && own.getParentFlow().equals(step.getParentFlow()))
                .filter(step -> methodOf(step).isPresent());
    }
}
