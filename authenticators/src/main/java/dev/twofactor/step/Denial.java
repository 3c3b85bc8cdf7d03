package dev.twofactor.step;

import dev.twofactor.login.Login;
import dev.twofactor.page.Page;
import dev.twofactor.policy.Decision;
import dev.twofactor.policy.Enforcement;
import org.jboss.logging.Logger;
import org.keycloak.events.Errors;
import org.keycloak.events.EventType;

/** Turns away a user whom the policy covers. */
public final class Denial {

    private static final String NOT_ENROLLED = "two_factor_not_enrolled";

    private static final Logger LOG = Logger.getLogger(Denial.class);

    private Denial() {}

    /** For {@link Enforcement.Demand#REFUSAL}, and wherever enrolment is forbidden. */
    public static Page of(Login login) {
        Decision decision = new Enforcement(login).decision();
        login.newEvent().event(EventType.LOGIN).error(errorOf(decision));
        return switch (decision) {
            case BLOCKED -> Page.stop("blocked");
            case ELSEWHERE -> Page.stop("elsewhere");
            case UNMEETABLE -> Page.stop("unavailable");
            case NO_MFA -> Page.replacedBy(() -> NoAuthnContext.answer(login));
            default -> Page.stop(login.devices().isEnabled() ? "tooWeak" : "notEnrolled");
        };
    }

    static String errorOf(Decision decision) {
        return switch (decision) {
            case BLOCKED -> "two_factor_blocked";
            case ELSEWHERE, UNMEETABLE, NO_MFA -> "two_factor_rule_not_met";
            default -> NOT_ENROLLED;
        };
    }

    public static Page actionMissing(Login login, String action) {
        LOG.warnf(
                "User %s of realm %s must be verified, and the required action %s is not enabled",
                login.account().user().getId(), login.account().realm().getName(), action);
        login.newEvent().event(EventType.LOGIN).error(Errors.ACCESS_DENIED);
        return Page.stop("unavailable");
    }
}
