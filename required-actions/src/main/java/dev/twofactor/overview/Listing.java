package dev.twofactor.overview;

import dev.twofactor.device.Devices;
import dev.twofactor.device.LastUse;
import dev.twofactor.device.RecoveryCodes;
import dev.twofactor.device.RememberedBrowser;
import dev.twofactor.device.RememberedBrowsers;
import dev.twofactor.enrol.Enrolments;
import dev.twofactor.login.Login;
import dev.twofactor.method.Device;
import dev.twofactor.method.Tokens;
import dev.twofactor.page.Page;
import dev.twofactor.store.Account;
import java.util.List;
import java.util.Map;

/** The overview's own page. It offers a job only where {@link Job} would take it. */
final class Listing {

    private final Login login;
    private final Account account;

    Listing(Login login) {
        this.login = login;
        this.account = login.account();
    }

    Page page() {
        List<Device> devices = new Devices(account).all();
        Tokens tokens = Tokens.of(account);
        return Page.named("manage")
                .with("devices", devices.stream().map(this::view).toList())
                .with("methods", Enrolments.view(new Devices(account).isFull() ? List.of() : Enrolments.offered(login)))
                .with("tokens", allows(Job.TOKENS, ""))
                .with("tokensLeft", tokens.left())
                .with("fewTokens", tokens.areFew())
                .with("spareDevice", login.devices().anySpare())
                .with("recoveryCodes", new RecoveryCodes(account).left())
                .with("passkeys", account.passkeys())
                .with(
                        "browsers",
                        new RememberedBrowsers(account)
                                .all().stream().map(this::view).toList())
                .with("disable", allows(Job.DISABLE, ""));
    }

    private Map<String, Object> view(Device device) {
        Map<String, Object> view = Page.view(device);

        new LastUse(account)
                .of(device)
                .ifPresent(time -> view.put("lastUsed", account.words().date(time)));
        view.put("rename", allows(Job.RENAME, device.id()));
        view.put("remove", allows(Job.REMOVE, device.id()));
        return view;
    }

    private Map<String, Object> view(RememberedBrowser browser) {
        return Map.of(
                "id",
                browser.id(),
                "name",
                browser.name(),
                "since",
                account.words().date(browser.created()));
    }

    private boolean allows(Job job, String subject) {
        return job.dialog(login, subject).isPresent();
    }
}
