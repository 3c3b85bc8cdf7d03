package dev.twofactor.console;

import dev.twofactor.login.Login;
import dev.twofactor.store.Account;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.ClientModel;
import org.keycloak.models.KeycloakSession;

/**
 * Whoever is changing an account through Keycloak's own pages or its account API.
 *
 * @param login empty for the account API
 */
record Requester(Account account, Optional<Login> login) {
    static Requester of(Account account) {
        KeycloakSession session = account.session();
        return new Requester(
                account,
                Optional.ofNullable(session.getContext().getAuthenticationSession())
                        .filter(authSession -> account.user().equals(authSession.getAuthenticatedUser()))
                        .flatMap(authSession -> Login.ifUserIsKnown(session, authSession)));
    }

    boolean hasFreshProof() {
        return login.map(known -> known.proofs().isFresh())
                .orElseGet(() -> AccountApi.facts(account)
                        .filter(facts -> facts.hasFreshProof(account))
                        .isPresent());
    }

    @Nullable
    ClientModel client() {
        return login.map(known -> known.authSession().getClient()).orElse(null);
    }

    /** Their own change takes nothing from what they proved. */
    void renewProof() {
        login.ifPresentOrElse(
                known -> known.proofs().renew(),
                () -> AccountApi.facts(account).ifPresent(facts -> facts.renew(account)));
    }
}
