package dev.twofactor.overview;

import dev.twofactor.device.Devices;
import dev.twofactor.enrol.Enrolments;
import dev.twofactor.gate.GuardedChange;
import dev.twofactor.login.Login;
import dev.twofactor.method.Device;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import dev.twofactor.policy.DeviceChanges;
import dev.twofactor.policy.Enforcement;
import dev.twofactor.policy.RemovalRule;
import dev.twofactor.store.Account;
import java.util.Optional;

/** What a user can pick on the overview that takes a page of its own, and when they may. */
enum Job {
    ADD("method"),
    RENAME("rename"),
    REMOVE("remove"),
    TOKENS("tokens"),
    DISABLE("disable");

    private final String field;

    Job(String field) {
        this.field = field;
    }

    /** The name of its button, whose value is the subject: a method's or a device's id. */
    String field() {
        return field;
    }

    /** Empty if it is not allowed. */
    Optional<Dialog> dialog(Login login, String subject) {
        Account account = login.account();
        Optional<Dialog> dialog = switch (this) {
            case ADD -> Enrolments.offered(login, subject).map(method -> Enrolments.of(login, method));
            case RENAME -> own(account, subject).map(Renaming::new);
            case REMOVE ->
                own(account, subject)
                        .filter(device -> !RemovalRule.isLastRequired(
                                account, device.id(), login.authSession().getClient()))
                        .map(device -> removal(login, device));
            case TOKENS ->
                Enrolments.offersTokens(login)
                        ? Optional.of(Enrolments.of(login, login.methods().fallback()))
                        : Optional.empty();
            case DISABLE ->
                mayDisable(login)
                        ? Optional.of(new Question(
                                () -> Page.named("disable"),
                                () -> DeviceChanges.byUser(login).disable()))
                        : Optional.empty();
        };
        return this == RENAME ? dialog : dialog.map(guarded -> new GuardedChange(login, guarded));
    }

    /** A device that the user put there, unlike one that follows from the settings or their directory. */
    private static Optional<Device> own(Account account, String id) {
        return new Devices(account)
                .byId(id)
                .filter(device -> device.state() == Device.State.STORED && !device.isAutomatic());
    }

    private static Dialog removal(Login login, Device device) {
        return new Question(
                () -> Page.named("remove")
                        .with("device", Page.view(device))
                        .with("last", login.devices().all().size() == 1),
                () -> DeviceChanges.byUser(login).remove(device));
    }

    private static boolean mayDisable(Login login) {
        Account account = login.account();
        return new Devices(account).isEnabled()
                && !new Enforcement(login).coversUser()
                && !new Devices(account).anyInevitable();
    }
}
