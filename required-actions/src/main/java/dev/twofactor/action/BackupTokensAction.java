package dev.twofactor.action;

import dev.twofactor.enrol.TokenRenewal;
import dev.twofactor.gate.DeadEnd;
import dev.twofactor.gate.GuardedChange;
import dev.twofactor.login.Login;
import dev.twofactor.method.Methods;
import dev.twofactor.page.Dialog;
import dev.twofactor.step.LowTokens;
import java.util.Optional;

/** Makes a set of backup tokens. */
public final class BackupTokensAction extends EnrolmentAction {

    public BackupTokensAction() {
        super(Methods.BACKUP.addActionId(), "Two-factor: make backup tokens");
    }

    @Override
    Optional<Dialog> dialog(Login login) {
        return Optional.of(
                login.account().devices().isEnabled()
                        ? new GuardedChange(login, new TokenRenewal(login))
                        : DeadEnd.because("noDevice"));
    }

    /** An admin may ask for tokens and for a first device at once. */
    @Override
    boolean mustWait(Login login) {
        return super.mustWait(login) || (!login.account().devices().isEnabled() && !mayCancel(login));
    }

    @Override
    boolean mayPutOff(Login login) {
        return LowTokens.mayDecline(login);
    }
}
