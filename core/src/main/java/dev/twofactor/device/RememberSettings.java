package dev.twofactor.device;

import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The settings of remembering a browser. */
public final class RememberSettings {
    /** Browsers keep no cookie for longer. */
    private static final long LONGEST_AGE = Duration.ofDays(400).toSeconds();

    public static final Setting<Optional<Duration>> AGE = Setting.of(
            "remember-age",
            Formats.optional(Formats.seconds(0, LONGEST_AGE)),
            "",
            "Seconds for which a browser may be remembered. Empty or 0: the choice is not offered.");
    static final Setting<String> PREFIX = Setting.of(
            "remember-cookie-prefix",
            Formats.matching("[A-Za-z0-9_.-]{1,64}", "up to 64 letters, digits, dots, dashes and underscores"),
            "remember-cookie_",
            "The start of the cookie's name.");
    static final Setting<String> DOMAIN = Setting.of(
            "remember-cookie-domain",
            Formats.matching("[A-Za-z0-9.-]{1,253}", "a domain name"),
            "",
            "The cookie's domain. Empty: Keycloak's host alone.");
    static final Setting<String> PATH = Setting.of(
            "remember-cookie-path",
            Formats.matching("/[A-Za-z0-9/._~%-]{0,255}", "a path that starts with /"),
            "",
            "The cookie's path. Empty: the realm's path.");
    static final Setting<Optional<Boolean>> SECURE = Setting.of(
            "remember-cookie-secure",
            Formats.optional(Formats.bool()),
            "",
            "Whether the cookie goes over HTTPS only. Empty: as Keycloak's own cookies.");
    static final Setting<Boolean> HTTP_ONLY = Setting.of(
            "remember-cookie-http-only", Formats.bool(), "true", "Whether the cookie is hidden from scripts.");
    static final Setting<String> SAME_SITE = Setting.of(
            "remember-cookie-same-site",
            Formats.oneOf("Lax", "Strict", "None"),
            "Lax",
            "The cookie's SameSite attribute.");

    public static final List<Setting<?>> ALL = List.of(AGE, PREFIX, DOMAIN, PATH, SECURE, HTTP_ONLY, SAME_SITE);

    private RememberSettings() {}

    /** Empty while remembering is off. */
    public static Optional<Duration> age(Settings settings) {
        return settings.get(AGE).filter(age -> !age.isZero());
    }
}
