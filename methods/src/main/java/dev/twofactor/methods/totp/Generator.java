package dev.twofactor.methods.totp;

import dev.twofactor.store.Digests;
import dev.twofactor.text.TypedCode;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.keycloak.models.utils.HmacOTP;

/** The arithmetic of RFC 4226 and RFC 6238 for one key. */
final class Generator {
    private final byte[] key;
    private final int digits;
    private final HmacOTP algorithm;

    Generator(byte[] key, int digits, String hmac) {
        this.key = key.clone();
        this.digits = digits;
        this.algorithm = new HmacOTP(digits, hmac, 0);
    }

    String codeAt(long step) {
        return algorithm.generateHOTP(key, Math.toIntExact(step));
    }

    /** The latest step in the range whose code was typed. Every step is tried, so the time taken tells nothing. */
    OptionalLong match(String typed, long first, long last) {
        String code = TypedCode.digits(typed, digits);
        return LongStream.rangeClosed(Math.max(0, first), last)
                .filter(step -> Digests.same(codeAt(step), code))
                .max();
    }

    OptionalLong matchAround(String typed, long now, long drift, int tolerance) {
        return match(typed, now + drift - tolerance, now + drift + tolerance);
    }
}
