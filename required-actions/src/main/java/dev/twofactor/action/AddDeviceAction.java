package dev.twofactor.action;

import dev.twofactor.account.Account;
import dev.twofactor.enrol.Enrolments;
import dev.twofactor.gate.DeadEnd;
import dev.twofactor.gate.GuardedChange;
import dev.twofactor.gate.Reproof;
import dev.twofactor.login.Login;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.page.Dialog;
import java.util.Optional;

/** Adds a device of one method. */
public abstract class AddDeviceAction extends DialogAction {

    private final Method method;

    private AddDeviceAction(Method method, String device) {
        super(method.addActionId(), "Two-factor: add " + device);
        this.method = method;
    }

    @Override
    final Optional<Dialog> dialog(Login login) {
        Account account = login.account();
        if (!method.isAvailable(account)) {
            boolean noAddress = method.equals(Methods.EMAIL)
                    && Methods.EMAIL.gateway(account).isPresent();
            return Optional.of(DeadEnd.because(noAddress ? "noAddress" : "notOffered"));
        }
        // An admin's action on a user who has the device is done, but only for a login that has shown it.
        if (method.equals(Methods.EMAIL) && Enrolments.hasOwnEmail(account)) {
            return login.proofs().isVerified() ? Optional.empty() : Optional.of(new Reproof(login));
        }
        return Optional.of(new GuardedChange(login, Enrolments.of(login, method)));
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
