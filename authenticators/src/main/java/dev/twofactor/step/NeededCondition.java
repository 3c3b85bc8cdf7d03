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
        Enforcement enforcement = new Enforcement(login);
        boolean gate = Actions.isEnabled(
                context.getRealm(), Actions.GATE); // Without the gate nothing else stands before a link.
        boolean needed = enforcement.demandOfStep() == Enforcement.Demand.PROOF
                || (!gate && login.origin().isLinking() && !login.proofs().isVerified())
                || (login.proofs().provedMethod().isEmpty() && !login.isImpersonated() && StepUp.isUnderWay(context));
        if (needed) {
            devices.tidy();
            login.startClock();
        }
        return needed && !(gate && (hasNoStep(login) || (enforcement.needsOwnPage() && !StepUp.isUnderWay(context))));
    }

    // No step can ask for a method whose JAR is gone, and Keycloak would blame the password. The gate says what to do.
    private static boolean hasNoStep(Login login) {
        return login.devices().usable().stream().allMatch(device -> device.method() instanceof Absent);
    }
}
