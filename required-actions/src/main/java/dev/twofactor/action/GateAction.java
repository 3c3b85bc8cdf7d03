package dev.twofactor.action;

import dev.twofactor.gate.DeadEnd;
import dev.twofactor.gate.LastQuestion;
import dev.twofactor.gate.LinkHold;
import dev.twofactor.gate.PendingChanges;
import dev.twofactor.login.Login;
import dev.twofactor.page.Dialog;
import dev.twofactor.policy.Enforcement;
import dev.twofactor.settings.Actions;
import dev.twofactor.settings.Settings;
import dev.twofactor.step.Denial;
import dev.twofactor.step.StartOver;
import java.util.Optional;
import org.keycloak.authentication.RequiredActionContext;

/** Asks for whatever a login still owes after its flow, whichever flow that was. */
public final class GateAction extends GuardAction {
    public GateAction() {
        super(Actions.GATE, "Two-factor: gate for every login");
    }

    @Override
    Optional<Dialog> dialog(Login login) {
        return switch (new Enforcement(login).demand()) {
            case PROOF -> Optional.of(LastQuestion.of(login));
            case REFUSAL -> Optional.of(DeadEnd.refusal(login));
            case DEVICE ->
                Actions.isEnabled(login.account().realm(), Settings.HOLDER)
                        ? new PendingChanges(login).obstacle()
                        : Optional.of(new DeadEnd(() -> Denial.actionMissing(login, Settings.HOLDER)));
            case NOTHING -> new PendingChanges(login).obstacle();
        };
    }

    @Override
    public void requiredActionChallenge(RequiredActionContext context) {
        Login login = Login.of(context);
        if (owesProof(login)) {
            login.devices().tidy();
            login.startClock();
        }
        if (!timesOut(login, context)) {
            super.requiredActionChallenge(context);
        }
    }

    @Override
    public void processAction(RequiredActionContext context) {
        if (!timesOut(Login.of(context), context)) {
            super.processAction(context);
        }
    }

    @Override
    void finish(Login login, RequiredActionContext context) {
        if (LinkHold.isHeld(login)) {
            context.challenge(LinkHold.release(login));
        } else {
            context.success();
        }
    }

    private static boolean timesOut(Login login, RequiredActionContext context) {
        boolean late = login.isTimedOut() && owesProof(login);
        if (late) {
            context.challenge(StartOver.afterTimeout(login));
        }
        return late;
    }

    private static boolean owesProof(Login login) {
        return new Enforcement(login).demand() == Enforcement.Demand.PROOF;
    }
}
