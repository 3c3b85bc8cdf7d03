package dev.twofactor.backup;

import dev.twofactor.account.Account;
import dev.twofactor.device.Device;
import dev.twofactor.login.Login;
import dev.twofactor.method.Method;
import dev.twofactor.notice.Notices;
import dev.twofactor.store.Claims;
import dev.twofactor.store.Durable;
import dev.twofactor.store.StoredJson;
import dev.twofactor.store.UnreadableCredentialException;
import dev.twofactor.verify.Answer;
import dev.twofactor.verify.Verdict;
import java.util.List;
import java.util.Optional;
import org.keycloak.credential.CredentialModel;

/** Tokens that work once each, in any order. */
public final class BackupMethod implements Method {
    @Override
    public String id() {
        return "backup";
    }

    @Override
    public String addActionId() {
        return "two-factor-backup-tokens";
    }

    @Override
    public List<String> amr() {
        return List.of("otp");
    }

    @Override
    public boolean isAvailable(Account account) {
        return account.devices().isEnabled();
    }

    /** A spent set stays stored, so that repeating an import cannot bring its tokens back. */
    @Override
    public boolean isInForce(Device device) {
        try {
            return StoredJson.data(device.credential()).path("left").asInt(1) > 0;
        } catch (UnreadableCredentialException e) {
            return true;
        }
    }

    @Override
    public Verdict judge(Login login, Device device, Answer answer) {
        Account account = login.account();
        CredentialModel stored = device.credential();
        TokenSet before = TokenSet.read(stored);
        Optional<TokenSet> used = before.without(answer.code()).map(before::less);
        if (used.isEmpty()
                || !new Claims(account.session())
                        .takeUse(stored.getId() + used.get().hashes())) {
            return Verdict.WRONG;
        }
        Durable.write(account, current -> spend(current, stored.getId(), used.get()), spent -> {});
        return Verdict.ACCEPTED;
    }

    private static boolean spend(Account account, String setId, TokenSet used) {
        CredentialModel stored = account.user().credentialManager().getStoredCredentialById(setId);
        if (stored == null) {
            return true;
        }
        if (!new Claims(account.session()).takeRevision(stored)) {
            return false;
        }
        TokenSet rest = TokenSet.read(stored).less(used);
        CredentialModel next = rest.toCredential();
        next.setId(stored.getId());
        next.setUserLabel(stored.getUserLabel());
        next.setCreatedDate(stored.getCreatedDate());
        account.user().credentialManager().updateStoredCredential(next);
        new Notices(account).backupTokenUsed(rest.hashes().size());
        return true;
    }
}
