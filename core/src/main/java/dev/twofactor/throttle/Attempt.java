package dev.twofactor.throttle;

import dev.twofactor.method.Device;
import dev.twofactor.store.Account;
import dev.twofactor.store.Claims;
import dev.twofactor.store.Durable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** A guess that counts before it is judged, where no rollback reaches. It holds its devices until its fate is stored. */
public final class Attempt {
    /** Bounds what a node that died in mid-judgement costs the user. */
    private static final Duration LONGEST_HOLD = Duration.ofHours(1);

    private final Account account;
    private final Claims claims;
    private final List<String> held = new ArrayList<>();

    private Attempt(Account account) {
        this.account = account;
        this.claims = new Claims(account.session());
    }

    /** Empty while an earlier guess at one of the devices is not accounted for. */
    public static Optional<Attempt> begin(Account account, List<Device> devices) {
        Attempt attempt = new Attempt(account);
        Throttle throttle = new Throttle(account);
        for (Device device : devices) {
            if (throttle.appliesTo(device)) {
                String name = name(account, throttle.subjects(device).get(0));
                Duration wait = Collections.min(List.of(throttle.waitAfterNextFailure(device), LONGEST_HOLD));
                if (!attempt.claims.take(name, wait)) {
                    attempt.giveBack();
                    return Optional.empty();
                }
                attempt.held.add(name);
            }
        }
        return Optional.of(attempt);
    }

    /** It was right, or could not be judged. */
    public void giveBack() {
        held.forEach(claims::release);
    }

    public void countAgainst(List<Device> devices) {
        Throttle throttle = new Throttle(account);
        List<List<String>> counts = devices.stream()
                .filter(throttle::appliesTo)
                .map(throttle::subjects)
                .distinct()
                .toList();
        Durable.write(
                account,
                current -> new Throttle(current).recordFailure(counts),
                current -> held.forEach(new Claims(current.session())::release));
    }

    static void release(Account account, String subject) {
        new Claims(account.session()).release(name(account, subject));
    }

    private static String name(Account account, String subject) {
        return "attempt:" + account.user().getId() + ":" + subject;
    }
}
