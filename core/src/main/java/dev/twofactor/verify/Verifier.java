package dev.twofactor.verify;

import dev.twofactor.gateway.GatewayException;
import dev.twofactor.login.Login;
import dev.twofactor.method.Answer;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Method;
import dev.twofactor.method.SentCodeMethod;
import dev.twofactor.method.Verdict;
import dev.twofactor.send.CodeSender;
import dev.twofactor.send.Meters;
import dev.twofactor.settings.MissingSecretException;
import dev.twofactor.store.Account;
import dev.twofactor.store.UnreadableCredentialException;
import dev.twofactor.throttle.Attempt;
import dev.twofactor.throttle.Throttle;
import dev.twofactor.throttle.Turn;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.keycloak.events.Errors;

/** Checks the wait, claims the attempt, judges, records and reports: for logins, enrolment and the password grant. */
public final class Verifier {
    private static final Logger LOG = Logger.getLogger(Verifier.class);
    private static final Duration A_MOMENT = Duration.ofSeconds(1);

    private final Login login;
    private final Account account;
    private final Throttle throttle;
    private final BruteForceDetection detection;

    public Verifier(Login login) {
        this.login = login;
        this.account = login.account();
        this.throttle = new Throttle(account);
        this.detection = new BruteForceDetection(login);
    }

    /** Takes one or more devices of one method. A wrong answer counts against each that it was held against. */
    public Verification verify(List<Device> devices, Answer answer) {
        Verification result = attempt(addressed(devices, answer), answer);
        if (result.verdict() != Verdict.EMPTY) {
            report(result);
        }
        return result;
    }

    /** Until the first of these devices takes a code again. */
    public Duration pause(List<Device> devices) {
        return devices.stream()
                .map(throttle::remaining)
                .min(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
    }

    public static boolean isEmpty(Answer answer, Method method) {
        return method instanceof Can.TellItsDevice telling
                ? telling.isEmpty(answer)
                : answer.code().isBlank();
    }

    private static List<Device> addressed(List<Device> devices, Answer answer) {
        return devices.get(0).method() instanceof Can.TellItsDevice method
                ? List.of(devices.stream()
                        .filter(device -> method.isFrom(device, answer))
                        .findFirst()
                        .orElse(devices.get(0)))
                : devices;
    }

    private Verification attempt(List<Device> devices, Answer answer) {
        Device first = devices.get(0);
        if (isEmpty(answer, first.method())) {
            return new Verification(Verdict.EMPTY, first, Duration.ZERO);
        }
        List<Device> rested = devices.stream()
                .filter(device -> throttle.remaining(device).isZero())
                .toList();
        if (rested.isEmpty()) {
            return throttled(devices);
        }
        if (!throttle.appliesTo(first)) {
            return judge(rested, answer);
        }
        Optional<Turn> turn = Turn.take(account);
        if (turn.isEmpty()) {
            return throttled(devices);
        }
        try {
            return judge(rested, answer);
        } finally {
            turn.get().close();
        }
    }

    private Verification judge(List<Device> devices, Answer answer) {
        if (detection.hasLockedOut(devices.get(0))) {
            return new Verification(Verdict.LOCKED_OUT, devices.get(0), Duration.ZERO);
        }
        Attempt attempt = Attempt.begin(account, devices).orElse(null);
        if (attempt == null) {
            return throttled(devices);
        }
        List<Device> wrong = new ArrayList<>();
        Verdict notJudged = Verdict.UNAVAILABLE;
        for (Device device : devices) {
            Verdict verdict = verdictOn(device, answer);
            if (verdict == Verdict.ACCEPTED) {
                attempt.giveBack();
                accept(device, devices);
                return new Verification(verdict, device, Duration.ZERO);
            } else if (verdict == Verdict.WRONG) {
                wrong.add(device);
            } else {
                notJudged = verdict;
            }
        }
        if (wrong.isEmpty()) {
            attempt.giveBack();
            return notJudged == Verdict.THROTTLED
                    ? throttled(devices)
                    : new Verification(notJudged, devices.get(0), Duration.ZERO);
        }
        attempt.countAgainst(wrong);
        detection.recordFailure(wrong.get(0));
        if (wrong.get(0).isProved() && login.origin().showedPassword()) {
            new Alarm(account).wrongCode();
        }
        return new Verification(Verdict.WRONG, wrong.get(0), pause(wrong));
    }

    private Verdict verdictOn(Device device, Answer answer) {
        try {
            return device.method().judge(device, answer);
        } catch (GatewayException | MissingSecretException | UnreadableCredentialException e) {
            LOG.warnf(
                    "A %s code of user %s in realm %s could not be checked: %s",
                    device.method().id(),
                    account.user().getId(),
                    account.realm().getName(),
                    e.getMessage());
            return Verdict.UNAVAILABLE;
        }
    }

    private void accept(Device device, List<Device> judgedTogether) {
        throttle.recordSuccess(judgedTogether);
        if (device.method() instanceof SentCodeMethod method) {
            new CodeSender(login, method, device).accepted();
        }
        detection.recordSuccess(device);
        new Alarm(account).rightCode();
    }

    private Verification throttled(List<Device> devices) {
        Duration pause = pause(devices);
        return new Verification(Verdict.THROTTLED, devices.get(0), pause.isZero() ? A_MOMENT : pause);
    }

    private void report(Verification result) {
        Device device = result.device();
        Meters.verification(account.realm(), device.method(), result.verdict());
        switch (result.verdict()) {
            case WRONG -> login.reportError(Errors.INVALID_USER_CREDENTIALS, device);
            case THROTTLED -> login.reportError("two_factor_throttled", device);
            case NO_CODE -> login.reportError(Errors.EXPIRED_CODE, device);
            case LOCKED_OUT -> login.reportError(Errors.USER_TEMPORARILY_DISABLED, device);
            case UNAVAILABLE -> login.reportError("two_factor_unavailable", device);
            case ACCEPTED -> {
                // A new device proves the login only once it is stored.
                if (device.isProved()) {
                    login.proofs().provedWith(device);
                }
            }
            case EMPTY -> {}
        }
    }
}
