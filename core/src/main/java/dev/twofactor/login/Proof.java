package dev.twofactor.login;

import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Form;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.method.Vouched;
import dev.twofactor.store.Account;
import dev.twofactor.store.Stamps;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.keycloak.common.util.Time;

/**
 * How a user was verified. It counts only in {@link Proofs} and {@link SessionFacts}, which tie it to that user.
 *
 * @param deviceId the credential that was proved; may be empty in a session of format 1
 * @param time when the factor was proved, in epoch seconds; for a remembered browser, when it was remembered
 * @param amrOfKey empty but for a security key
 * @param grounds none in a session of format 1, whose proof signs in and allows no change
 */
record Proof(
        Method method,
        String deviceId,
        Kind kind,
        long time,
        @Nullable Grounds grounds,
        String amrOfKey) {
    static final String METHOD_DETAIL = "two_factor_method";
    static final String DEVICE_DETAIL = "two_factor_device";
    static final String GATEWAY_DETAIL = "two_factor_gateway";
    static final String REMEMBERED_DETAIL = "two_factor_remembered";

    private static final Duration FRESH_FOR = Duration.ofMinutes(5);
    private static final Duration PASS_FRESH_FOR = Duration.ofMinutes(30);
    private static final int PARTS_OF_FORMAT_ONE = 4;

    /** What stood behind the proof. */
    enum Kind {
        DEVICE,
        /** Two factors in one: the key, and the PIN or finger that unlocked it. */
        PASSKEY,
        REMEMBERED,
        /** The device is the identity provider's alias. */
        PROVIDER,
        /** Allows changes, and never a token. */
        PASS
    }

    static Proof now(Method method, String deviceId, Kind kind, Grounds grounds) {
        return new Proof(method, deviceId, kind, Time.currentTime(), grounds, "");
    }

    Proof withKeyOf(Form form) {
        return method instanceof Can.TakePasskeys keys
                ? new Proof(
                        method,
                        deviceId,
                        kind,
                        time,
                        grounds,
                        keys.amrOfKey(form).orElse(""))
                : this;
    }

    static Proof by(Device device) {
        Account account = device.account();
        return now(
                device.method(),
                device.id(),
                Methods.isPass(device.method()) ? Kind.PASS : Kind.DEVICE,
                device.isAutomatic() ? Grounds.ofLasting(account, device.id()) : Grounds.of(account, device.id()));
    }

    boolean isRemembered() {
        return kind == Kind.REMEMBERED;
    }

    /** Whether it is enough to change the user's factors, as long as it holds. See {@link Rules#forChanges}. */
    boolean isFresh(Set<String> needed) {
        if (kind == Kind.PASS) {
            return age().compareTo(PASS_FRESH_FOR) <= 0;
        }
        return grounds != null
                && isOwnFactor()
                && age().compareTo(FRESH_FOR) <= 0
                && (needed.isEmpty() || needed.contains(method.id()));
    }

    /** Whether the user proved it here. */
    boolean isOwnFactor() {
        return kind == Kind.DEVICE || kind == Kind.PASSKEY;
    }

    Duration age() {
        return Duration.ofSeconds(Time.currentTime() - time);
    }

    boolean restsOnMailbox() {
        return method instanceof Can.ReachMailbox;
    }

    boolean holds(Account account) {
        if (kind == Kind.PROVIDER) {
            return grounds != null
                    && grounds.stamp().equals(Stamps.ofProof(account))
                    && TrustedProviders.isStillTrusted(account, deviceId);
        }
        return grounds == null || grounds.hold(account);
    }

    boolean isBetterThan(Proof other) {
        return !isRemembered() && (other.isRemembered() || time > other.time);
    }

    Proof renewed(Account account) {
        return grounds == null ? this : new Proof(method, deviceId, kind, time, grounds.renewed(account), amrOfKey);
    }

    String encode() {
        List<String> parts = new ArrayList<>(List.of(
                method.id() + (amrOfKey.isEmpty() ? "" : "+" + amrOfKey), deviceId, kind.name(), Long.toString(time)));
        if (grounds != null) {
            parts.add(grounds.stamp());
            parts.addAll(grounds.credentials());
        }
        return String.join("|", parts);
    }

    static Optional<Proof> decode(String text, Methods methods) {
        List<String> parts = List.of(text.split("\\|", -1));
        if (parts.size() < PARTS_OF_FORMAT_ONE) {
            return Optional.empty();
        }
        List<String> rest = parts.subList(PARTS_OF_FORMAT_ONE, parts.size());
        Grounds grounds = rest.isEmpty() ? null : new Grounds(rest.get(0), rest.subList(1, rest.size()));
        String[] name = parts.get(0).split("\\+", 2);
        return methods.byId(name[0])
                .or(() -> Optional.<Method>of(new Vouched())
                        .filter(vouched -> vouched.id().equals(name[0])))
                .map(method -> new Proof(
                        method,
                        parts.get(1),
                        Kind.valueOf(parts.get(2)),
                        Long.parseLong(parts.get(3)),
                        grounds,
                        name.length > 1 ? name[1] : ""));
    }
}
