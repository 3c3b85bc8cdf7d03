package dev.twofactor.methods.backup;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.method.Method;
import dev.twofactor.store.Digests;
import dev.twofactor.store.StoredJson;
import dev.twofactor.store.UnreadableCredentialException;
import dev.twofactor.text.TypedCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.keycloak.credential.CredentialModel;

/** The hashes of a user's unused tokens. They share a salt, so that an attempt costs one hash however many are left. */
record TokenSet(String salt, int iterations, List<String> hashes) {
    /** A token has 80 random bits, so the hash need not be as slow as a password's. Each set stores its own count. */
    private static final int ITERATIONS = 10_000;

    static TokenSet of(List<String> tokens) {
        TokenSet empty = new TokenSet(Digests.random(16), ITERATIONS, List.of());
        return empty.with(tokens.stream().map(empty::hash).distinct().toList());
    }

    static TokenSet read(CredentialModel credential) {
        // Checks the format version, which both halves carry.
        StoredJson.data(credential);
        ObjectNode secret = StoredJson.secret(credential);
        int iterations = secret.path("iterations").asInt();
        if (iterations <= 0
                || !Digests.SLOW_HASH.equals(secret.path("algorithm").asText())
                || !secret.path("hashes").isArray()) {
            throw new UnreadableCredentialException(credential, "its hashes are not in a known form");
        }
        List<String> hashes = new ArrayList<>();
        secret.path("hashes").forEach(hash -> hashes.add(hash.asText()));
        return new TokenSet(StoredJson.text(credential, secret, "salt"), iterations, hashes);
    }

    CredentialModel toCredential() {
        ObjectNode secret = StoredJson.create()
                .put("algorithm", Digests.SLOW_HASH)
                .put("iterations", iterations)
                .put("salt", salt);
        hashes.forEach(secret.putArray("hashes")::add);
        return StoredJson.credential(
                Method.PREFIX + BackupMethod.ID, StoredJson.create().put("left", hashes.size()), secret);
    }

    /** The set without this token, or empty if the token is not in it. */
    Optional<TokenSet> without(String typed) {
        if (TypedCode.token(typed).isEmpty()) {
            return Optional.empty();
        }
        String given = hash(typed);
        List<String> others =
                hashes.stream().filter(hash -> !Digests.same(hash, given)).toList();
        return others.size() < hashes.size() ? Optional.of(with(others)) : Optional.empty();
    }

    TokenSet less(TokenSet used) {
        return with(hashes.stream().filter(hash -> !used.hashes.contains(hash)).toList());
    }

    private TokenSet with(List<String> newHashes) {
        return new TokenSet(salt, iterations, newHashes);
    }

    private String hash(String token) {
        return Digests.slowHash(TypedCode.token(token), salt, iterations);
    }
}
