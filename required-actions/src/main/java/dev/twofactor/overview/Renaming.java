package dev.twofactor.overview;

import dev.twofactor.device.Devices;
import dev.twofactor.device.Labels;
import dev.twofactor.method.Device;
import dev.twofactor.method.Form;
import dev.twofactor.method.Refusal;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import java.util.Optional;

/** Asks for a device's new name. */
record Renaming(Device device) implements Dialog {

    private static final String LABEL = "label";

    @Override
    public Page show() {
        return page(device.label());
    }

    @Override
    public Optional<Page> answer(Form form) {
        try {
            new Devices(device.account()).rename(device, form.text(LABEL));
            return Optional.empty();
        } catch (Refusal refusal) {
            return Optional.of(page(form.text(LABEL)).fieldError(LABEL, refusal.messageKey(), Labels.LONGEST));
        }
    }

    private Page page(String typed) {
        return Page.named("rename").with("device", Page.view(device)).with("typed", typed);
    }
}
