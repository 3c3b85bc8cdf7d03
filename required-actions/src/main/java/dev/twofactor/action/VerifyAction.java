package dev.twofactor.action;

import dev.twofactor.gate.PendingChanges;
import dev.twofactor.gate.Reproof;
import dev.twofactor.login.Login;
import dev.twofactor.page.Dialog;
import dev.twofactor.policy.Enforcement;
import dev.twofactor.settings.Actions;
import java.util.Optional;

/** Stands before Keycloak's own actions and asks for the second factor, as it does for a login where the gate is off. */
public final class VerifyAction extends GuardAction {
    public VerifyAction() {
        super(Actions.VERIFY, "Two-factor: verify before changes");
    }

    @Override
    Optional<Dialog> dialog(Login login) {
        return new PendingChanges(login)
                .obstacle()
                .or(() -> new Enforcement(login).demand() == Enforcement.Demand.PROOF
                        ? Optional.of(new Reproof(login))
                        : Optional.empty());
    }

    /** An app that asks for a second factor which the user does not have is told of an error, never of a success. */
    @Override
    boolean mustWait(Login login) {
        PendingChanges changes = new PendingChanges(login);
        return changes.requested().filter(getId()::equals).isPresent()
                && !login.devices().isEnabled()
                && changes.obstacle().isEmpty();
    }
}
