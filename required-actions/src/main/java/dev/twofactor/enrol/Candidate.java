package dev.twofactor.enrol;

import dev.twofactor.challenge.Feedback;
import dev.twofactor.login.Login;
import dev.twofactor.method.Device;
import dev.twofactor.method.Refusal;
import dev.twofactor.page.Page;
import dev.twofactor.policy.DeviceChanges;
import dev.twofactor.verify.Verification;
import dev.twofactor.verify.Verifier;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The end of every enrolment by code: the new device goes the way of any other, and is stored if it passes. */
public final class Candidate {

    private Candidate() {}

    /** Whether an admin asked for a device of this method, and the user names one that they have. */
    public static boolean isAlreadyDone(Login login, Device device) {
        return login.origin().askedByAdmin().contains(device.method().addActionId())
                && login.devices().twinOf(device).isPresent();
    }

    /** Empty once the device is stored; else the page, with what went wrong. */
    static Optional<Page> prove(Login login, Device device, Supplier<Page> page) {
        if (isAlreadyDone(login, device)) {
            // Through the stored device, so that a one-time password is used up.
            Device own = login.devices().twinOf(device).orElseThrow();
            return Optional.of(new Verifier(login).verify(List.of(own), login.answer()))
                    .filter(result -> !result.isAccepted())
                    .map(result -> Feedback.of(result, page.get()));
        }
        try {
            login.devices().checkRoomFor(device);
        } catch (Refusal refusal) {
            return Optional.of(page.get().error(refusal.messageKey()));
        }
        Verification result = new Verifier(login).verify(List.of(device), login.answer());
        if (!result.isAccepted()) {
            return Optional.of(Feedback.of(result, page.get()));
        }
        DeviceChanges.byUser(login).add(device);
        return Optional.empty();
    }
}
