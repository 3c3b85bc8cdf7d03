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
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The hourly limits on what is sent for one user. */
public final class SendLimits {
    private static final Duration WINDOW = Duration.ofHours(1);

    private static final int BLOCK_DIGITS = 4;

    private record Limit(Setting<Integer> setting, Slots slots, boolean endsWithConfirmation) {}

    private final Account account;
    private final Claims claims;

    public SendLimits(Account account) {
        this.account = account;
        this.claims = new Claims(account.session());
    }

    /** Counts one send against every limit, or against none and returns the limit that is reached. */
    Optional<Setting<Integer>> take(Device device, String address) {
        List<String> taken = new ArrayList<>();
        List<String> untilConfirmed = new ArrayList<>(heldBy(device, address));
        for (Limit limit : limits(device, address, untilConfirmed.isEmpty())) {
            if (limit.slots().limit() == 0) {
                continue;
            }
            Optional<String> slot = limit.slots().take(WINDOW);
            if (slot.isEmpty()) {
                taken.forEach(claims::release);
                return Optional.of(limit.setting());
            }
            taken.add(slot.get());
            if (limit.endsWithConfirmation()) {
                untilConfirmed.add(slot.get());
            }
        }
        if (!untilConfirmed.isEmpty()) {
            claims.note(unconfirmed(address), String.join(" ", untilConfirmed), WINDOW);
        }
        return Optional.empty();
    }

    /** A number that has answered is no sign of pumping. */
    void confirm(String address) {
        claims.read(unconfirmed(address)).ifPresent(slots -> {
            Stream.of(slots.split(" ")).forEach(claims::release);
            claims.release(unconfirmed(address));
        });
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

    private List<Limit> limits(Device device, String address, boolean isFirstSend) {
        List<Limit> limits = new ArrayList<>(List.of(
                limit(SendSettings.USER_LIMIT, ofUser(), false),
                limit(SendSettings.NUMBER_LIMIT, ofAddress(device, address), false)));
        if (!device.isProved()) {
            claims.note(lastTried(), ofAddress(device, address), WINDOW);
        }
        if (isNewNumber(device)) {
            String block = address.substring(0, address.length() - BLOCK_DIGITS);
            int numbers = account.settings().get(SendSettings.BLOCK_LIMIT);
            int ofRealm = account.settings().get(SendSettings.NEW_NUMBERS_LIMIT);
            if (isFirstSend) {
                limits.add(limit(SendSettings.BLOCK_LIMIT, "block:" + block, true));
            } // Sending again and again to its few numbers must not use up the realm's limit either.
            int share = numbers == 0 || ofRealm == 0 ? 0 : Math.max(numbers, ofRealm / 2);
            limits.add(
                    new Limit(SendSettings.BLOCK_LIMIT, new Slots(claims, "sends:share:" + block + ":", share), true));
            limits.add(limit(SendSettings.NEW_NUMBERS_LIMIT, "new-numbers", true));
        }
        return limits;
    }

    private List<String> heldBy(Device device, String address) {
        return isNewNumber(device)
                ? claims.read(unconfirmed(address))
                        .map(slots -> List.of(slots.split(" ")))
                        .orElse(List.of())
                : List.of();
    }

    private static boolean isNewNumber(Device device) {
        return !device.isProved() && device.method() instanceof Can.ReachPhone;
    }

    private static String unconfirmed(String address) {
        return "unconfirmed:" + address;
    }

    private Limit limit(Setting<Integer> setting, String bucket, boolean endsWithConfirmation) {
        return new Limit(setting, slots(setting, bucket), endsWithConfirmation);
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
