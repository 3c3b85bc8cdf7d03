package dev.twofactor.device;

import dev.twofactor.method.Device;
import dev.twofactor.store.Account;
import dev.twofactor.store.Ledger;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.keycloak.common.util.Time;

/** When a device last proved a login. It is up to a week behind, so that an ordinary login writes nothing. */
public record LastUse(Account account) {
    private static final String FIELD = "lastUsed";
    private static final Duration COARSENESS = Duration.ofDays(7);

    public Optional<Instant> of(Device device) {
        return Optional.of(account.ledger().get(device.id(), FIELD))
                .filter(time -> time != 0)
                .map(Instant::ofEpochMilli);
    }

    /** If another request writes first, the next login notes it. */
    public void note(String deviceId) {
        Ledger ledger = account.ledger();
        if (Time.currentTimeMillis() - ledger.get(deviceId, FIELD) >= COARSENESS.toMillis()
                && new Devices(account).byId(deviceId).isPresent()) {
            ledger.set(deviceId, FIELD, Time.currentTimeMillis());
            ledger.save();
        }
    }
}
