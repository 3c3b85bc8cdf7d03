package dev.twofactor.action;

import dev.twofactor.gate.PendingChanges;
import dev.twofactor.login.Login;
import dev.twofactor.policy.Enforcement;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.services.resources.LoginActionsService;

/** An action that stands before others. Cancelling it cancels the one that an app asked for. */
abstract class GuardAction extends DialogAction {
    GuardAction(String id, String displayText) {
        super(id, displayText);
    }

    @Override
    boolean mustWait(Login login) {
        return false;
    }

    @Override
    final boolean mayCancel(Login login) {
        PendingChanges changes = new PendingChanges(login);
        Enforcement.Demand demand = new Enforcement(login).demand();
        return changes.requested().isPresent()
                && !changes.anyRequired()
                && demand != Enforcement.Demand.PROOF
                && demand != Enforcement.Demand.REFUSAL;
    }

    @Override
    public void processAction(RequiredActionContext context) {
        Login login = Login.of(context);
        if (login.form().has(LoginActionsService.CANCEL_AIA) && mayCancel(login)) {
            String requested = new PendingChanges(login).requested().orElseThrow();
            AuthenticationManager.setKcActionStatus(
                    requested, RequiredActionContext.KcActionStatus.CANCELLED, login.authSession());
            context.success();
        } else {
            super.processAction(context);
        }
    }
}
