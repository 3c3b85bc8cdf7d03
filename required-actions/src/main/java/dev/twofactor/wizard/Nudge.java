package dev.twofactor.wizard;

import dev.twofactor.enrol.Enrolments;
import dev.twofactor.gate.GuardedChange;
import dev.twofactor.login.Login;
import dev.twofactor.method.Form;
import dev.twofactor.method.Method;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import dev.twofactor.policy.PolicySettings;
import dev.twofactor.settings.Actions;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Account;
import java.util.Locale;
import java.util.Optional;
import org.keycloak.common.util.Time;
import org.keycloak.models.Constants;
import org.keycloak.sessions.AuthenticationSessionModel;

/** Suggests {@code nudge-method} after a login by a weaker method. */
public record Nudge(Login login) implements Dialog {
    private static final String CONSIDERED = "nudge.considered";
    private static final String SHOWN = "nudge.shown";
    private static final String TAKEN = "nudge.taken";
    private static final String SUBJECT = "nudge";
    private static final String AT = "shownAt";

    /** For a login that owes nothing more. Returns whether the suggestion is due, which it is once. */
    public boolean begin() {
        Account account = login.account();
        if (!account.settings().isSet(PolicySettings.NUDGE_METHOD)
                || login.notes().has(CONSIDERED)) {
            return false;
        }
        login.notes().mark(CONSIDERED);
        long since = Time.currentTimeMillis() - account.ledger().get(SUBJECT, AT);
        if (!isPlainLogin()
                || since < account.settings().get(PolicySettings.NUDGE_INTERVAL).toMillis()
                || method().filter(this::isStronger).isEmpty()) {
            return false;
        }
        account.ledger().set(SUBJECT, AT, Time.currentTimeMillis());
        account.ledger().save();
        login.notes().mark(SHOWN);
        return true;
    }

    public boolean isShown() {
        return login.notes().has(SHOWN) && method().isPresent();
    }

    @Override
    public Page show() {
        return login.notes().has(TAKEN)
                ? enrolment().show()
                : Page.named("nudge")
                        .with("methods", Enrolments.view(method().stream().toList()));
    }

    @Override
    public Optional<Page> answer(Form form) {
        if (!login.notes().has(TAKEN)) {
            if (form.has("method")) {
                login.notes().mark(TAKEN);
            }
            return Optional.of(show());
        }
        Method method = method().orElseThrow();
        Optional<Page> next = enrolment().answer(form);
        if (next.isEmpty()) {
            login.devices().of(method).stream().findFirst().ifPresent(login.devices()::makeDefault);
        }
        return next;
    }

    @Override
    public boolean back() {
        if (login.notes().has(TAKEN) && !enrolment().back()) {
            login.notes().remove(TAKEN);
        }
        return true;
    }

    @Override
    public void reset() {
        login.notes().remove(SHOWN);
        login.notes().remove(TAKEN);
    }

    private Dialog enrolment() {
        return new GuardedChange(login, Enrolments.of(login, method().orElseThrow()));
    }

    private boolean isPlainLogin() {
        AuthenticationSessionModel authSession = login.authSession();
        return login.hasBrowser()
                && !login.isPasswordGrant()
                && !login.isSilent()
                && !login.origin().mayTakeOver()
                && !login.origin().isMailed()
                && !login.proofs().hasEnrolled()
                && authSession.getClientNote(Constants.KC_ACTION) == null
                && authSession.getRequiredActions().isEmpty()
                && login.origin().askedByAdmin().isEmpty()
                && Actions.isEnabled(login.account().realm(), Settings.HOLDER);
    }

    private boolean isStronger(Method suggested) {
        return login.proofs()
                        .provedHere()
                        .filter(used -> used.order() < suggested.order())
                        .isPresent()
                && login.devices().of(suggested).isEmpty()
                && !login.devices().isFull()
                && login.proofs().allowChanges();
    }

    private Optional<Method> method() {
        return Enrolments.offered(
                login,
                login.account().settings().get(PolicySettings.NUDGE_METHOD).toLowerCase(Locale.ROOT));
    }
}
