package dev.twofactor.send;

import dev.twofactor.method.Device;
import dev.twofactor.store.Account;
import dev.twofactor.store.Claims;
import java.time.Duration;

/** The pause between two sends to one device, across logins and nodes. */
public final class Cooldown {
    private final Claims claims;
    private final Duration length;
    private final String name;
    private final String deadline;

    public Cooldown(Device device) {
        Account account = device.account();
        this.claims = new Claims(account.session());
        this.length = account.settings().get(SendSettings.COOLDOWN);
        // The length is part of the name, so that a changed setting applies at once.
        this.name = String.join(
                ":",
                "cooldown",
                account.user().getId(),
                device.method().id(),
                device.method().identity(device),
                length.toString());
        this.deadline = name + ":deadline";
    }

    boolean start() {
        if (length.isZero()) {
            return true;
        }
        boolean started = claims.take(name, length);
        if (started) {
            claims.noteDeadline(deadline, length);
        }
        return started;
    }

    public Duration remaining() {
        if (length.isZero() || !claims.isTaken(name)) {
            return Duration.ZERO;
        }
        return claims.timeUntil(deadline).orElse(length);
    }

    public void clear() {
        if (!length.isZero()) {
            claims.release(name);
        }
    }
}
