package dev.twofactor.page;

import dev.twofactor.method.Form;
import java.util.Optional;

/** One or more pages that do one job. Its state is in the login's notes, so a reload finds it where it was. */
public interface Dialog {

    Page show();

    /** The next page, or empty once the job is done. */
    Optional<Page> answer(Form form);

    /** Goes back one page. False on the first, where going back means leaving. */
    default boolean back() {
        return false;
    }

    /** Forgets what was begun. */
    default void reset() {}
}
