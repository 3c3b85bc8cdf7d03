package dev.twofactor.methods.backup;

import dev.twofactor.device.CredentialNames;
import dev.twofactor.enrol.Seed;
import dev.twofactor.method.Device;
import dev.twofactor.method.Method;
import dev.twofactor.method.Tokens;
import dev.twofactor.store.Account;
import dev.twofactor.store.Digests;
import dev.twofactor.store.UnreadableCredentialException;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.keycloak.credential.CredentialModel;

/** A user's set of backup tokens. */
record BackupTokens(Account account, Method method) implements Tokens {
    private static final int FEW = 2;

    private static final int COUNT = 10;
    private static final int LENGTH = 16;

    @Override
    public List<String> generate() {
        return generate(index -> Digests.randomBytes(LENGTH));
    }

    /** The same tokens for the same seed, so that a login can show them again without keeping them. */
    static List<String> derive(Seed seed) {
        return generate(index -> seed.secret("backup-token", ":" + index));
    }

    /** In groups of four, for reading. */
    static String grouped(String token) {
        return token.replaceAll("(.{4})(?=.)", "$1-");
    }

    @Override
    public boolean exist() {
        return stored().isPresent();
    }

    @Override
    public int left() {
        try {
            return stored().map(credential -> TokenSet.read(credential).hashes().size())
                    .orElse(0);
        } catch (UnreadableCredentialException e) {
            return 0;
        }
    }

    @Override
    public boolean areFew() {
        return left() <= FEW;
    }

    @Override
    public Device replace(List<String> tokens) {
        stored().ifPresent(earlier -> account.ledger().forgetSubject(earlier.getId()));
        account.ledger().save();
        account.removeCredentials(method.credentialType());
        CredentialModel credential = TokenSet.of(tokens).toCredential();
        credential.setUserLabel(
                new CredentialNames(account).unique(account.words().say(method.nameKey()), method.credentialType()));
        CredentialModel stored = account.user().credentialManager().createStoredCredential(credential);
        return new Device(account, method, stored, Device.State.STORED);
    }

    private Optional<CredentialModel> stored() {
        return account.credentials(method.credentialType()).stream().findFirst();
    }

    private static List<String> generate(LongFunction<byte[]> randomBytes) {
        return LongStream.range(0, COUNT)
                .mapToObj(randomBytes)
                .map(bytes -> Digests.readable(bytes, LENGTH))
                .toList();
    }
}
