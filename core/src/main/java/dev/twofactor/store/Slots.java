package dev.twofactor.store;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** A limit of n as n claims, which is exact under any parallel load. */
public record Slots(Claims claims, String bucket, int limit) {
    /** Up to this many fill in order, so that a small limit still counts earlier takers after the admin changes it. */
    public static final int ORDERED = 128;

    /** How long a large limit that was found full is not searched again. */
    private static final Duration FULL_FOR = Duration.ofSeconds(10);
    /** Room enough in a limit of any size. */
    private static final int MOST_RELEASED = 1000;

    /** The name of the claim that was taken. Empty if all are. */
    public Optional<String> take(Duration lifetime) {
        if (limit <= ORDERED) {
            return firstFree(0, lifetime);
        }
        if (claims.isTaken(fullMark())) {
            return Optional.empty();
        }
        Optional<String> slot = firstFree(ThreadLocalRandom.current().nextInt(limit), lifetime);
        if (slot.isEmpty()) {
            claims.take(fullMark(), FULL_FOR);
        }
        return slot;
    }

    public boolean isFirstTaken() {
        return claims.isTaken(bucket + 0);
    }

    public boolean areFull() {
        return IntStream.range(0, limit).allMatch(slot -> claims.isTaken(bucket + slot));
    }

    public void releaseAll() {
        IntStream.range(0, Math.min(limit, MOST_RELEASED)).forEach(slot -> claims.release(bucket + slot));
        claims.release(fullMark());
    }

    private Optional<String> firstFree(int start, Duration lifetime) {
        for (int probe = 0; probe < limit; probe++) {
            String slot = bucket + (start + probe) % limit;
            if (claims.take(slot, lifetime)) {
                return Optional.of(slot);
            }
        }
        return Optional.empty();
    }

    private String fullMark() {
        return bucket + "full-at-" + limit;
    }
}
