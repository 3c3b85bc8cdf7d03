package dev.twofactor.gate;

import dev.twofactor.challenge.Challenge;
import dev.twofactor.login.Login;
import dev.twofactor.method.Device;
import dev.twofactor.method.Form;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import dev.twofactor.policy.Enforcement;
import dev.twofactor.step.SignIn;
import java.util.List;
import java.util.Optional;
import org.keycloak.models.Constants;

/** The second factor at the gate: every method, as a flow's steps would offer them. */
public final class LastQuestion implements Dialog {
    private static final String TRY_ANOTHER_WAY = "tryAnotherWay";

    private final Login login;
    private final List<Device> devices;

    private LastQuestion(Login login, List<Device> devices) {
        this.login = login;
        this.devices = devices;
    }

    public static Dialog of(Login login) {
        List<Device> devices = new Enforcement(login).devicesToAsk();
        return devices.isEmpty() ? new DeadEnd(() -> Page.noWayOn(login)) : new LastQuestion(login, devices);
    }

    @Override
    public Page show() {
        return withWays(signIn().show());
    }

    @Override
    public Optional<Page> answer(Form form) {
        SignIn signIn = signIn();
        if (form.has(TRY_ANOTHER_WAY)) {
            return Optional.of(Page.named("ways")
                    .with(
                            "ways",
                            signIn.challenge().ways().stream().map(Page::view).toList()));
        }
        if (form.has(Constants.AUTHENTICATION_EXECUTION)) {
            signIn.challenge().switchTo(form.text(Constants.AUTHENTICATION_EXECUTION));
            return Optional.of(show());
        }
        return signIn.answer(form).map(this::withWays);
    }

    private SignIn signIn() {
        return new SignIn(login, new Challenge(login, devices));
    }

    private Page withWays(Page page) {
        return page.with("again", login.authSession().getClientNote(Constants.KC_ACTION) != null)
                .with(TRY_ANOTHER_WAY, signIn().challenge().ways().size() > 1);
    }
}
