package dev.twofactor.spi;

import org.keycloak.events.Event;
import org.keycloak.events.EventListenerProvider;
import org.keycloak.events.EventListenerProviderFactory;
import org.keycloak.events.admin.AdminEvent;

/** Hears the events of every realm. No realm lists it, so none can drop it by mistake or miss it once the JAR is gone. */
public abstract class GlobalListener implements EventListenerProviderFactory, StatelessFactory<EventListenerProvider> {
    private final String id;

    /** Deaf to what it does not override. */
    public interface Listener extends EventListenerProvider {
        @Override
        default void onEvent(Event event) {}

        @Override
        default void onEvent(AdminEvent event, boolean includeRepresentation) {}

        @Override
        default void close() {}
    }

    protected GlobalListener(String id) {
        this.id = id;
    }

    @Override
    public final String getId() {
        return id;
    }

    @Override
    public final boolean isGlobal() {
        return true;
    }
}
