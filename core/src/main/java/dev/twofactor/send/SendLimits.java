package dev.twofactor.send;

import dev.twofactor.device.Devices;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.SentCodeMethod;
import dev.twofactor.settings.Setting;
import dev.twofactor.store.Account;
import dev.twofactor.store.Claims;
import dev.twofactor.store.Digests;
import dev.twofactor.store.Slots;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The hourly limits on what is sent for one user. */
public final class SendLimits {
    private static final Duration WINDOW = Duration.ofHours(1);

    private final Account account;
    private final Claims claims;

    public SendLimits(Account account) {
        this.account = account;
        this.claims = new Claims(account.session());
    }

    /** Counts one send against every limit, or against none and returns the limit that is reached. */
    Optional<Setting<Integer>> take(Device device, String address) {
        List<String> taken = new ArrayList<>();
        for (Map.Entry<Setting<Integer>, String> bucket :
                buckets(device, address).entrySet()) {
            Slots slots = slots(bucket.getKey(), bucket.getValue());
            if (slots.limit() == 0) {
                continue;
            }
            Optional<String> slot = slots.take(WINDOW);
            if (slot.isEmpty()) {
                taken.forEach(claims::release);
                return Optional.of(bucket.getKey());
            }
            taken.add(slot.get());
        }
        return Optional.empty();
    }

    /** Gives back the sends of the user, of their devices and of the address that they last tried to add. Not the realm's. */
    public void reset() {
        slots(SendSettings.USER_LIMIT, ofUser()).releaseAll();
        claims.read(lastTried())
                .ifPresent(bucket -> slots(SendSettings.NUMBER_LIMIT, bucket).releaseAll());
        for (Device device : new Devices(account).all()) {
            if (device.method() instanceof SentCodeMethod method
                    && !device.description().isEmpty()) {
                slots(SendSettings.NUMBER_LIMIT, ofAddress(device, method.address(device)))
                        .releaseAll();
                new Cooldown(device).clear();
            }
        }
    }

    private Map<Setting<Integer>, String> buckets(Device device, String address) {
        Map<Setting<Integer>, String> buckets = new LinkedHashMap<>();
        buckets.put(SendSettings.USER_LIMIT, ofUser());
        buckets.put(SendSettings.NUMBER_LIMIT, ofAddress(device, address));
        if (!device.isProved()) {
            claims.note(lastTried(), ofAddress(device, address), WINDOW);
            if (device.method() instanceof Can.ReachPhone) {
                buckets.put(SendSettings.NEW_NUMBERS_LIMIT, "new-numbers");
            }
        }
        return buckets;
    }

    private String ofUser() {
        return "user:" + account.user().getId();
    }

    // Counted apart, or anyone could use up a stranger's codes by typing their number into enrolment.
    private static String ofAddress(Device device, String address) {
        return device.isProved() ? "proved:" + address : "unproved:" + Digests.sha256(address);
    }

    private String lastTried() {
        return "last-tried:" + account.user().getId();
    }

    private Slots slots(Setting<Integer> limit, String bucket) {
        return new Slots(claims, "sends:" + bucket + ":", account.settings().get(limit));
    }
}
