package dev.twofactor.admin.install;

import dev.twofactor.spi.GlobalListener;
import org.keycloak.events.EventListenerProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;

/** Registers {@link Newcomers}. */
public final class NewcomersFactory extends GlobalListener {
    public NewcomersFactory() {
        super("two-factor-install");
    }

    @Override
    public EventListenerProvider create(KeycloakSession session) {
        return new Newcomers(session);
    }

    @Override
    public void postInit(KeycloakSessionFactory factory) {
        factory.register(Newcomers::onProviderEvent);
    }
}
