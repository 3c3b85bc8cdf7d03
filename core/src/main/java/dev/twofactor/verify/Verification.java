package dev.twofactor.verify;

import dev.twofactor.method.Device;
import dev.twofactor.method.Verdict;
import java.time.Duration;

/**
 * A verdict and whom it is about.
 *
 * @param pause how long the user must wait before the next attempt
 */
public record Verification(Verdict verdict, Device device, Duration pause) {
    public boolean isAccepted() {
        return verdict == Verdict.ACCEPTED;
    }
}
