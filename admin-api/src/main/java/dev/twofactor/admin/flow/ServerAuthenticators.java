package dev.twofactor.admin.flow;

import dev.twofactor.method.Methods;
import org.jspecify.annotations.Nullable;
import org.keycloak.authentication.Authenticator;
import org.keycloak.authentication.AuthenticatorFactory;
import org.keycloak.authentication.authenticators.conditional.ConditionalAuthenticator;
import org.keycloak.models.KeycloakSession;

/** The authenticators of the running server. */
public record ServerAuthenticators(KeycloakSession session) implements Authenticators {
    @Override
    public Methods methods() {
        return Methods.of(session);
    }

    @Override
    public boolean exists(String provider) {
        return factory(provider) != null;
    }

    @Override
    public boolean isCondition(String provider) {
        AuthenticatorFactory factory = factory(provider);
        return factory != null && factory.create(session) instanceof ConditionalAuthenticator;
    }

    @Override
    public boolean allowsSetup(String provider) {
        AuthenticatorFactory factory = factory(provider);
        return factory != null && factory.isUserSetupAllowed();
    }

    private @Nullable AuthenticatorFactory factory(String provider) {
        return (AuthenticatorFactory)
                session.getKeycloakSessionFactory().getProviderFactory(Authenticator.class, provider);
    }
}
