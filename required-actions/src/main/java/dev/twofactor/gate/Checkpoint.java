package dev.twofactor.gate;

import dev.twofactor.login.Login;
import dev.twofactor.policy.Enforcement;
import dev.twofactor.settings.Actions;
import dev.twofactor.settings.Settings;
import dev.twofactor.step.PasswordGrant;
import dev.twofactor.wizard.Nudge;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.events.EventType;
import org.keycloak.models.RealmModel;

/** The end of every login: finds what the user still owes, and queues the required action that asks for it. */
public final class Checkpoint {
    private final Login login;
    private final RealmModel realm;
    private final Enforcement enforcement;

    Checkpoint(Login login) {
        this.login = login;
        this.realm = login.account().realm();
        this.enforcement = new Enforcement(login);
    }

    /** Keycloak calls for this after every flow and mailed link, and again after each required action. */
    public static void inspect(RequiredActionContext context) {
        Login login = Login.of(context);
        login.origin().noteFlowFinished();
        login.proofs().stamp();
        if (context.getEvent().getEvent().getType() == EventType.VERIFY_EMAIL) {
            login.proofs().verifiedAddress();
        }
        Checkpoint checkpoint = new Checkpoint(login);
        Enforcement.Demand demand = checkpoint.enforcement.demand();
        if (demand != Enforcement.Demand.NOTHING && checkpoint.hasGate()) {
            checkpoint.askWithoutPage(demand, context);
            demand = checkpoint.enforcement.demand();
        }
        login.proofs().publish();
        List<String> owed = checkpoint.owed(demand);
        owed.forEach(login.authSession()::addRequiredAction);
        if (owed.isEmpty() && new Nudge(login).begin()) {
            login.authSession().addRequiredAction(Settings.HOLDER);
        } // The wizard waits its turn, and no other action may run before the rest.
        owed.stream()
                .filter(action -> checkpoint.hasGate() && !action.equals(Settings.HOLDER))
                .findFirst()
                .ifPresent(action -> Precedence.give(action, context));
    }

    /** The required actions that have something to ask. */
    List<String> owed() {
        return owed(enforcement.demand());
    }

    private List<String> owed(Enforcement.Demand demand) {
        Optional<String> ofLogin = LinkHold.isHeld(login) ? Optional.of(Actions.GATE) : askerOf(demand);
        if (ofLogin.filter(Actions.GATE::equals).isPresent()) {
            return List.of(Actions.GATE);
        }

        return Stream.concat(askerBeforeChange().stream(), ofLogin.stream())
                .distinct()
                .toList();
    }

    Optional<String> askerBeforeChange() {
        return new PendingChanges(login)
                .obstacle()
                .flatMap(obstacle -> Actions.firstEnabled(realm, Actions.VERIFY, Actions.GATE));
    }

    boolean hasGate() {
        return Actions.isEnabled(realm, Actions.GATE);
    }

    private Optional<String> askerOf(Enforcement.Demand demand) {
        return switch (demand) {
            case NOTHING -> Optional.empty();
            case PROOF -> Actions.onGuard(realm);
            case DEVICE -> Actions.firstEnabled(realm, Settings.HOLDER, Actions.GATE);
            case REFUSAL -> Actions.firstEnabled(realm, Actions.GATE, Settings.HOLDER);
        };
    }

    private void askWithoutPage(Enforcement.Demand demand, RequiredActionContext context) {
        if (login.isPasswordGrant()) {
            PasswordGrant.refusal(login, demand).ifPresent(refusal -> Interruption.endGrant(login, refusal));
        } else if (demand == Enforcement.Demand.PROOF
                && !(login.hasBrowser() && enforcement.honourRememberedBrowser())) {
            Interruption.endIfSilent(login, context.getEvent());
        }
    }
}
