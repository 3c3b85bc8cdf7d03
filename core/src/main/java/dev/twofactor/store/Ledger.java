package dev.twofactor.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.keycloak.common.util.Time;
import org.keycloak.credential.CredentialModel;

/**
 * What must outlive a restart and has no place in a device: failure counts, last use, clock drift and the start of the grace period.
 * Keycloak's own credentials refuse extra fields, so it is a credential of its own, present only while it holds something.
 */
public final class Ledger {
    public static final String TYPE = "two-factor-state";

    private static final Logger LOG = Logger.getLogger(Ledger.class);
    private static final String NO_REVISION = "none";
    private static final String ENTRIES = "entries";

    private final Account account;
    private final Claims claims;
    private final Map<String, Long> entries = new TreeMap<>();
    private @Nullable CredentialModel stored;
    private boolean changed;

    public Ledger(Account account) {
        this.account = account;
        this.claims = new Claims(account.session());
        this.stored = account.credentials(TYPE).stream().findFirst().orElse(null);
        if (stored != null) {
            read(stored);
        }
    }

    /** A number about a subject, which is a device's id or a name. Zero until it is set. */
    public long get(String subject, String field) {
        return entries.getOrDefault(subject + "/" + field, 0L);
    }

    /** Takes effect at {@link #save}. */
    public void set(String subject, String field, long value) {
        changed |= get(subject, field) != value;
        entries.compute(subject + "/" + field, (key, earlier) -> value == 0 ? null : value);
    }

    public void forgetSubject(String subject) {
        changed |= entries.keySet().removeIf(key -> key.startsWith(subject + "/"));
    }

    public void forgetField(String field) {
        changed |= entries.keySet().removeIf(key -> key.endsWith("/" + field));
    }

    /** Whether another request has replaced what this one read. */
    public boolean isStale() {
        return claims.isTaken(revision(stored));
    }

    public boolean has(String field) {
        return entries.keySet().stream().anyMatch(key -> key.endsWith("/" + field));
    }

    /** Writes the changes, if there are any. False if another request that read the same revision came first. */
    public boolean save() {
        if (!changed || (stored == null && entries.isEmpty())) {
            return true;
        }
        if (!claims.takeRevision(revision(stored))) {
            return false;
        }
        changed = false;
        CredentialModel earlier = stored;
        if (earlier != null && entries.isEmpty()) {
            account.remove(earlier);
            claims.release(revision(null));
            stored = null;
            return true;
        }
        CredentialModel next = toCredential();
        if (earlier == null) {
            account.user().credentialManager().createStoredCredential(next);
        } else {
            next.setId(earlier.getId());
            account.user().credentialManager().updateStoredCredential(next);
        }
        stored = next;
        return true;
    }

    private CredentialModel toCredential() {
        ObjectNode data = StoredJson.create().put("revision", Digests.random(9));
        entries.forEach(data.putObject(ENTRIES)::put);
        CredentialModel credential = StoredJson.credential(TYPE, data);
        // For the admin console. With the time, since Keycloak fails the request over a label that two racing writers
        // share.
        credential.setUserLabel(
                "Two-factor waits and last use, as of " + Instant.ofEpochMilli(Time.currentTimeMillis()));
        return credential;
    }

    private void read(CredentialModel credential) {
        try {
            StoredJson.data(credential)
                    .path(ENTRIES)
                    .properties()
                    .forEach(entry ->
                            entries.put(entry.getKey(), entry.getValue().asLong()));
        } catch (UnreadableCredentialException e) {
            // Refusing would lock every method at once. Codes are still judged, and counted from here on.
            LOG.warnf("Counting failures afresh for user %s: %s", account.user().getId(), e.getMessage());
        }
    }

    private String revision(@Nullable CredentialModel credential) {
        return "ledger:" + account.user().getId() + ":"
                + (credential == null ? NO_REVISION : credential.getCredentialData());
    }
}
