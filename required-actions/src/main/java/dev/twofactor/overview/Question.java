package dev.twofactor.overview;

import dev.twofactor.method.Form;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import java.util.Optional;
import java.util.function.Supplier;

/** Asks whether the user is sure, and then does it. */
record Question(Supplier<Page> page, Runnable change) implements Dialog {

    @Override
    public Page show() {
        return page.get();
    }

    @Override
    public Optional<Page> answer(Form form) {
        if (!form.has("confirm")) {
            return Optional.of(show());
        }
        change.run();
        return Optional.empty();
    }
}
