package dev.twofactor.send;

import dev.twofactor.settings.Format;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import java.time.Duration;
import java.util.List;

/** The settings that bound what is sent. */
public final class SendSettings {
    private static final Format<Integer> AN_HOUR = Formats.integer(0, 1_000_000);

    static final Setting<Duration> COOLDOWN = Setting.of(
            "resend-cooldown",
            Formats.seconds(0, 3600),
            "30",
            "Seconds between sends to one device, across logins. A success clears it. 0 turns it off.");
    static final Setting<Integer> USER_LIMIT =
            Setting.of("send-limit-user", AN_HOUR, "20", "Sends an hour for one user. 0 turns it off.");
    static final Setting<Integer> NUMBER_LIMIT =
            Setting.of("send-limit-number", AN_HOUR, "20", "Sends an hour to one number or mailbox. 0 turns it off.");
    static final Setting<Integer> NEW_NUMBERS_LIMIT = Setting.of(
            "send-limit-new-numbers",
            AN_HOUR,
            "100",
            "Sends an hour in the realm to numbers that stay unconfirmed. 0 turns it off.");
    static final Setting<Integer> BLOCK_LIMIT = Setting.of(
            "send-limit-block",
            Formats.integer(0, 10_000),
            "20",
            "Numbers an hour that get a code, stay unconfirmed, and differ only in their last four digits. 0 turns it off.");
    static final Setting<Integer> CONCURRENCY = Setting.of(
            "send-concurrency",
            Formats.integer(1, 32),
            "20",
            "Sends that one node has under way at once, for each gateway of this realm.");

    public static final List<Setting<?>> ALL =
            List.of(COOLDOWN, USER_LIMIT, NUMBER_LIMIT, NEW_NUMBERS_LIMIT, BLOCK_LIMIT, CONCURRENCY);

    private SendSettings() {}
}
