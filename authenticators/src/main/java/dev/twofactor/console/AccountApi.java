package dev.twofactor.console;

import dev.twofactor.login.SessionFacts;
import dev.twofactor.policy.RemovalRule;
import dev.twofactor.store.Account;
import jakarta.ws.rs.HttpMethod;
import java.util.Optional;
import org.keycloak.models.KeycloakContext;
import org.keycloak.models.KeycloakSession;

/** The account API, which removes credentials and changes the address for anyone with a token. */
final class AccountApi {

    private AccountApi() {}

    static boolean isDeleting(KeycloakSession session) {
        return HttpMethod.DELETE.equals(session.getContext().getHttpRequest().getHttpMethod());
    }

    /** Whether the request's token may remove the credential that its path names. */
    static boolean mayDelete(Account account) {
        KeycloakContext context = account.session().getContext();
        String path = context.getUri().getPath().replaceFirst("/+$", "");
        String credentialId = path.substring(path.lastIndexOf('/') + 1);
        return facts(account).filter(facts -> facts.hasFreshProof(account)).isPresent()
                && !RemovalRule.isLastRequired(account, credentialId, null);
    }

    static boolean isImpersonated(KeycloakSession session) {
        return Optional.ofNullable(session.getContext().getUserSession())
                .filter(SessionFacts::isImpersonated)
                .isPresent();
    }

    /** What the session of the request's token has proved. */
    static Optional<SessionFacts> facts(Account account) {
        return Optional.ofNullable(account.session().getContext().getUserSession())
                .map(userSession -> new SessionFacts(account.session(), userSession));
    }
}
