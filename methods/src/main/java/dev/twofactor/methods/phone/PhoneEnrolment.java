package dev.twofactor.methods.phone;

import dev.twofactor.challenge.Feedback;
import dev.twofactor.enrol.Candidate;
import dev.twofactor.enrol.Confirmation;
import dev.twofactor.login.Login;
import dev.twofactor.method.Device;
import dev.twofactor.method.Form;
import dev.twofactor.method.Refusal;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import dev.twofactor.send.SendResult;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Type a number, then the code that it was sent. */
final class PhoneEnrolment implements Dialog {

    private static final String PHONE = "phone";
    private static final int LONGEST_ECHO = 100;

    private final Login login;
    private final PhoneMethod method;
    private final String numberNote;
    private final String sentNote;

    PhoneEnrolment(Login login, PhoneMethod method) {
        this.login = login;
        this.method = method;
        this.numberNote = "new-number." + method.id();
        this.sentNote = "new-number-sent." + method.id();
    }

    @Override
    public Page show() {
        return confirmation().map(Confirmation::page).orElseGet(this::askAgain);
    }

    @Override
    public Optional<Page> answer(Form form) {
        if (form.has(PHONE)) {
            return take(form.text(PHONE));
        }
        Optional<Confirmation> confirmation = confirmation();
        return confirmation.isPresent() ? confirmation.get().answer(form) : Optional.of(askAgain());
    }

    @Override
    public boolean back() {
        boolean confirming = login.notes().has(sentNote);
        login.notes().remove(sentNote);
        return confirming;
    }

    @Override
    public void reset() {
        login.notes().remove(sentNote);
        login.notes().remove(numberNote);
    }

    private Optional<Page> take(String typed) {
        reset();
        try {
            Device device = method.newDevice(login.account(), typed);
            if (Candidate.isAlreadyDone(login, device)) {
                return Optional.empty();
            }
            login.devices().checkRoomFor(device);
            return Optional.of(send(device, typed));
        } catch (Refusal refusal) {
            List<Map<String, String>> choices =
                    PhoneNumbers.choices(
                                    typed, method.channel(), login.account().settings())
                            .stream()
                            .map(number -> Map.of("value", number, "written", PhoneNumbers.display(number)))
                            .toList();
            return Optional.of(ask(typed).with("choices", choices).fieldError(PHONE, refusal.messageKey()));
        }
    }

    private Page send(Device device, String typed) {
        login.notes().set(numberNote, method.address(device));
        Confirmation confirmation = confirm(device);
        SendResult result = confirmation.send();
        if (!Feedback.hasCode(login, device)) {
            return Feedback.of(result, device, ask(typed));
        }
        login.notes().mark(sentNote);
        return Feedback.of(result, device, confirmation.page());
    }

    private Optional<Confirmation> confirmation() {
        try {
            return login.notes()
                    .get(numberNote)
                    .filter(number -> login.notes().has(sentNote))
                    .map(number -> confirm(method.newDevice(login.account(), number)));
        } catch (Refusal settingsChanged) {
            return Optional.empty();
        }
    }

    private Confirmation confirm(Device device) {
        return new Confirmation(login, method, device, PhoneNumbers.display(method.address(device)));
    }

    private Page askAgain() {
        return ask(login.notes().get(numberNote).map(PhoneNumbers::display).orElse(""));
    }

    private Page ask(String typed) {
        return Page.named("add-phone")
                .with("method", method.id())
                .with("typed", typed.length() > LONGEST_ECHO ? "" : typed)
                .with("example", PhoneNumbers.example(login.account().settings()));
    }
}
