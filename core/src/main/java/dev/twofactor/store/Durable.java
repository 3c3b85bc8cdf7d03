package dev.twofactor.store;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jboss.logging.Logger;
import org.keycloak.executors.ExecutorsProvider;
import org.keycloak.models.KeycloakSession;

/** A write to the user's rows that stands even if its request fails. */
public final class Durable {
    private static final Logger LOG = Logger.getLogger(Durable.class);
    private static final int TRIES = 20;
    private static final Duration PAUSE = Duration.ofMillis(50);

    private Durable() {}

    /**
     * Writes in the request, and again on its own if the request is rolled back or the write lost a race.
     *
     * @param change returns whether it was written
     * @param stored runs once the change is committed
     */
    public static void write(Account account, Predicate<Account> change, Consumer<Account> stored) {
        boolean written = change.test(account);
        StoredAccount user = StoredAccount.of(account);
        // A request that failed may have lost what a transaction needs, so another thread writes.
        Executor later = elsewhere(account.session());
        Runnable again = () -> later.execute(() -> repeat(user, change, stored));
        Commit.after(account.session(), written ? () -> stored.accept(account) : again, again);
    }

    static Executor elsewhere(KeycloakSession session) {
        return session.getProvider(ExecutorsProvider.class).getExecutor("two-factor-attempts");
    }

    private static void repeat(StoredAccount user, Predicate<Account> change, Consumer<Account> stored) {
        String cause = "other requests kept changing the same credential";
        for (int tries = 0; tries < TRIES; tries++) {
            try {
                if (user.with(change::test).orElse(true)) {
                    user.run(stored);
                    return;
                }
            } catch (RuntimeException e) {
                cause = e.getClass().getName();
            }
            LockSupport.parkNanos(PAUSE.toNanos());
        }
        LOG.warnf("An attempt of user %s was not stored: %s", user.userId(), cause);
    }
}
