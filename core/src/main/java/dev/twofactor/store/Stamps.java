package dev.twofactor.store;

import dev.twofactor.memo.Memo;
import java.util.List;
import java.util.StringJoiner;
import org.keycloak.common.util.Time;
import org.keycloak.credential.CredentialModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.credential.PasswordCredentialModel;
import org.keycloak.models.light.LightweightUserAdapter;

/** Hashes that change with the password, whose date a rehash keeps, and when an admin signs out the user or the realm. */
public final class Stamps {
    private static final String PASSWORD = "password";
    private static final String CHANGED_AT = "changedAt";
    private static final String PROOFS = "proofs";
    private static final String ENDED_AT = "endedAt";
    private static final int SHORT = 16;

    private static final Memo<String, String> OF_PROOF = new Memo<>(256);

    private Stamps() {}

    /** It asks the user's directory, if they have one. */
    public static String ofBrowser(Account account) {
        UserModel user = account.user();
        return Digests.sha256(facts(
                account,
                user.isFederated() ? user.credentialManager().getCredentials().toList() : account.credentials()));
    }

    /** It asks no directory, since every request of a login compares it. */
    public static String ofProof(Account account) {
        long changed = account.user().isFederated() ? account.ledger().get(PASSWORD, CHANGED_AT) : 0;
        long ended = account.ledger().get(PROOFS, ENDED_AT);
        return OF_PROOF.get(
                facts(account, account.credentials()) + "|" + changed + (ended == 0 ? "" : "|" + ended),
                facts -> Digests.sha256(facts).substring(0, SHORT));
    }

    /** A directory's password has no date in Keycloak, so we keep one. */
    public static void notePasswordChange(Account account) {
        if (account.user().isFederated()) {
            account.ledger().set(PASSWORD, CHANGED_AT, Time.currentTimeMillis());
            account.ledger().save();
        }
    }

    /** Ends all that the user's logins and sessions have proved so far. */
    public static void endProofs(Account account) {
        Durable.write(
                account,
                current -> {
                    current.ledger().set(PROOFS, ENDED_AT, Time.currentTimeMillis());
                    return current.ledger().save();
                },
                stored -> {});
    }

    private static String facts(Account account, List<CredentialModel> credentials) {
        StringJoiner passwordDates = new StringJoiner(",");
        for (CredentialModel credential : credentials) {
            if (PasswordCredentialModel.TYPE.equals(credential.getType())) {
                passwordDates.add(String.valueOf(credential.getCreatedDate()));
            }
        }
        UserModel user = account.user();
        int signedOut = LightweightUserAdapter.isLightweightUser(user)
                ? 0
                : account.session().users().getNotBeforeOfUser(account.realm(), user);
        return passwordDates + "|" + signedOut + "|" + account.realm().getNotBefore();
    }
}
