package dev.twofactor.gateways.twilio;

import dev.twofactor.gateway.Channel;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.SettingProblem;
import dev.twofactor.settings.Settings;
import dev.twofactor.settings.VaultReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The {@code twilio-*} keys, and the gaps that they can leave between them. */
public final class TwilioSettings {

    static final Setting<String> ACCOUNT_SID = sid("twilio-account-sid", "AC", "The SID of the Twilio account.");
    static final Setting<String> AUTH_TOKEN = Setting.secret(
            "twilio-auth-token",
            "The account's auth token. Calls that wait for a key press need it even beside an API key.");
    static final Setting<String> API_KEY_SID =
            sid("twilio-api-key-sid", "SK", "An API key to send with, in place of the auth token.");
    static final Setting<String> API_KEY_SECRET = Setting.secret("twilio-api-key-secret", "The API key's secret.");
    static final Setting<String> CALLER_ID = Setting.of(
            "twilio-caller-id",
            TwilioSettings::sender,
            "",
            "The number, short code or name that text messages come from. Calls come from it too, unless twilio-call-from is set.");
    static final Setting<String> CALL_FROM = Setting.of(
            "twilio-call-from",
            TwilioSettings::sender,
            "",
            "The number that calls come from. Empty: twilio-caller-id.");
    static final Setting<String> MESSAGING_SERVICE_SID =
            sid("twilio-messaging-service-sid", "MG", "A Messaging Service that picks the sender of text messages.");
    static final Setting<String> BASE_URL = Setting.of(
                    "twilio-base-url",
                    Formats.url(),
                    "https://api.twilio.com",
                    "Twilio's API, an edge of it, or a region, which has credentials of its own.")
            .failingSafeTo("");
    public static final Setting<Boolean> CALL_CONFIRM = Setting.of(
            "twilio-call-confirm",
            Formats.bool(),
            "true",
            "Speak the code only after a key press, so that voicemail never records it. Twilio must be able to reach Keycloak.");

    static final List<Setting<?>> ALL = List.of(
            ACCOUNT_SID,
            AUTH_TOKEN,
            API_KEY_SID,
            API_KEY_SECRET,
            CALLER_ID,
            CALL_FROM,
            MESSAGING_SERVICE_SID,
            BASE_URL,
            CALL_CONFIRM);

    private TwilioSettings() {}

    static List<SettingProblem> problems(Settings settings, Channel channel) {
        List<SettingProblem> problems = new ArrayList<>();
        if (settings.get(ACCOUNT_SID).isEmpty()) {
            problems.add(new SettingProblem(ACCOUNT_SID.key(), "is not set"));
        }
        if (settings.get(BASE_URL).isEmpty()) {
            problems.add(new SettingProblem(BASE_URL.key(), "must be an http or https URL"));
        }
        credentialsProblem(settings, channel == Channel.CALL && settings.get(CALL_CONFIRM))
                .ifPresent(problems::add);
        senderProblem(settings, channel).ifPresent(problems::add);
        return problems;
    }

    static Setting<String> callFrom(Settings settings) {
        return settings.isSet(CALL_FROM) ? CALL_FROM : CALLER_ID;
    }

    static Optional<SettingProblem> credentialsProblem(Settings settings, boolean checksKeyPress) {
        boolean apiKey = !settings.get(API_KEY_SID).isEmpty();
        if (apiKey && !settings.isSet(API_KEY_SECRET)) {
            return problem(API_KEY_SECRET, "is needed with twilio-api-key-sid");
        }
        if (settings.isSet(AUTH_TOKEN)) {
            return Optional.empty();
        }
        if (!apiKey) {
            return problem(AUTH_TOKEN, "is needed, or else twilio-api-key-sid and twilio-api-key-secret");
        }
        if (checksKeyPress) {
            return problem(
                    AUTH_TOKEN,
                    "is needed while twilio-call-confirm is true: Twilio signs the key press with it, never with an API key");
        }
        return Optional.empty();
    }

    private static Optional<SettingProblem> senderProblem(Settings settings, Channel channel) {
        Setting<String> sender = channel == Channel.CALL ? callFrom(settings) : CALLER_ID;
        String callerId = settings.get(sender);
        if (channel == Channel.CALL && !callerId.startsWith("+") && !Settings.usesVault(callerId)) {
            return problem(
                    sender,
                    "must be a phone number that starts with + for calls"
                            + (sender.equals(CALLER_ID) ? ", or else set twilio-call-from" : ""));
        }
        if (callerId.isEmpty() && settings.get(MESSAGING_SERVICE_SID).isEmpty()) {
            return problem(CALLER_ID, "is needed, or else twilio-messaging-service-sid");
        }
        return Optional.empty();
    }

    private static Optional<SettingProblem> problem(Setting<?> setting, String reason) {
        return Optional.of(new SettingProblem(setting.key(), reason));
    }

    static Setting<String> sid(String key, String prefix, String help) {
        String description = "letters and digits that start with " + prefix;
        return Setting.of(
                key, Formats.matching(prefix + "[A-Za-z0-9]+|" + VaultReference.PATTERN, description), "", help);
    }

    private static String sender(String text) {
        String number = text.replaceAll("[\\p{Z}\\p{Cf}\\p{Pd}().]", "");
        if (number.matches("\\+\\d{6,15}")) {
            return number;
        }
        if (text.matches("[A-Za-z0-9 &_+-]{0,11}") || Settings.usesVault(text)) {
            return text;
        }
        throw new IllegalArgumentException(
                "must be a phone number that starts with +, a short code, or a name of up to 11 letters and digits");
    }
}
