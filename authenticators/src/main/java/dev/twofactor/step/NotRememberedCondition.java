package dev.twofactor.step;

import dev.twofactor.device.RememberedBrowsers;
import dev.twofactor.login.Login;
import dev.twofactor.policy.Enforcement;
import org.keycloak.authentication.AuthenticationFlowContext;

/** False on a browser that this user had remembered, which then counts as the login's proof. */
public final class NotRememberedCondition extends Condition {

    static final String ID = "two-factor-not-remembered";

    public NotRememberedCondition() {
        super(ID, "browser not remembered", "False on a browser that this user had remembered.");
    }

    @Override
    public boolean matchCondition(AuthenticationFlowContext context) {
        if (context.getUser() == null) {
            return true;
        }
        return StepUp.isUnderWay(context) || !new Enforcement(Login.of(context)).honourRememberedBrowser();
    }

    /** Has the account console list remembered browsers. */
    @Override
    public String getReferenceCategory() {
        return RememberedBrowsers.TYPE;
    }
}
