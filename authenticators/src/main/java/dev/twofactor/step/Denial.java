package dev.twofactor.step;

import dev.twofactor.login.Login;
import dev.twofactor.page.Page;
import org.jboss.logging.Logger;
import org.keycloak.events.Errors;
import org.keycloak.events.EventType;

/** Turns away a user whom the policy covers. */
public final class Denial {

    static final String NOT_ENROLLED = "two_factor_not_enrolled";

    private static final Logger LOG = Logger.getLogger(Denial.class);

    private Denial() {}

    public static Page notEnrolled(Login login) {
        login.newEvent().event(EventType.LOGIN).error(NOT_ENROLLED);
        return Page.stop("notEnrolled");
    }

    public static Page actionMissing(Login login, String action) {
        LOG.warnf(
                "User %s of realm %s must be verified, and the required action %s is not enabled",
                login.account().user().getId(), login.account().realm().getName(), action);
        login.newEvent().event(EventType.LOGIN).error(Errors.ACCESS_DENIED);
        return Page.stop("unavailable");
    }
}
