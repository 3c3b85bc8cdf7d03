package dev.twofactor.method;

import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import java.time.Duration;

/** The settings of codes. */
public final class CodeSettings {
    public static final Setting<String> DIGITS = Setting.of(
            "code-digits",
            Formats.oneOf("6", "8"),
            "6",
            "The length of sent codes, and of the codes of new authenticator apps unless totp-digits is set.");
    public static final Setting<Duration> LIFETIME =
            Setting.of("code-lifetime", Formats.seconds(1, 600), "300", "Seconds for which a sent code is good.");

    private CodeSettings() {}

    public static int digits(Settings settings) {
        return Integer.parseInt(settings.get(DIGITS));
    }
}
