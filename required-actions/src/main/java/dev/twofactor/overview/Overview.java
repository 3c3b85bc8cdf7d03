package dev.twofactor.overview;

import dev.twofactor.device.Devices;
import dev.twofactor.device.RememberedBrowsers;
import dev.twofactor.gate.Reproof;
import dev.twofactor.login.Login;
import dev.twofactor.method.Device;
import dev.twofactor.method.Form;
import dev.twofactor.method.Tokens;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import dev.twofactor.store.Account;
import java.util.Optional;
import java.util.stream.Stream;

/** The list, and whichever job the user has picked from it. */
public final class Overview implements Dialog {

    private static final String JOB = "overview.job";
    private static final String SUBJECT = "overview.subject";

    private final Login login;
    private final Account account;

    public Overview(Login login) {
        this.login = login;
        this.account = login.account();
    }

    @Override
    public Page show() {
        if (!mayLook()) {
            return new Reproof(login).show();
        }
        return dialog().map(dialog -> dialog.show().with("back", true)).orElseGet(() -> new Listing(login).page());
    }

    @Override
    public Optional<Page> answer(Form form) {
        if (!mayLook()) {
            return new Reproof(login).answer(form).or(() -> Optional.of(show()));
        }
        Optional<Dialog> dialog = dialog();
        if (dialog.isPresent()) {
            return Optional.of(dialog.get()
                    .answer(form)
                    .map(page -> page.with("back", true))
                    .orElseGet(() -> finish(dialog.get())));
        }
        return form.has("done") ? Optional.empty() : Optional.of(pick(form));
    }

    @Override
    public boolean back() {
        Optional<Dialog> dialog = dialog();
        if (dialog.filter(Dialog::back).isEmpty()) {
            dialog.ifPresent(Dialog::reset);
            reset();
        }
        return dialog.isPresent();
    }

    @Override
    public void reset() {
        login.notes().remove(JOB);
        login.notes().remove(SUBJECT);
    }

    /** Looking, renaming and revoking give nobody a way in, so a remembered browser is enough for them. */
    private boolean mayLook() {
        return login.proofs().isVerified() || login.proofs().isByPass() || !new Devices(account).isEnabled();
    }

    private Page pick(Form form) {
        if (form.has("revoke")) {
            new RememberedBrowsers(account).revoke(form.text("revoke"));
            return show().success("twoFactorDone.revoke");
        }
        if (form.has("default")) {
            new Devices(account).tidy();
            Optional<Device> device = new Devices(account)
                    .byId(form.text("default"))
                    .filter(found -> found.state() == Device.State.STORED);
            device.ifPresent(login.devices()::makeDefault);
            return device.isPresent() ? show().success("twoFactorDone.default") : show();
        }
        reset();
        Stream.of(Job.values())
                .filter(job -> form.has(job.field()))
                .findFirst()
                .ifPresent(job -> begin(job, form.text(job.field())));
        return show();
    }

    private void begin(Job job, String subject) {
        if (job.dialog(login, subject).isPresent()) {
            login.notes().set(JOB, job.name());
            login.notes().set(SUBJECT, subject);
        }
    }

    private Page finish(Dialog dialog) {
        Job job = Job.valueOf(login.notes().get(JOB).orElseThrow());
        dialog.reset();
        reset();
        boolean firstDevice = job == Job.ADD && new Devices(account).all().size() == 1;
        if (firstDevice && !Tokens.of(account).exist()) {
            begin(Job.TOKENS, "");
        }
        return show().success("twoFactorDone." + job.field());
    }

    /** Empty on the list, and when the job's device has gone or the job is no longer allowed. */
    private Optional<Dialog> dialog() {
        return login.notes()
                .get(JOB)
                .map(Job::valueOf)
                .flatMap(job -> job.dialog(login, login.notes().get(SUBJECT).orElse("")));
    }
}
