package dev.twofactor.action;

import dev.twofactor.account.Account;
import dev.twofactor.email.FirstAddress;
import dev.twofactor.enrol.Enrolments;
import dev.twofactor.gate.DeadEnd;
import dev.twofactor.gate.GuardedChange;
import dev.twofactor.gate.Reproof;
import dev.twofactor.login.Login;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.page.Dialog;
import java.util.Optional;
import org.keycloak.sessions.CommonClientSessionModel;

/** Adds a device of one method. */
public abstract class AddDeviceAction extends EnrolmentAction {

    private final Method method;

    private AddDeviceAction(Method method, String device) {
        super(method.addActionId(), "Two-factor: add " + device);
        this.method = method;
    }

    @Override
    final Optional<Dialog> dialog(Login login) {
        Account account = login.account();
        if (!isPossible(account)) {
            boolean noAddress = method.equals(Methods.EMAIL)
                    && Methods.EMAIL.gateway(account).isPresent();
            return Optional.of(DeadEnd.because(noAddress ? "noAddress" : "notOffered"));
        }
        // An admin's action on a user who has the device is done, but only for a login that has shown it.
        if (method.equals(Methods.EMAIL) && Enrolments.hasOwnEmail(account)) {
            return login.proofs().isVerified() || login.proofs().allowChanges()
                    ? Optional.empty()
                    : Optional.of(new Reproof(login));
        }
        return Optional.of(new GuardedChange(login, Enrolments.of(login, method)));
    }

    /** A user who has proved a device is not shut out by an admin's wish for one that cannot be added. A flow's demand stands. */
    @Override
    final boolean mustWait(Login login) {
        Account account = login.account();
        return super.mustWait(login)
                || ((!isPossible(account) || account.devices().isFull())
                        && login.proofs().isVerified()
                        && login.origin().askedByAdmin().contains(getId())
                        && !login.authSession()
                                .getExecutionStatus()
                                .containsValue(CommonClientSessionModel.ExecutionStatus.SETUP_REQUIRED));
    }

    private boolean isPossible(Account account) {
        return method.isAvailable(account)
                || (method.equals(Methods.EMAIL)
                        && Methods.EMAIL.gateway(account).isPresent()
                        && new FirstAddress(account).mayBeGiven());
    }

    public static final class Sms extends AddDeviceAction {
        public Sms() {
            super(Methods.SMS, "a phone for text messages");
        }
    }

    public static final class Call extends AddDeviceAction {
        public Call() {
            super(Methods.CALL, "a phone for calls");
        }
    }

    public static final class Email extends AddDeviceAction {
        public Email() {
            super(Methods.EMAIL, "email codes");
        }
    }

    public static final class Yubikey extends AddDeviceAction {
        public Yubikey() {
            super(Methods.YUBIKEY, "a YubiKey");
        }
    }

    public static final class Totp extends AddDeviceAction {
        public Totp() {
            super(Methods.TOTP, "an authenticator app");
        }
    }
}
