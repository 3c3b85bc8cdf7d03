package dev.twofactor.gate;

import dev.twofactor.login.Login;
import dev.twofactor.method.Form;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import dev.twofactor.step.Denial;
import java.util.Optional;
import java.util.function.Supplier;

/** A page that says why there is no going on. */
public record DeadEnd(Supplier<Page> page) implements Dialog {

    public static Dialog refusal(Login login) {
        return new DeadEnd(() -> Denial.of(login));
    }

    public static Dialog because(String reason) {
        return new DeadEnd(() -> Page.stop(reason));
    }

    @Override
    public Page show() {
        return page.get();
    }

    @Override
    public Optional<Page> answer(Form form) {
        return Optional.of(show());
    }
}
