package dev.twofactor.gateway;

import dev.twofactor.spi.Internal;
import dev.twofactor.spi.SupportedSpi;
import java.time.Duration;
import org.keycloak.models.KeycloakSession;

/** The one deadline that all the requests of a send share, whichever gateways make them. */
@SupportedSpi
public final class Deadline implements AutoCloseable {
    private static final String END = Deadline.class.getName();

    private final KeycloakSession session;

    private Deadline(KeycloakSession session) {
        this.session = session;
    }

    /** At most {@link PhoneGateway#DEADLINE}, and less for a gateway that is not the first to be tried. */
    public static Duration left(KeycloakSession session) {
        Long end = session.getAttribute(END, Long.class);
        return end == null ? PhoneGateway.DEADLINE : Duration.ofNanos(Math.max(0, end - System.nanoTime()));
    }

    @Internal
    public static Deadline start(KeycloakSession session) {
        session.setAttribute(END, System.nanoTime() + PhoneGateway.DEADLINE.toNanos());
        return new Deadline(session);
    }

    @Internal
    @Override
    public void close() {
        session.removeAttribute(END);
    }
}
