package dev.twofactor.methods.pass;

import dev.twofactor.console.KeptCredentials;
import dev.twofactor.device.Passes;
import dev.twofactor.method.Answer;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Verdict;
import dev.twofactor.step.MethodStep;
import dev.twofactor.store.Account;
import dev.twofactor.store.Digests;
import dev.twofactor.store.UnreadableCredentialException;
import dev.twofactor.text.TypedCode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.keycloak.common.util.Time;
import org.keycloak.credential.CredentialModel;

/** A code from the help desk, for a lost phone or a first day. */
public final class PassMethod implements Can.Admit {
    public static final String ID = "pass";

    private static final int LENGTH = 16;
    private static final int ITERATIONS = 10_000;
    private static final String USED = "used";

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String icon() {
        return "fa fa-ticket";
    }

    @Override
    public List<String> amr() {
        return List.of("otp");
    }

    @Override
    public boolean isAvailable(Account account) {
        return false;
    }

    @Override
    public String issue(Account account, Instant expires) {
        String pass = Digests.readable(Digests.randomBytes(LENGTH), LENGTH);
        String salt = Digests.random(16);
        account.removeCredentials(credentialType());
        CredentialModel credential = Device.create(
                        account,
                        this,
                        Map.of("expires", Long.toString(expires.toEpochMilli()), USED, "false"),
                        Map.of("salt", salt, "hash", Digests.slowHash(pass, salt, ITERATIONS)))
                .credential();
        credential.setUserLabel("Temporary pass, until " + expires.truncatedTo(ChronoUnit.SECONDS));
        account.user().credentialManager().createStoredCredential(credential);
        return pass.replaceAll("(.{4})(?=.)", "$1-");
    }

    /** An unreadable one keeps the account closed for as long as any could. */
    @Override
    public Instant expiryOf(Device pass) {
        try {
            return pass.field(USED).equals("true")
                    ? Instant.EPOCH
                    : Instant.ofEpochMilli(Long.parseLong(pass.field("expires")));
        } catch (UnreadableCredentialException | NumberFormatException e) {
            return Instant.ofEpochMilli(
                            Objects.requireNonNullElse(pass.credential().getCreatedDate(), 0L))
                    .plus(Passes.LONGEST);
        }
    }

    @Override
    public boolean isInForce(Device pass) {
        return Time.currentTimeMillis() < expiryOf(pass).toEpochMilli();
    }

    @Override
    public Verdict judge(Device pass, Answer answer) {
        String typed = TypedCode.token(answer.code());
        boolean right = !typed.isEmpty()
                && Digests.same(pass.secret("hash"), Digests.slowHash(typed, pass.secret("salt"), ITERATIONS))
                && pass.useUp("", stored -> stored.withField(USED, "true"));
        return right ? Verdict.ACCEPTED : Verdict.WRONG;
    }

    public static final class Credentials extends KeptCredentials.Factory {
        @Override
        public String getId() {
            return PREFIX + ID;
        }
    }

    public static final class Step extends MethodStep {
        public Step() {
            super(ID, "temporary pass", "Takes a pass from the help desk, which leads to the wizard.");
        }
    }
}
