package dev.twofactor.enrol;

import dev.twofactor.login.Login;
import dev.twofactor.store.Digests;
import dev.twofactor.store.RealmKey;
import java.util.Optional;

/** The source of a secret that a login shows more than once. It takes the realm's key to get the secret from it. */
public final class Seed {

    private final RealmKey key;
    private final String text;

    record Kept(String keyId, String text) {}

    private Seed(RealmKey key, String text) {
        this.key = key;
        this.text = text;
    }

    /** Empty if there is none yet, or its key has been deleted. */
    public static Optional<Seed> find(Login login, String note) {
        return login.notes()
                .read(note, Kept.class)
                .flatMap(kept ->
                        RealmKey.byId(login.account().session(), kept.keyId()).map(key -> new Seed(key, kept.text())));
    }

    public static Seed findOrCreate(Login login, String note) {
        return find(login, note).orElseGet(() -> {
            Seed seed = new Seed(RealmKey.active(login.account().session()), Digests.random(32));
            login.notes().write(note, new Kept(seed.key.id(), seed.text));
            return seed;
        });
    }

    /** 32 bytes, which differ for each purpose and part. */
    public byte[] secret(String purpose, String part) {
        return key.hash(purpose + ":" + text + part);
    }
}
