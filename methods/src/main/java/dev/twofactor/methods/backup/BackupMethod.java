package dev.twofactor.methods.backup;

import dev.twofactor.action.FallbackAction;
import dev.twofactor.console.MethodCredentials;
import dev.twofactor.device.Devices;
import dev.twofactor.device.Notices;
import dev.twofactor.enrol.OwnDialog;
import dev.twofactor.login.Login;
import dev.twofactor.method.Answer;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Tokens;
import dev.twofactor.method.Verdict;
import dev.twofactor.page.Dialog;
import dev.twofactor.step.MethodStep;
import dev.twofactor.store.Account;
import dev.twofactor.store.StoredJson;
import dev.twofactor.store.UnreadableCredentialException;
import java.util.List;
import org.keycloak.credential.CredentialModel;

/** Tokens that work once each, in any order. */
public final class BackupMethod implements Can.StandIn, Can.Lapse, Can.AnswerGrant, OwnDialog {
    public static final String ID = "backup";
    private static final String ACTION = "two-factor-backup-tokens";

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String addActionId() {
        return ACTION;
    }

    @Override
    public Tokens tokensOf(Account account) {
        return new BackupTokens(account, this);
    }

    @Override
    public String answerInWords() {
        return "a backup token";
    }

    @Override
    public Dialog dialog(Login login) {
        return new TokenRenewal(login);
    }

    @Override
    public Dialog firstDialog(Login login) {
        return new NewTokens(login);
    }

    @Override
    public List<String> amr() {
        return List.of("otp");
    }

    @Override
    public boolean isAvailable(Account account) {
        return new Devices(account).isEnabled();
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
    public Verdict judge(Device device, Answer answer) {
        TokenSet before = TokenSet.read(device.credential());
        boolean accepted = before.without(answer.code())
                .map(before::less)
                .filter(used -> device.useUp(used.hashes().toString(), stored -> spend(stored, used)))
                .isPresent();
        return accepted ? Verdict.ACCEPTED : Verdict.WRONG;
    }

    private static Device spend(Device stored, TokenSet used) {
        TokenSet rest = TokenSet.read(stored.credential()).less(used);
        CredentialModel next = rest.toCredential();
        next.setId(stored.id());
        next.setUserLabel(stored.credential().getUserLabel());
        next.setCreatedDate(stored.credential().getCreatedDate());
        new Notices(stored.account()).backupTokenUsed(rest.hashes().size());
        return stored.with(next);
    }

    public static final class Step extends MethodStep {
        public Step() {
            super(ID, "backup token", "Asks for one of the user's single-use backup tokens.");
        }
    }

    public static final class Credentials extends MethodCredentials {
        public Credentials() {
            super(ID);
        }
    }

    public static final class Action extends FallbackAction {
        public Action() {
            super(ACTION, "backup tokens");
        }
    }
}
