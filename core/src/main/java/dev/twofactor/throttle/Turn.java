package dev.twofactor.throttle;

import dev.twofactor.store.Account;
import dev.twofactor.store.Claims;
import java.time.Duration;
import java.util.Optional;

/** The right to have one attempt of a user judged. Parallel attempts queue for it, on every node. */
public final class Turn implements AutoCloseable {
    /** Frees the turn of a node that died. Longer than any judgement, a validation server's included. */
    private static final Duration LIFETIME = Duration.ofSeconds(10);

    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final long POLL_MILLIS = 10;

    private final Claims claims;
    private final String name;

    private Turn(Account account) {
        this.claims = new Claims(account.session());
        this.name = "turn:" + account.user().getId();
    }

    /** Empty if another attempt has changed the counts since this request read them, or is slow to finish. */
    public static Optional<Turn> take(Account account) {
        Turn turn = new Turn(account);
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!turn.claims.take(turn.name, LIFETIME)) {
            if (account.ledger().isStale() || System.nanoTime() - deadline > 0 || !pause()) {
                return Optional.empty();
            }
        }
        if (account.ledger().isStale()) {
            turn.close();
            return Optional.empty();
        }
        return Optional.of(turn);
    }

    @Override
    public void close() {
        claims.release(name);
    }

    private static boolean pause() {
        try {
            Thread.sleep(POLL_MILLIS);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
