package dev.twofactor.challenge;

import dev.twofactor.login.Login;
import dev.twofactor.method.Device;
import dev.twofactor.method.SentCodeMethod;
import dev.twofactor.method.SentCodes;
import dev.twofactor.page.Page;
import dev.twofactor.send.Cooldown;
import dev.twofactor.send.SendResult;
import dev.twofactor.text.Span;
import dev.twofactor.throttle.Throttle;
import dev.twofactor.verify.Verification;
import java.time.Duration;

/** Puts the result of a send or of an answer on a page, in words that say what to do next. */
public final class Feedback {

    private static final String CODE = "code";

    private Feedback() {}

    public static Page of(Verification result, Page page) {
        Device device = result.device();

        return switch (result.verdict()) {
            case ACCEPTED -> page;
            case WRONG ->
                result.pause().toSeconds() < 2
                        ? page.fieldError(CODE, key("twoFactorWrong.", device, ""))
                        : page.fieldError(CODE, key("twoFactorWrong.", device, "Wait"), words(device, result.pause()));
            case THROTTLED -> page.fieldError(CODE, "twoFactorWait", words(device, result.pause()));
            case EMPTY -> page.fieldError(CODE, key("twoFactorMissing.", device, ""));
            case NO_CODE -> page.fieldError(CODE, "twoFactorCodeExpired");
            case LOCKED_OUT -> page.error("twoFactorLockedOut");
            case UNAVAILABLE -> stuck(page).error("twoFactorUnavailable");
        };
    }

    public static Page of(SendResult result, Device device, Page page) {
        return switch (result) {
            case SENT -> page;
            case THROTTLED ->
                page.error("twoFactorWait", words(device, new Throttle(device.account()).remaining(device)));
            case TOO_SOON -> page.info("twoFactorTooSoon", words(device, new Cooldown(device).remaining()));
            case LIMITED -> stuck(page).error("twoFactorSendLimited");
            case FAILED -> stuck(page).error(isReadable(device) ? "twoFactorSendFailed" : "twoFactorDamaged");
        };
    }

    /** What a page needs to offer another code. */
    public static Page resending(Login login, Device device, Page page) {
        Duration rest = new Throttle(device.account()).remaining(device);
        Duration cooldown = isReadable(device) ? new Cooldown(device).remaining() : Duration.ZERO;
        return page.with("sendsCodes", true)
                .with("sent", hasCode(login, device))
                .with("resendIn", Math.max(Span.wholeSeconds(rest), Span.wholeSeconds(cooldown)));
    }

    /** Whether this login has a code for the device that is still good. */
    public static boolean hasCode(Login login, Device device) {
        return device.method() instanceof SentCodeMethod
                && isReadable(device)
                && new SentCodes(login.authSession(), device).anyAlive();
    }

    // The page of a corrupt device must still be drawn, since it offers the other ways.
    private static boolean isReadable(Device device) {
        return !device.description().isEmpty();
    }

    private static Page stuck(Page page) {
        return page.with("showOtherWays", true);
    }

    /** The method's own words where it has them, or else those for any code. */
    private static String key(String prefix, Device device, String suffix) {
        String own = prefix + device.method().id() + suffix;
        return device.account().words().has(own) ? own : prefix + CODE + suffix;
    }

    private static String words(Device device, Duration pause) {
        return device.account().words().duration(pause.isZero() ? Duration.ofSeconds(1) : pause);
    }
}
