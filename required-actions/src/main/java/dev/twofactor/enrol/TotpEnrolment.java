package dev.twofactor.enrol;

import dev.twofactor.device.Device;
import dev.twofactor.login.Form;
import dev.twofactor.login.Login;
import dev.twofactor.method.Methods;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import dev.twofactor.totp.TotpMethod;
import java.util.Optional;

/** Give an app the key, then type its code. */
final class TotpEnrolment implements Dialog {

    private static final String SEED = "new-generator";

    private final Login login;

    TotpEnrolment(Login login) {
        this.login = login;
    }

    @Override
    public Page show() {
        Device device = candidate();
        String link = Methods.TOTP.link(device);
        Page page = Page.named("add-totp")
                .with("secret", Methods.TOTP.secret(device).replaceAll("(.{4})(?=.)", "$1 "))
                .with(
                        "digits",
                        Integer.toString(TotpMethod.digits(login.account().settings())))
                .with("link", link);
        return QrCode.of(link)
                .map(qr -> page.with("qrSize", qr.size()).with("qrPath", qr.path()))
                .orElse(page);
    }

    @Override
    public Optional<Page> answer(Form form) {
        return Candidate.prove(login, candidate(), this::show);
    }

    @Override
    public void reset() {
        login.notes().remove(SEED);
    }

    private Device candidate() {
        return Methods.TOTP.newDevice(
                login.account(), Seed.findOrCreate(login, SEED).generatorKey());
    }
}
