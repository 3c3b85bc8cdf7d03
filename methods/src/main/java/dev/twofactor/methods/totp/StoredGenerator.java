package dev.twofactor.methods.totp;

import dev.twofactor.method.Device;
import dev.twofactor.method.Verdict;
import dev.twofactor.store.Account;
import dev.twofactor.store.Claims;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.keycloak.common.util.Time;
import org.keycloak.models.credential.OTPCredentialModel;
import org.keycloak.models.credential.dto.OTPCredentialData;

/** Judges the codes of one generator, and keeps each from being used twice. */
final class StoredGenerator {
    private static final String DRIFT = "drift";

    private static final String LOOK_AHEAD = "lookAhead";

    private final Device device;
    private final Account account;
    private final Claims claims;
    private final OTPCredentialModel credential;
    private final OTPCredentialData data;

    StoredGenerator(Device device) {
        this.device = device;
        this.account = device.account();
        this.claims = new Claims(account.session());
        this.credential = OtpCredential.read(device);
        this.data = credential.getOTPCredentialData();
    }

    Verdict judge(String typed) {
        Generator generator = new Generator(credential.getDecodedSecret(), data.getDigits(), data.getAlgorithm());
        return OTPCredentialModel.HOTP.equals(data.getSubType())
                ? judgeCounter(generator, typed)
                : judgeClock(generator, typed);
    }

    void allowIdlePresses(int presses) {
        account.ledger().set(device.id(), LOOK_AHEAD, presses);
        account.ledger().save();
    }

    void adopt(long drift, long lastUsedStep) {
        account.ledger().set(device.id(), DRIFT, drift);
        account.ledger().save();
        if (Math.abs(currentStep() + drift - lastUsedStep) <= TotpMethod.MAX_TOLERANCE) {
            takeStep(lastUsedStep);
        }
    }

    private Verdict judgeClock(Generator generator, String typed) {
        int tolerance = account.settings().get(TotpMethod.TOLERANCE);
        long now = currentStep();
        long drift = account.ledger().get(device.id(), DRIFT);
        OptionalLong match = generator.matchAround(typed, now, drift, tolerance);
        boolean expected = match.isPresent();
        if (!expected && drift != 0) {
            match = generator.matchAround(typed, now, 0, tolerance);
        }
        if (match.isEmpty()) {
            return Verdict.WRONG;
        }
        long step = match.getAsLong();
        boolean inOrder = LongStream.rangeClosed(step + 1, Math.max(step + 2L * tolerance, now + drift + tolerance))
                .noneMatch(later -> claims.isTaken(stepName(later)));
        if (!(inOrder && (expected || step == now)) && !confirmsCorrection(step, now, drift, tolerance)) {
            return Verdict.WRONG;
        }
        // Keycloak's own form keeps used codes under this key, so neither takes a code that the other took.
        String keycloakKey = device.id() + "." + generator.codeAt(step);
        if (!takeStep(step) || !account.session().singleUseObjects().putIfAbsent(keycloakKey, 3L * data.getPeriod())) {
            return Verdict.WRONG;
        }
        if (account.settings().get(TotpMethod.SYNC)) {
            account.ledger().set(device.id(), DRIFT, step - now);
        }
        return Verdict.ACCEPTED;
    }

    /** A clock that was put right goes back, as a replay does. Its first code is only noted, and a later one confirms it. */
    private boolean confirmsCorrection(long step, long now, long drift, int tolerance) {
        if (drift == 0 || Math.abs(step - now) > tolerance || claims.isTaken(stepName(step))) {
            return false;
        }
        claims.take("noted-" + stepName(step), Duration.ofSeconds((long) TotpMethod.MAX_TOLERANCE * data.getPeriod()));
        return LongStream.range(step - TotpMethod.MAX_TOLERANCE, step)
                .anyMatch(earlier -> claims.isTaken("noted-" + stepName(earlier)));
    }

    private Verdict judgeCounter(Generator generator, String typed) {
        long counter = data.getCounter();
        OptionalLong match = generator.match(
                typed,
                counter,
                counter
                        + Math.max(
                                account.realm().getOTPPolicy().getLookAheadWindow(),
                                account.ledger().get(device.id(), LOOK_AHEAD)));
        if (match.isEmpty()) {
            return Verdict.WRONG;
        }
        int next = Math.toIntExact(match.getAsLong() + 1);
        return device.useUp(":" + next, stored -> advanced(stored, next)) ? Verdict.ACCEPTED : Verdict.WRONG;
    }

    private static Device advanced(Device stored, int counter) {
        OTPCredentialModel next = OtpCredential.read(stored);
        if (next.getOTPCredentialData().getCounter() >= counter) {
            return stored;
        }
        next.updateCounter(counter);
        return stored.with(next);
    }

    private long currentStep() {
        return Time.currentTime() / data.getPeriod();
    }

    private boolean takeStep(long step) {
        Duration inReach = Duration.ofSeconds((2L * TotpMethod.MAX_TOLERANCE + 2) * data.getPeriod());
        return claims.take(stepName(step), inReach);
    }

    private String stepName(long step) {
        return "step:" + device.id() + ":" + step;
    }
}
