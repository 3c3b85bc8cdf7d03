package dev.twofactor.action;

import dev.twofactor.enrol.Enrolments;
import dev.twofactor.gate.DeadEnd;
import dev.twofactor.gate.GuardedChange;
import dev.twofactor.login.Login;
import dev.twofactor.page.Dialog;
import dev.twofactor.step.LowTokens;
import java.util.Optional;

/** Makes a set of the tokens that stand in for a lost device. */
public abstract class FallbackAction extends EnrolmentAction {

    protected FallbackAction(String id, String tokens) {
        super(id, "Two-factor: make " + tokens);
    }

    @Override
    Optional<Dialog> dialog(Login login) {
        return Optional.of(
                login.devices().isEnabled()
                        ? new GuardedChange(
                                login, Enrolments.of(login, login.methods().fallback()))
                        : DeadEnd.because("noDevice"));
    }

    /** An admin may ask for tokens and for a first device at once. */
    @Override
    boolean mustWait(Login login) {
        return super.mustWait(login) || (!login.devices().isEnabled() && !mayCancel(login));
    }

    @Override
    boolean mayPutOff(Login login) {
        return LowTokens.mayDecline(login);
    }
}
