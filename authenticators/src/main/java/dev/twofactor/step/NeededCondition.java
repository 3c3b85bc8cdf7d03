package dev.twofactor.step;

import dev.twofactor.device.Devices;
import dev.twofactor.login.Login;
import dev.twofactor.method.Absent;
import dev.twofactor.policy.Enforcement;
import dev.twofactor.settings.Actions;
import org.keycloak.authentication.AuthenticationFlowContext;

/** True when the user has a device and this login has yet to prove one. */
public final class NeededCondition extends Condition {

    public static final String ID = "two-factor-needed";

    public NeededCondition() {
        super(ID, "two-factor needed", "True when the user has a device and this login has yet to prove one.");
    }

    @Override
    public boolean matchCondition(AuthenticationFlowContext context) {
        if (context.getUser() == null) {
            return false;
        }
        Login login = Login.of(context);
        StepUp.grantIfProved(login, context);
        Devices devices = login.devices();
        if (!devices.isEnabled()) {
            login.proofs().noteNotAsked();
            return false;
        }
        boolean needed = new Enforcement(login).demandOfStep() == Enforcement.Demand.PROOF
                || (login.proofs().provedMethod().isEmpty() && !login.isImpersonated() && StepUp.isUnderWay(context));
        if (needed) {
            devices.tidy();
            login.startClock();
        }
        return needed && !isLeftToGate(login);
    }

    // No step can ask for a method whose JAR is gone, and Keycloak would blame the password. The gate says what to do.
    private static boolean isLeftToGate(Login login) {
        return Actions.isEnabled(login.account().realm(), Actions.GATE)
                && login.devices().usable().stream().allMatch(device -> device.method() instanceof Absent);
    }
}
