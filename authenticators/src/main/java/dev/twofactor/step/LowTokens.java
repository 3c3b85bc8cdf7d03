package dev.twofactor.step;

import dev.twofactor.account.Account;
import dev.twofactor.login.Login;
import dev.twofactor.method.Methods;
import dev.twofactor.policy.Actions;

/** The prompt for new backup tokens, which the user may decline. */
public final class LowTokens {

    private static final String PROMPTED = "tokens-prompted";

    private LowTokens() {}

    static void promptIfFew(Login login) {
        Account account = login.account();
        String action = Methods.BACKUP.addActionId();
        if (account.backupTokens().areFew() && Actions.isEnabled(account.realm(), action)) {
            login.notes().mark(PROMPTED);
            login.authSession().addRequiredAction(action);
        }
    }

    /** False where an admin asked for the new set too. */
    public static boolean mayDecline(Login login) {
        return login.notes().has(PROMPTED)
                && login.account().user().getRequiredActionsStream().noneMatch(Methods.BACKUP.addActionId()::equals);
    }
}
