package dev.twofactor.gate;

import dev.twofactor.device.RememberedBrowser;
import dev.twofactor.device.RememberedBrowsers;
import dev.twofactor.login.Login;
import dev.twofactor.page.Page;
import org.keycloak.authentication.AuthenticatorUtil;
import org.keycloak.authentication.RequiredActionContext;

/** The box that a user ticks after a theft: with a change of factors, their other sessions and remembered browsers end. */
public final class SignOutElsewhere {
    private static final String FIELD = "logout-sessions";
    private static final String DUE = "sign-out-elsewhere";

    private SignOutElsewhere() {}

    static Page offer(Page page, Login login) {
        return page.with("logoutSessions", login.form().isTicked(FIELD));
    }

    /** For the request in which a change was made. */
    static void noteChange(Login login) {
        if (login.form().isTicked(FIELD)) {
            login.notes().mark(DUE);
        }
    }

    public static void carryOut(Login login, RequiredActionContext context) {
        if (!login.notes().has(DUE)) {
            return;
        }
        login.notes().remove(DUE);
        AuthenticatorUtil.logoutOtherSessions(context);
        RememberedBrowsers browsers = new RememberedBrowsers(login.account());
        String own = browsers.recognise().map(RememberedBrowser::id).orElse("");
        browsers.all().stream()
                .map(RememberedBrowser::id)
                .filter(id -> !id.equals(own))
                .forEach(browsers::revoke);
    }
}
