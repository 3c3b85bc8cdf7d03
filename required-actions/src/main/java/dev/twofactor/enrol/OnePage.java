package dev.twofactor.enrol;

import dev.twofactor.login.Login;
import dev.twofactor.method.Form;
import dev.twofactor.method.OnePageEnrolment;
import dev.twofactor.method.Refusal;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import java.util.Optional;

/** The dialog of a {@link OnePageEnrolment}. */
record OnePage(Login login, OnePageEnrolment method) implements Dialog {
    private static final String SEED = "new-generator";

    @Override
    public Page show() {
        return Page.named("add-" + method.id()).with(method.enrolmentPage(login.account(), secret()));
    }

    @Override
    public Optional<Page> answer(Form form) {
        try {
            return Candidate.prove(login, method.candidate(login.account(), secret(), login.answer()), this::show);
        } catch (Refusal refusal) {
            return Optional.of(show().fieldError("code", refusal.messageKey()));
        }
    }

    @Override
    public void reset() {
        login.notes().remove(SEED);
    }

    private byte[] secret() {
        return Seed.findOrCreate(login, SEED).secret("generator", "");
    }
}
