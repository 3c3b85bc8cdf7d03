package dev.twofactor.methods.yubikey;

import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The settings of the YubiKey method. */
public final class YubikeySettings {
    /** An OTP that was meant for a server of your own never goes to YubiCloud because its URL is unreadable. */
    public static final Setting<String> URL = Setting.of(
                    "yubikey-url",
                    Formats.url(),
                    "https://api.yubico.com/wsapi/2.0/verify",
                    "The validation server: YubiCloud, or your own.")
            .failingSafeTo("");

    public static final Setting<String> CLIENT_ID = Setting.of(
            "yubikey-client-id",
            Formats.matching("\\d{1,9}", "a whole number"),
            "",
            "The client id at the validation server. YubiKeys are offered once it is set.");
    public static final Setting<String> SECRET_KEY =
            Setting.secret("yubikey-secret-key", "The base64 key that signs requests and replies.");
    public static final Setting<String> SYNC_LEVEL = Setting.of(
            "yubikey-sync-level",
            Formats.matching("100|\\d{1,2}|fast|secure", "a percentage from 0 to 100, fast or secure"),
            "",
            "The share of validation servers that must agree: 0 to 100, fast or secure.");
    public static final Setting<Optional<Duration>> TIMEOUT = Setting.of(
            "yubikey-timeout",
            Formats.optional(Formats.seconds(0, 60)),
            "",
            "Seconds that the validation server may wait for the others.");

    public static final List<Setting<?>> ALL = List.of(URL, CLIENT_ID, SECRET_KEY, SYNC_LEVEL, TIMEOUT);

    private YubikeySettings() {}
}
