package dev.twofactor.step;

import dev.twofactor.login.Login;
import dev.twofactor.policy.Enforcement;
import org.keycloak.authentication.AuthenticationFlowContext;

/** The second factor of the password grant. */
public final class DirectGrantStep extends Step {
    public DirectGrantStep() {
        super("two-factor-direct-grant", "Two-factor: direct grant", "Takes the second factor in the parameter otp.");
    }

    @Override
    public void authenticate(AuthenticationFlowContext context) {
        Login login = Login.of(context);
        // Never failure: Keycloak would count the wrong code a second time.
        PasswordGrant.refusal(login, new Enforcement(login).demandOfStep()).ifPresentOrElse(context::challenge, () -> {
            login.proofs().publish();
            context.success();
        });
    }
}
