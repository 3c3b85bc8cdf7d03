package dev.twofactor.step;

import dev.twofactor.login.Login;
import dev.twofactor.policy.Enforcement;
import dev.twofactor.settings.Actions;
import dev.twofactor.settings.Settings;
import org.keycloak.authentication.AuthenticationFlowContext;

/** Ends a flow. The required actions do what the policy demands; this step refuses the login where they could not. */
public final class PolicyStep extends Step {

    public PolicyStep() {
        super(
                "two-factor-policy",
                "Two-factor: policy",
                "Ends a flow: records how the user was verified, and applies the require-for settings.");
    }

    @Override
    public void authenticate(AuthenticationFlowContext context) {
        Login login = Login.of(context);
        // Keycloak's own steps do not watch our clock.
        if (login.isTimedOut() && !login.proofs().isVerified()) {
            context.forceChallenge(StartOver.afterTimeout(login));
            return;
        }
        login.proofs().publish();
        switch (new Enforcement(login).demand()) {
            case NOTHING -> context.success();
            case PROOF ->
                handOver(
                        login,
                        Actions.firstEnabled(context.getRealm(), Actions.GATE).orElse(Actions.VERIFY),
                        context);
            case DEVICE -> handOver(login, Settings.HOLDER, context);
            case REFUSAL -> context.challenge(Denial.of(login).draw(context.form()));
        }
    }

    private static void handOver(Login login, String action, AuthenticationFlowContext context) {
        if (Actions.isEnabled(context.getRealm(), action)) {

            context.success();
        } else {
            context.challenge(Denial.actionMissing(login, action).draw(context.form()));
        }
    }
}
