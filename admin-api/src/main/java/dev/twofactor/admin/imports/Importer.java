package dev.twofactor.admin.imports;

import dev.twofactor.importfile.Entry;
import dev.twofactor.method.Refusal;
import dev.twofactor.store.Claims;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jboss.logging.Logger;
import org.keycloak.events.admin.OperationType;
import org.keycloak.events.admin.ResourceType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.utils.KeycloakModelUtils;
import org.keycloak.services.resources.admin.AdminEventBuilder;

/** Moves users in, a few to a transaction. A dry run does the same work and rolls it back. */
final class Importer {
    private static final Logger LOG = Logger.getLogger(Importer.class);
    private static final int USERS_PER_TRANSACTION = 20;
    private static final String TURN = "import";
    private static final Duration LONGEST_TURN = Duration.ofSeconds(60);
    private static final long POLL_MILLIS = 25;

    private final KeycloakSession request;
    private final AdminEventBuilder events;
    private final String format;
    private final boolean dryRun;
    private final Set<Entry> realmNotes = new LinkedHashSet<>();

    Importer(KeycloakSession request, AdminEventBuilder events, String format, boolean dryRun) {
        this.request = request;
        this.events = events;
        this.format = format;
        this.dryRun = dryRun;
    }

    List<Entry> run(List<Arrival> arrivals) {
        // The request's own transaction has only read. Left open, it would time out under a long import.
        request.getTransactionManager().commit();
        List<Entry> entries = new ArrayList<>();
        for (int start = 0; start < arrivals.size(); start += USERS_PER_TRANSACTION) {
            List<Arrival> some = arrivals.subList(start, Math.min(arrivals.size(), start + USERS_PER_TRANSACTION));
            awaitTurn();
            try {
                entries.addAll(togetherOrApart(some));
            } finally {
                inTransaction(session -> {
                    new Claims(session).release(TURN);
                    return true;
                });
            }
        }
        entries.addAll(realmNotes);
        return entries;
    }

    /** Two imports of one file at the same time would both find a device missing, and both add it. */
    private void awaitTurn() {
        while (!inTransaction(session -> new Claims(session).take(TURN, LONGEST_TURN))) {
            try {
                Thread.sleep(POLL_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException("Interrupted while another import was running", e);
            }
        }
    }

    private List<Entry> togetherOrApart(List<Arrival> some) {
        try {
            return inTransaction(session -> moveIn(session, some));
        } catch (RuntimeException e) {
            if (some.size() > 1) {
                return some.stream()
                        .flatMap(arrival -> togetherOrApart(List.of(arrival)).stream())
                        .toList();
            }
            // Without the message: a database quotes the values that it refuses, and these are secrets.
            String kind = e.getClass().getSimpleName();
            LOG.warnf("An imported user could not be stored: %s at %s", kind, Arrays.toString(e.getStackTrace()));
            return some.get(0).refused("Keycloak could not read or store this user (" + kind + ").");
        }
    }

    private List<Entry> moveIn(KeycloakSession session, List<Arrival> some) {
        List<Entry> entries = new ArrayList<>();
        List<Move> moves = new ArrayList<>();
        for (Arrival arrival : some) {
            Move move = new Move(session, dryRun, realmNotes);
            try {
                arrival.moveIn(move);
                entries.addAll(move.entries());
                moves.add(move);
            } catch (Refusal refusal) {
                entries.addAll(arrival.refused(String.valueOf(refusal.getMessage())));
            }
        }
        if (dryRun) {
            session.getTransactionManager().setRollbackOnly();
        } else {
            moves.stream().filter(Move::hasChanges).forEach(move -> record(session, move));
        }
        return entries;
    }

    private void record(KeycloakSession session, Move move) {
        events.clone(session)
                .operation(OperationType.ACTION)
                .resource(ResourceType.USER)
                .resourcePath("two-factor", "users", move.account().user().getId(), "import")
                .detail("two_factor_action", "import-" + format)
                .detail("two_factor_imported", String.join(",", move.importedKinds()))
                .detail("username", move.account().user().getUsername())
                .success();
    }

    private <T> T inTransaction(Function<KeycloakSession, T> work) {
        return KeycloakModelUtils.runJobInTransactionWithResult(
                request.getKeycloakSessionFactory(), request.getContext(), work::apply, "two-factor import");
    }
}
