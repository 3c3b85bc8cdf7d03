package dev.twofactor.device;

import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Methods;
import dev.twofactor.store.Account;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** A user's temporary pass. A used one stays until a device is added, since the login that used it rests on it. */
public record Passes(Account account) {
    public static final Duration LONGEST = Duration.ofDays(30);

    public Optional<Device> live() {
        return method().flatMap(method -> account.credentials().stream()
                .filter(stored -> method.credentialType().equals(stored.getType()))
                .map(stored -> new Device(account, method, stored, Device.State.STORED))
                .filter(method::isInForce)
                .findFirst());
    }

    public Optional<Instant> expiry() {
        return live().flatMap(pass -> method().map(method -> method.expiryOf(pass)));
    }

    public String issue(Instant expires) {
        Can.Admit method = Methods.of(account).the(Can.Admit.class);
        revoke();
        String pass = method.issue(account, expires);
        new Notices(account).passIssued();
        return pass;
    }

    public void revoke() {
        method().ifPresent(method -> account.credentials(method.credentialType())
                .forEach(stored -> {
                    account.ledger().forgetSubject(stored.getId());
                    account.remove(stored);
                }));
        account.ledger().save();
    }

    private Optional<Can.Admit> method() {
        return Methods.of(account).that(Can.Admit.class).findFirst();
    }
}
