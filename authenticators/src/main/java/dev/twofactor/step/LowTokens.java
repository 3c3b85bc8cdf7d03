package dev.twofactor.step;

import dev.twofactor.login.Login;
import dev.twofactor.method.Tokens;
import dev.twofactor.settings.Actions;
import dev.twofactor.store.Account;

/** The prompt for new backup tokens, which the user may decline. */
public final class LowTokens {

    private static final String PROMPTED = "tokens-prompted";

    private LowTokens() {}

    static void promptIfFew(Login login) {
        Account account = login.account();
        String action = login.methods().fallback().addActionId();
        if (Tokens.of(account).areFew() && Actions.isEnabled(account.realm(), action)) {
            login.notes().mark(PROMPTED);
            login.authSession().addRequiredAction(action);
        }
    }

    /** False where an admin asked for the new set too. */
    public static boolean mayDecline(Login login) {
        return login.notes().has(PROMPTED)
                && login.account()
                        .user()
                        .getRequiredActionsStream()
                        .noneMatch(login.methods().fallback().addActionId()::equals);
    }
}
