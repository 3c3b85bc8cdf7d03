package dev.twofactor.gate;

import dev.twofactor.challenge.Challenge;
import dev.twofactor.login.Login;
import dev.twofactor.method.Device;
import dev.twofactor.method.Form;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import dev.twofactor.policy.Enforcement;
import java.util.List;
import java.util.Optional;

/** Asks, outside a flow, for a device that the login or a change needs. */
public final class Reproof implements Dialog {

    private final Login login;
    private final List<Device> devices;

    public Reproof(Login login) {
        this.login = login;
        Enforcement enforcement = new Enforcement(login);
        boolean ofLogin = enforcement.demand() == Enforcement.Demand.PROOF;
        this.devices = ofLogin ? enforcement.devicesToAsk() : login.devicesForChange();
    }

    @Override
    public Page show() {
        return devices.isEmpty() ? Page.noWayOn(login) : explained(new Challenge(login, devices).show());
    }

    @Override
    public Optional<Page> answer(Form form) {
        return devices.isEmpty()
                ? Optional.of(show())
                : new Challenge(login, devices).answer(form).map(Reproof::explained);
    }

    private static Page explained(Page page) {
        return page.with("again", true);
    }
}
