package dev.twofactor.methods.whatsapp;

import dev.twofactor.gateways.http.Readiness;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.SettingProblem;
import dev.twofactor.settings.Settings;
import java.util.List;

/** The {@code whatsapp-*} keys. */
final class WhatsappSettings {
    static final Setting<String> PHONE_NUMBER_ID = Setting.of(
            "whatsapp-phone-number-id",
            Formats.matching("\\d{1,30}", "Meta's id of the sending number, which is all digits"),
            "",
            "Meta's id of the number that sends. WhatsApp is offered once it is set.");
    static final Setting<String> TOKEN = Setting.secret("whatsapp-token", "A system user's access token.");
    static final Setting<String> TEMPLATE = Setting.of(
            "whatsapp-template",
            Formats.matching("[a-z0-9_]{1,512}", "a template's name, in lower-case letters, digits and underscores"),
            "",
            "An approved authentication template with a button to copy the code.");
    static final Setting<String> BASE_URL = Setting.of(
                    "whatsapp-base-url",
                    Formats.url(),
                    "https://graph.facebook.com/v25.0",
                    "The Cloud API, with its version.")
            .failingSafeTo("");
    static final List<Setting<?>> ALL = List.of(PHONE_NUMBER_ID, TOKEN, TEMPLATE, BASE_URL);

    private WhatsappSettings() {}

    static List<SettingProblem> problems(Settings settings) {
        return Readiness.unset(settings, List.of(PHONE_NUMBER_ID, TOKEN, TEMPLATE, BASE_URL));
    }
}
