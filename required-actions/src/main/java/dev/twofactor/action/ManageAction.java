package dev.twofactor.action;

import dev.twofactor.login.Login;
import dev.twofactor.overview.Overview;
import dev.twofactor.page.Dialog;
import dev.twofactor.settings.Actions;
import java.util.Optional;

/** The user's overview. */
public final class ManageAction extends DialogAction {

    public ManageAction() {
        super(Actions.MANAGE, "Two-factor: overview");
    }

    @Override
    Optional<Dialog> dialog(Login login) {
        return Optional.of(new Overview(login));
    }
}
