package dev.twofactor.action;

import dev.twofactor.login.Login;
import dev.twofactor.policy.Enforcement;

/** An action that gives the user a factor. One that cannot be done in this login waits for a later one. */
abstract class EnrolmentAction extends DialogAction {
    EnrolmentAction(String id, String displayText) {
        super(id, displayText);
    }

    @Override
    boolean mustWait(Login login) {
        return super.mustWait(login) || needsFirstLogin(login);
    }

    /** A mailed link's actions end with it, so the user takes this one over. */
    @Override
    final void keepForLater(Login login) {
        if (login.origin().askedByAdmin().contains(getId())) {
            login.account().user().addRequiredAction(getId());
        }
    }

    // The mailbox is this user's one factor, and it takes their password as well to add another.
    private static boolean needsFirstLogin(Login login) {
        return login.origin().restsOnMailbox()
                && !login.proofs().allowChanges()
                && login.usableDevices().isEmpty()
                && new Enforcement(login).demand() == Enforcement.Demand.NOTHING;
    }
}
