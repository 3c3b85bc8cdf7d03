package dev.twofactor.console;

import dev.twofactor.spi.GlobalListener;
import org.keycloak.events.EventListenerProvider;
import org.keycloak.models.KeycloakSession;

/** Registers {@link OutsideChanges}. */
public final class OutsideChangesFactory extends GlobalListener {
    public OutsideChangesFactory() {
        super("two-factor");
    }

    @Override
    public EventListenerProvider create(KeycloakSession session) {
        return new OutsideChanges(session);
    }
}
