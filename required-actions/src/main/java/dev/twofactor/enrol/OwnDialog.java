package dev.twofactor.enrol;

import dev.twofactor.gate.DeadEnd;
import dev.twofactor.login.Login;
import dev.twofactor.method.Method;
import dev.twofactor.page.Dialog;
import dev.twofactor.store.Account;
import java.util.Optional;

/** A method whose enrolment takes more than {@link OnePageEnrolment} gives. */
public interface OwnDialog extends Method {
    Dialog dialog(Login login);
    /** Within the wizard. */
    default Dialog firstDialog(Login login) {
        return dialog(login);
    }
    /** What an action of its own shows in place of the dialog. */
    default Optional<Dialog> obstacle(Account account) {
        return isAvailable(account) ? Optional.empty() : Optional.of(DeadEnd.because("notOffered"));
    }
    /** Whether the user has the one device that there is to add. */
    default boolean isDone(Account account) {
        return false;
    }
}
