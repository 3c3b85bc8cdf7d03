package dev.twofactor.gateways.aws;

import dev.twofactor.gateway.Channel;
import dev.twofactor.gateways.http.Readiness;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.SettingProblem;
import dev.twofactor.settings.Settings;
import dev.twofactor.settings.VaultReference;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The {@code aws-*} keys, and the gaps that they can leave between them. */
final class AwsSettings {
    static final Setting<String> REGION = Setting.of(
            "aws-region",
            Formats.matching("[a-z]{2,4}(-[a-z]+)+-\\d", "a region such as eu-west-1"),
            "",
            "The region of End User Messaging.");
    static final Setting<String> KEY_ID = Setting.of(
            "aws-access-key-id",
            Formats.matching("\\w{1,128}|" + VaultReference.PATTERN, "letters and digits"),
            "",
            "An access key. Empty: the credentials of Keycloak's environment.");
    static final Setting<String> SECRET = Setting.secret("aws-secret-access-key", "The access key's secret.");
    static final Setting<String> ORIGIN = Setting.text(
            "aws-origination-identity", "The number, sender id or pool that codes come from. Calls need one.");
    static final Setting<String> ENDPOINT =
            Setting.of("aws-endpoint", Formats.url(), "", "Another URL than the region's, such as a VPC endpoint.");
    static final List<Setting<?>> ALL = List.of(REGION, KEY_ID, SECRET, ORIGIN, ENDPOINT);

    private static final Pattern MAY_SEE_SERVERS_TOKEN = Pattern.compile(
            "(?i)https://[\\w.-]+\\.(amazonaws\\.com(\\.cn)?|api\\.aws)/?|https?://(localhost|127\\.0\\.0\\.1)(:\\d+)?(/.*)?");

    private AwsSettings() {}

    static URI endpoint(Settings settings) {
        return URI.create(
                settings.isSet(ENDPOINT)
                        ? settings.get(ENDPOINT).replaceFirst("[?#].*", "").replaceFirst("/*$", "/")
                        : urlOf("sms-voice", settings.get(REGION)));
    }

    static String urlOf(String service, String region) {
        return "https://" + service + "." + region
                + (region.startsWith("cn-") ? ".amazonaws.com.cn/" : ".amazonaws.com/");
    }

    static List<SettingProblem> problems(Settings settings, Channel channel) {
        boolean hasKey = settings.isSet(KEY_ID) || settings.isSet(SECRET);
        List<Setting<String>> needed = new ArrayList<>(hasKey ? List.of(REGION, KEY_ID, SECRET) : List.of(REGION));
        if (channel == Channel.CALL) {
            needed.add(ORIGIN);
        }
        if (settings.isSet(ENDPOINT)) {
            needed.add(ENDPOINT);
        }
        List<SettingProblem> problems = new ArrayList<>(Readiness.unset(settings, needed));
        // The environment's credentials are the operator's, and not a realm admin's to send elsewhere.
        if (!hasKey
                && settings.isSet(ENDPOINT)
                && !MAY_SEE_SERVERS_TOKEN.matcher(settings.get(ENDPOINT)).matches()) {
            problems.add(new SettingProblem(
                    ENDPOINT.key(), "must be at AWS or on loopback, unless aws-access-key-id is set"));
        }
        return problems;
    }
}
