package dev.twofactor.store;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.keycloak.common.util.Time;
import org.keycloak.credential.CredentialModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.SingleUseObjectProvider;

/** Names that one request in the whole cluster can take, for a time. Taking and releasing act at once, not at commit. */
public final class Claims {
    /** Longer than any request holds on to a credential that it has read. */
    private static final Duration STALE_READ = Duration.ofSeconds(30);

    /** 132 bits. Every send leaves claims in the heap for an hour, so their keys are short. */
    private static final int HASH_LENGTH = 22;

    private static final Duration UNTIL_STORED = Duration.ofHours(1);

    private final KeycloakSession session;

    public Claims(KeycloakSession session) {
        this.session = session;
    }

    public boolean take(String name, Duration lifetime) {
        return session.singleUseObjects().putIfAbsent(key(name), Math.max(1, lifetime.toSeconds()));
    }

    /** Takes the one use of a secret, for long enough that the database has it as used too. */
    public boolean takeUse(String secret) {
        return take("used:" + secret, UNTIL_STORED);
    }

    public boolean isTaken(String name) {
        return session.singleUseObjects().contains(key(name));
    }

    public void release(String name) {
        session.singleUseObjects().remove(key(name));
    }

    /**
     * Takes the sole right to replace one revision of something stored. Requests that read the same revision lose here,
     * where the database would let an update get lost or answer with an error.
     */
    public boolean takeRevision(String revision) {
        if (!take(revision, STALE_READ)) {
            return false;
        }
        SingleUseObjectProvider store = session.singleUseObjects();
        String key = key(revision);
        Commit.after(session, () -> {}, () -> store.remove(key));
        return true;
    }

    public boolean takeRevision(CredentialModel credential) {
        return takeRevision(revisionOf(credential));
    }

    public static String revisionOf(CredentialModel credential) {
        return credential.getId() + credential.getCredentialData() + credential.getSecretData();
    }

    /** Keeps a moment until it has passed. Unlike a claim, others see it only once this request commits. */
    public void noteDeadline(String name, Duration fromNow) {
        String until = Long.toString(Time.currentTimeMillis() + fromNow.toMillis());
        session.singleUseObjects().put(key(name), fromNow.toSeconds() + 1, Map.of("until", until));
    }

    public Optional<Duration> timeUntil(String name) {
        return Optional.ofNullable(session.singleUseObjects().get(key(name)))
                .map(notes -> notes.get("until"))
                .map(until -> Duration.ofMillis(Math.max(0, Long.parseLong(until) - Time.currentTimeMillis())));
    }

    /** Keeps a text for a time. Others see it once this request commits. */
    public void note(String name, String text, Duration lifetime) {
        session.singleUseObjects().put(key(name), lifetime.toSeconds() + 1, Map.of("text", text));
    }

    public Optional<String> read(String name) {
        return Optional.ofNullable(session.singleUseObjects().get(key(name))).map(notes -> notes.get("text"));
    }

    // Hashed, since names hold phone numbers and the store may end up in a debug log or a table.
    private String key(String name) {
        String hash = Digests.sha256(session.getContext().getRealm().getId() + ":" + name);
        return "2f" + hash.substring(0, HASH_LENGTH);
    }
}
