package dev.twofactor.methods.email;

import dev.twofactor.challenge.Feedback;
import dev.twofactor.enrol.Confirmation;
import dev.twofactor.login.Login;
import dev.twofactor.method.Device;
import dev.twofactor.method.Form;
import dev.twofactor.method.Refusal;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import java.util.Optional;
import org.keycloak.events.Details;
import org.keycloak.events.EventType;

/** Type the code that was sent to the account's address. A user who has none gives one first. */
final class EmailEnrolment implements Dialog {
    private static final String ADDRESS = "new-address";
    private static final String EMAIL = "email";
    private static final int LONGEST_ECHO = 300;

    private final Login login;
    private final EmailMethod method;
    private final FirstAddress firstAddress;

    EmailEnrolment(Login login, EmailMethod method) {
        this.method = method;
        this.login = login;
        this.firstAddress = new FirstAddress(login.account());
    }

    @Override
    public Page show() {
        if (login.notes().has(ADDRESS)) {
            return dressed(confirmation().page());
        }
        return login.account()
                .emailAddress()
                .map(address -> begin(address, !mayBeScanner()))
                .orElseGet(() -> ask(""));
    }

    @Override
    public Optional<Page> answer(Form form) {
        if (!firstAddress.mayBeGiven()) {
            return login.notes().has(ADDRESS) ? confirmation().answer(form) : Optional.of(show());
        }
        String typed =
                form.has(EMAIL) ? form.text(EMAIL) : login.notes().get(ADDRESS).orElse("");
        try {
            // Read again with the code, since another user may have taken it meanwhile.
            String address = firstAddress.read(typed);
            return form.has(EMAIL) ? Optional.of(begin(address, true)) : confirmAndGive(address, form);
        } catch (Refusal refusal) {
            reset();
            return Optional.of(ask(typed).fieldError(EMAIL, refusal.messageKey()));
        }
    }

    @Override
    public boolean back() {
        boolean changesAddress = login.notes().has(ADDRESS) && firstAddress.mayBeGiven();
        if (changesAddress) {
            reset();
        }
        return changesAddress;
    }

    @Override
    public void reset() {
        login.notes().remove(ADDRESS);
    }

    // A mail scanner opens links, and presses no button.
    private boolean mayBeScanner() {
        return login.origin().isMailed() && !login.form().has("method");
    }

    private Page begin(String address, boolean send) {
        login.notes().set(ADDRESS, address);
        Confirmation confirmation = confirmation();
        return dressed(
                send
                        ? Feedback.of(confirmation.send(), confirmation.device(), confirmation.page())
                        : confirmation.page());
    }

    private Optional<Page> confirmAndGive(String address, Form form) {
        Optional<Page> retry = confirmation().answer(form);
        if (retry.isEmpty()) {
            firstAddress.give(address);
            login.newEvent()
                    .event(EventType.UPDATE_PROFILE)
                    .detail(Details.UPDATED_EMAIL, address)
                    .success();
        }
        return retry.map(this::dressed);
    }

    private Page ask(String typed) {
        return Page.named("add-email").with("typed", typed.length() > LONGEST_ECHO ? "" : typed);
    }

    private Page dressed(Page page) {
        return page.with("back", firstAddress.mayBeGiven());
    }

    // The address that the code went to, whatever the account says by now.
    private Confirmation confirmation() {
        String address = login.notes().get(ADDRESS).orElseThrow();
        Device device = method.deviceAt(login.account(), address);
        return new Confirmation(
                login, method, device, login.account().emailAddress().isEmpty() ? address : device.description());
    }
}
