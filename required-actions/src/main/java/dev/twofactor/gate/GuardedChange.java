package dev.twofactor.gate;

import dev.twofactor.device.Devices;
import dev.twofactor.device.RecoveryCodes;
import dev.twofactor.login.Login;
import dev.twofactor.method.Form;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import dev.twofactor.policy.Enforcement;
import dev.twofactor.step.Denial;
import dev.twofactor.store.Account;
import java.util.Optional;

/** Lets the user at a dialog only while their second factor is freshly proved, and asks for it when it is not. */
public final class GuardedChange implements Dialog {

    private static final String ASKING = "gate-asking";

    private final Login login;
    private final Dialog guarded;

    public GuardedChange(Login login, Dialog guarded) {
        this.login = login;
        this.guarded = guarded;
    }

    @Override
    public Page show() {
        if (new Enforcement(login).forbidsEnrolment()) {
            return Denial.of(login);
        }
        if (login.proofs().allowChanges()) {
            login.notes().remove(ASKING);
            Account account = login.account();
            return SignOutElsewhere.offer(guarded.show(), login)
                    .with(
                            "endsRecoveryCodes",
                            !new Devices(account).isEnabled() && new RecoveryCodes(account).left() > 0);
        }
        login.notes().mark(ASKING);
        return new Reproof(login).show();
    }

    /** An answer goes only to the page that asked for it: a new phone's code is no guess at an old one's. */
    @Override
    public Optional<Page> answer(Form form) {
        if (new Enforcement(login).forbidsEnrolment()) {
            return Optional.of(show());
        }
        boolean asking = login.notes().has(ASKING);
        if (login.proofs().allowChanges()) {
            return asking ? Optional.of(show()) : change(form);
        }
        Optional<Page> retry = asking ? new Reproof(login).answer(form) : Optional.empty();
        return retry.or(() -> Optional.of(show()));
    }

    private Optional<Page> change(Form form) {
        Optional<Page> next = guarded.answer(form);
        if (next.isEmpty()) {
            SignOutElsewhere.noteChange(login);
        }
        return next.map(page -> SignOutElsewhere.offer(page, login));
    }

    @Override
    public boolean back() {
        return !login.notes().has(ASKING) && guarded.back();
    }

    @Override
    public void reset() {
        login.notes().remove(ASKING);
        guarded.reset();
    }
}
