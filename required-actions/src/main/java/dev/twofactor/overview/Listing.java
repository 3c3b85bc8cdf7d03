package dev.twofactor.overview;

import dev.twofactor.account.Account;
import dev.twofactor.backup.BackupTokens;
import dev.twofactor.console.DeviceCredentials;
import dev.twofactor.device.Device;
import dev.twofactor.enrol.Enrolments;
import dev.twofactor.login.Login;
import dev.twofactor.page.Page;
import dev.twofactor.remember.RememberedBrowser;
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
        List<Device> devices = account.devices().all();
        BackupTokens tokens = account.backupTokens();
        return Page.named("manage")
                .with("devices", devices.stream().map(this::view).toList())
                .with("methods", Enrolments.view(account.devices().isFull() ? List.of() : Enrolments.offered(login)))
                .with("tokens", allows(Job.TOKENS, ""))
                .with("tokensLeft", tokens.left())
                .with("fewTokens", tokens.areFew())
                .with("recoveryCodes", account.recoveryCodes().left())
                .with("passkeys", account.passkeys())
                .with(
                        "browsers",
                        account.browsers().all().stream().map(this::view).toList())
                .with("disable", allows(Job.DISABLE, ""));
    }

    private Map<String, Object> view(Device device) {
        Map<String, Object> view = Page.view(device);
        view.put("icon", DeviceCredentials.icon(device.method()));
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
