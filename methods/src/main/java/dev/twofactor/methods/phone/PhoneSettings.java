package dev.twofactor.methods.phone;

import com.google.i18n.phonenumbers.PhoneNumberUtil;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The settings of the phone methods. */
public final class PhoneSettings {

    public static final Setting<Optional<String>> DEFAULT_REGION = Setting.of(
            "phone-default-region",
            Formats.optional(PhoneSettings::region),
            "",
            "The country of a number typed without its country code, as an ISO 3166 code such as NL.");

    /** No country has the code ZZ, so an unreadable list allows none. */
    public static final Setting<List<String>> ALLOWED_REGIONS = Setting.<List<String>>of(
                    "phone-allowed-regions",
                    text -> text.equals("ZZ")
                            ? List.of(text)
                            : Formats.listOf(PhoneSettings::region).parse(text),
                    "",
                    "The only countries that codes go to, as ISO 3166 codes. Empty: all.")
            .failingSafeTo("ZZ");

    private PhoneSettings() {}

    static String region(String text) {
        String code = text.toUpperCase(Locale.ROOT);
        if (!PhoneNumberUtil.getInstance().getSupportedRegions().contains(code)) {
            String shown = text.length() <= 20 ? text : text.substring(0, 20) + "…";
            throw new IllegalArgumentException(
                    "must hold ISO 3166 country codes such as NL or GB, and " + shown + " is none");
        }
        return code;
    }
}
