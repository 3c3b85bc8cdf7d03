package dev.twofactor.policy;

import dev.twofactor.login.Login;
import dev.twofactor.login.MfaRequest;
import dev.twofactor.rules.Network;
import dev.twofactor.rules.Rules;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The evidence of a login that is under way. */
record LoginEvidence(Login login, BooleanSupplier putOff) implements Evidence {
    @Override
    public boolean meets(Rules rules) {
        return login.proofs().meet(rules);
    }

    @Override
    public boolean isRemembered() {
        return login.proofs().isRemembered();
    }

    @Override
    public boolean isByPass() {
        return login.proofs().isByPass();
    }

    @Override
    public boolean mayTakeOver() {
        return login.origin().mayTakeOver();
    }

    @Override
    public boolean isResetting() {
        return login.origin().isResetting();
    }

    @Override
    public boolean resumesSignUp() {
        return login.origin().resumesSignUp();
    }

    /** A password grant's address is often a server's. */
    @Override
    public boolean isFromExemptNetwork() {
        List<Network> networks = login.account().settings().get(PolicySettings.EXEMPT_NETWORKS);
        return !networks.isEmpty()
                && login.hasBrowser()
                && !login.isPasswordGrant()
                && networks.stream()
                        .anyMatch(network -> network.has(login.account()
                                .session()
                                .getContext()
                                .getConnection()
                                .getRemoteAddr()));
    }

    @Override
    public boolean hasPutOff() {
        return putOff.getAsBoolean();
    }

    @Override
    public MfaRequest mfaRequest() {
        return MfaRequest.of(login.authSession());
    }

    @Override
    public List<String> askedByAdmin() {
        return login.origin().askedByAdmin();
    }
}
