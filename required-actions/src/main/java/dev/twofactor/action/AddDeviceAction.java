package dev.twofactor.action;

import dev.twofactor.enrol.Enrolments;
import dev.twofactor.enrol.OwnDialog;
import dev.twofactor.gate.DeadEnd;
import dev.twofactor.gate.GuardedChange;
import dev.twofactor.gate.Reproof;
import dev.twofactor.login.Login;
import dev.twofactor.method.Method;
import dev.twofactor.page.Dialog;
import dev.twofactor.spi.SupportedSpi;
import java.util.Optional;
import org.keycloak.sessions.CommonClientSessionModel;

/** Adds a device of one method. */
@SupportedSpi
public abstract class AddDeviceAction extends EnrolmentAction {
    private final String methodId;

    /** The device finishes "Two-factor: add …", which admins see among the required actions. */
    protected AddDeviceAction(String methodId, String device) {
        super("two-factor-add-" + methodId, "Two-factor: add " + device);
        this.methodId = methodId;
    }

    @Override
    final Optional<Dialog> dialog(Login login) {
        Optional<Dialog> obstacle = obstacle(login);
        if (obstacle.isPresent()) {
            return obstacle;
        }
        Method method = login.methods().orAbsent(methodId);
        // An admin's action on a user who has the device is done, but only for a login that has shown it.
        if (Enrolments.isDone(login.account(), method)) {
            return login.proofs().isVerified() || login.proofs().allowChanges()
                    ? Optional.empty()
                    : Optional.of(new Reproof(login));
        }
        return Optional.of(new GuardedChange(login, Enrolments.of(login, method)));
    }

    /** A user who has proved a device is not shut out by an admin's wish for one that cannot be added. A flow's demand stands. */
    @Override
    final boolean mustWait(Login login) {
        return super.mustWait(login)
                || ((obstacle(login).isPresent() || login.devices().isFull())
                        && login.proofs().isVerified()
                        && login.origin().askedByAdmin().contains(getId())
                        && !login.authSession()
                                .getExecutionStatus()
                                .containsValue(CommonClientSessionModel.ExecutionStatus.SETUP_REQUIRED));
    }

    private Optional<Dialog> obstacle(Login login) {
        Method method = login.methods().orAbsent(methodId);
        if (method instanceof OwnDialog own) {
            return own.obstacle(login.account());
        }
        return method.isAvailable(login.account()) ? Optional.empty() : Optional.of(DeadEnd.because("notOffered"));
    }
}
