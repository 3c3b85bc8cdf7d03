package dev.twofactor.throttle;

import dev.twofactor.device.Devices;
import dev.twofactor.device.Passes;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Account;
import dev.twofactor.store.Ledger;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.keycloak.common.util.Time;

/** Counts a device's wrong codes in a row, and says how long it must rest. Devices with one number share a count. */
public final class Throttle {
    private static final int MAX_FACTOR = 86_400;
    private static final Setting<Double> FACTOR = Setting.of(
            "throttle-factor",
            Formats.decimal(MAX_FACTOR),
            "1",
            "Multiplies the waits of 1, 2, 4, 8… seconds after wrong codes. 0 turns throttling off.");

    private static final String FAILURES = "failures";
    private static final String FAILED_AT = "failedAt";
    private static final Duration LONGEST_WAIT = Duration.ofDays(365);

    private final Account account;

    public Throttle(Account account) {
        this.account = account;
    }

    public static List<Setting<?>> settings(Methods methods) {
        return Stream.<Setting<?>>concat(
                        Stream.of(FACTOR), methods.all().stream().map(Throttle::factorSetting))
                .toList();
    }

    public static String factorKey(Method method) {
        return FACTOR.key() + "-" + method.id();
    }

    public boolean appliesTo(Device device) {
        return factor(device) > 0;
    }

    public long failures(Device device) {
        return highest(device, FAILURES);
    }

    public Duration remaining(Device device) {
        long elapsed = Time.currentTimeMillis() - highest(device, FAILED_AT);
        Duration left = waitAfter(failures(device), factor(device)).minusMillis(Math.max(0, elapsed));
        return left.isNegative() ? Duration.ZERO : left;
    }

    public void recordSuccess(List<Device> devices) {
        Ledger ledger = account.ledger();
        if (ledger.has(FAILURES)) {
            devices.stream().flatMap(device -> subjects(device).stream()).forEach(subject -> {
                ledger.set(subject, FAILURES, 0);
                ledger.set(subject, FAILED_AT, 0);
            });
        }
        ledger.save();
    }

    /** Ends every wait of the user, those of enrolment included. */
    public void unlock() {
        Ledger ledger = account.ledger();
        ledger.forgetField(FAILURES);
        ledger.forgetField(FAILED_AT);
        ledger.save();
        Stream.concat(
                        Stream.concat(new Devices(account).usable().stream(), new Passes(account).live().stream())
                                .map(Device::id),
                        Methods.of(account).all().stream().map(Throttle::enrolmentOf))
                .forEach(subject -> Attempt.release(account, subject));
    }

    /** Adds one to each count, which is given as the subjects that share it. Returns whether that was written. */
    boolean recordFailure(List<List<String>> counts) {
        Ledger ledger = account.ledger();
        for (List<String> subjects : counts) {
            long failures = highest(subjects, FAILURES) + 1;
            for (String subject : subjects) {
                ledger.set(subject, FAILURES, failures);
                ledger.set(subject, FAILED_AT, Time.currentTimeMillis());
            }
        }
        return ledger.save();
    }

    Duration waitAfterNextFailure(Device device) {
        return waitAfter(failures(device) + 1, factor(device));
    }

    /** Where the ledger keeps the device's count. Enrolments have one between them, so that starting over ends no wait. */
    List<String> subjects(Device device) {
        if (!(device.method() instanceof Can.ReachPhone)) {
            return List.of(device.isProved() ? device.id() : enrolmentOf(device.method()));
        }
        Stream<String> sharing = device.isProved()
                ? Stream.concat(Stream.of(device), new Devices(account).sameNumberAs(device).stream())
                        .map(Device::id)
                : Methods.of(account).that(Can.ReachPhone.class).map(Throttle::enrolmentOf);
        return sharing.distinct().sorted().toList();
    }

    static Duration waitAfter(long failures, double factor) {
        if (failures <= 0 || factor <= 0) {
            return Duration.ZERO;
        }
        double millis = 1000 * factor * Math.pow(2, (double) (failures - 1));
        return Duration.ofMillis(Math.round(Math.min(millis, (double) LONGEST_WAIT.toMillis())));
    }

    private long highest(Device device, String field) {
        return account.ledger().has(field) ? highest(subjects(device), field) : 0;
    }

    private long highest(List<String> subjects, String field) {
        return subjects.stream()
                .mapToLong(subject -> account.ledger().get(subject, field))
                .max()
                .orElse(0);
    }

    private static String enrolmentOf(Method method) {
        return "new-" + method.id();
    }

    private double factor(Device device) {
        Settings settings = account.settings();
        return settings.get(factorSetting(device.method())).orElseGet(() -> settings.get(FACTOR));
    }

    private static Setting<Optional<Double>> factorSetting(Method method) {
        return Setting.of(
                factorKey(method),
                Formats.optional(Formats.decimal(MAX_FACTOR)),
                "",
                "Takes the place of throttle-factor for this method.");
    }
}
