package dev.twofactor.send;

import dev.twofactor.gateway.Deadline;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.settings.MissingSecretException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.keycloak.models.KeycloakSession;

/** Hands one message to the first of some gateways that takes it, within one deadline. */
public final class Failover {
    /** Less is not worth a try that would end as possibly sent. */
    private static final Duration LEAST_TIME = Duration.ofMillis(500);

    private final KeycloakSession session;
    private final String code;
    private final List<Failure> failures = new ArrayList<>();

    /** Its reason holds no code. */
    public record Failure(String gateway, String reason, GatewayException.Outcome outcome) {}

    public record Taken<T>(String gateway, T answer) {}

    @FunctionalInterface
    public interface Handover<T> {
        T to(String gateway) throws GatewayException;
    }

    public Failover(KeycloakSession session, String code) {
        this.session = session;
        this.code = code;
    }

    /** Goes on only from a gateway that has certainly not taken the message. */
    public <T> Optional<Taken<T>> send(List<String> gateways, Handover<T> handover) {
        Deadline deadline = Deadline.start(session);
        try (deadline) {
            for (String gateway : gateways) {
                try {
                    return Optional.of(new Taken<>(gateway, handover.to(gateway)));
                } catch (GatewayException e) {
                    fail(gateway, String.valueOf(e.getMessage()), e.outcome());
                } catch (MissingSecretException e) {
                    fail(gateway, String.valueOf(e.getMessage()), GatewayException.Outcome.NOT_SENT);
                } catch (RuntimeException e) {
                    // Without the message, in which a third party's gateway may quote its credentials.
                    fail(gateway, "it failed with " + e.getClass().getName(), GatewayException.Outcome.POSSIBLY_SENT);
                }
                if (failures.get(failures.size() - 1).outcome() != GatewayException.Outcome.NOT_SENT
                        || Deadline.left(session).compareTo(LEAST_TIME) < 0) {
                    break;
                }
            }
        }
        return Optional.empty();
    }

    public List<Failure> failures() {
        return List.copyOf(failures);
    }

    private void fail(String gateway, String reason, GatewayException.Outcome outcome) {
        failures.add(new Failure(gateway, reason.replace(code, "[code]"), outcome));
    }
}
