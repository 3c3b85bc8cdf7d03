package dev.twofactor.store;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.keycloak.common.util.Time;
import org.keycloak.credential.CredentialModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.SingleUseObjectProvider;
import org.keycloak.models.utils.KeycloakModelUtils;

/** Names that one request in the whole cluster can take, for a time. Taking and releasing act at once, not at commit. */
public final class Claims {
    /** Longer than any request holds on to a credential that it has read. */
    private static final Duration STALE_READ = Duration.ofSeconds(30);

    /** 132 bits. Every send leaves claims in the heap for an hour, so their keys are short. */
    private static final int HASH_LENGTH = 22;

    private static final Duration UNTIL_STORED = Duration.ofHours(1);

    private static final int TRIES_IN_TABLE = 5;

    private final KeycloakSession session;
    private final boolean isTable;

    public Claims(KeycloakSession session) {
        this.session = session;
        this.isTable = session.getKeycloakSessionFactory()
                .getProviderFactory(SingleUseObjectProvider.class)
                .getId()
                .equals("jpa");
    }

    public boolean take(String name, Duration lifetime) {
        String key = key(name);
        return inStore(store -> store.putIfAbsent(key, Math.max(1, lifetime.toSeconds())));
    }

    /** Takes the one use of a secret, for long enough that the database has it as used too. */
    public boolean takeUse(String secret) {
        return take("used:" + secret, UNTIL_STORED);
    }

    public boolean isTaken(String name) {
        String key = key(name);
        return inStore(store -> store.contains(key));
    }

    /** True for one request alone, and only if it was taken. */
    public boolean release(String name) {
        String key = key(name);
        return inStore(store -> store.remove(key) != null);
    }

    /**
     * Takes the sole right to replace one revision of something stored. Requests that read the same revision lose here,
     * where the database would let an update get lost or answer with an error.
     */
    public boolean takeRevision(String revision) {
        if (!take(revision, STALE_READ)) {
            return false;
        }
        String key = key(revision);
        // A request that failed may have lost its session by then, and what a transaction needs.
        if (isTable) {
            Executor elsewhere = Durable.elsewhere(session);
            KeycloakSessionFactory server = session.getKeycloakSessionFactory();
            Commit.after(
                    session,
                    () -> {},
                    () -> elsewhere.execute(() -> inTable(server, store -> store.remove(key) != null)));
        } else {
            SingleUseObjectProvider store = session.singleUseObjects();
            Commit.after(session, () -> {}, () -> store.remove(key));
        }
        return true;
    }

    public boolean takeRevision(CredentialModel credential) {
        return takeRevision(revisionOf(credential));
    }

    public static String revisionOf(CredentialModel credential) {
        return credential.getId() + credential.getCredentialData() + credential.getSecretData();
    }

    /** Keeps a moment until it has passed. Unlike a claim, others see it once this request commits, at the latest. */
    public void noteDeadline(String name, Duration fromNow) {
        String until = Long.toString(Time.currentTimeMillis() + fromNow.toMillis());
        put(key(name), fromNow, Map.of("until", until));
    }

    public Optional<Duration> timeUntil(String name) {
        return get(name, "until")
                .map(until -> Duration.ofMillis(Math.max(0, Long.parseLong(until) - Time.currentTimeMillis())));
    }

    /** Keeps a text for a time. Others see it once this request commits. */
    public void note(String name, String text, Duration lifetime) {
        put(key(name), lifetime, Map.of("text", text));
    }

    public Optional<String> read(String name) {
        return get(name, "text");
    }

    private Optional<String> get(String name, String field) {
        String key = key(name);
        return inStore(store -> Optional.ofNullable(store.get(key)).map(notes -> notes.get(field)));
    }

    private void put(String key, Duration lifetime, Map<String, String> notes) {
        inStore(own -> {
            own.put(key, lifetime.toSeconds() + 1, notes);
            return true;
        });
    }

    /** With Keycloak's feature stateless the store is a table. In the request's transaction a write would roll back with it and hold up others until then, and MariaDB would read from the request's start. */
    private <T> T inStore(Function<SingleUseObjectProvider, T> work) {
        return isTable ? inTable(session.getKeycloakSessionFactory(), work) : work.apply(session.singleUseObjects());
    }

    private static <T> T inTable(KeycloakSessionFactory server, Function<SingleUseObjectProvider, T> work) {
        for (int tries = 1; ; tries++) {
            try {
                return KeycloakModelUtils.runJobInTransactionWithResult(
                        server, own -> work.apply(own.singleUseObjects()));
            } catch (RuntimeException e) {
                // MariaDB settles a race for one row by failing a transaction as a deadlock.
                if (tries == TRIES_IN_TABLE) {
                    throw e;
                }
            }
        }
    }

    // Hashed, since names hold phone numbers and the store may end up in a debug log or a table.
    private String key(String name) {
        String hash = Digests.sha256(session.getContext().getRealm().getId() + ":" + name);
        return "2f" + hash.substring(0, HASH_LENGTH);
    }
}
