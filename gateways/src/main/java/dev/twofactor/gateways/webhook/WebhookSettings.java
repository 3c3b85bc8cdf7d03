package dev.twofactor.gateways.webhook;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.twofactor.gateway.Channel;
import dev.twofactor.gateways.http.Readiness;
import dev.twofactor.memo.Memo;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.SettingProblem;
import dev.twofactor.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The {@code webhook-*} keys, and the gaps that they can leave between them. */
final class WebhookSettings {

    static final Setting<String> URL = Setting.of(
            "webhook-url",
            UrlTemplate::check,
            "",
            "Where the request goes. It may hold {{to}}, {{to-digits}}, {{channel}} and {{locale}}, but never the code.");
    static final Setting<String> METHOD = Setting.of(
            "webhook-method",
            Formats.oneOf("POST", "PUT", "PATCH"),
            "POST",
            "The HTTP method. GET is not offered, because the code would have to be in the URL.");
    static final Setting<String> HEADERS = Setting.of(
                    "webhook-headers",
                    HeaderTemplates::check,
                    "",
                    "Headers as Name: value, one a line or with commas between them.")
            .asSecret();
    static final Setting<BodyType> CONTENT_TYPE = Setting.of(
            "webhook-content-type",
            BodyType::parse,
            "application/json",
            "JSON, form, XML or plain text. It decides how values in the body are escaped.");
    static final Setting<String> BODY = Setting.of(
            "webhook-body",
            text -> new Template(text).text(),
            "",
            "The body, with {{to}}, {{to-digits}}, {{text}}, {{code}}, {{channel}}, {{locale}}, {{lifetime}}, {{id}} and {{unicode}}."
                    + " Leave it empty for a standard one.");

    static final Setting<Success> SUCCESS = Setting.of(
            "webhook-success",
            Success::parse,
            "",
            "What a 2xx reply must say: POINTER=VALUE such as /messages/0/status=0, !POINTER for a field that is absent, or ~REGEX.");
    static final Setting<String> CALL_URL =
            Setting.of("webhook-call-url", UrlTemplate::check, "", "Where a call's request goes. Empty: webhook-url.");
    static final Setting<String> CALL_BODY =
            Setting.of("webhook-call-body", BODY.format(), "", "A call's body. Empty: webhook-body.");
    static final Setting<String> OAUTH_URL =
            Setting.of("webhook-oauth-url", Formats.url(), "", "A token endpoint for OAuth 2.0 client credentials.");
    static final Setting<String> OAUTH_ID = Setting.text("webhook-oauth-client-id", "The client's id there.");
    static final Setting<String> OAUTH_SECRET = Setting.secret("webhook-oauth-client-secret", "The client's secret.");
    static final Setting<String> OAUTH_SCOPE = Setting.text("webhook-oauth-scope", "The scope to ask for, if any.");
    static final Setting<String> SIGNING_SECRET = Setting.<String>of(
                    "webhook-signing-secret",
                    text -> {
                        if (!text.isEmpty() && !Settings.usesVault(text)) {
                            signingKey(text);
                        }
                        return text;
                    },
                    "",
                    "Signs each request as Standard Webhooks does: base64, with or without whsec_ before it.")
            .asSecret();
    static final List<Setting<?>> ALL = List.of(
            URL,
            METHOD,
            HEADERS,
            CONTENT_TYPE,
            BODY,
            SUCCESS,
            CALL_URL,
            CALL_BODY,
            OAUTH_URL,
            OAUTH_ID,
            OAUTH_SECRET,
            OAUTH_SCOPE,
            SIGNING_SECRET);

    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private static final Memo<Question, List<SettingProblem>> PROBLEMS = new Memo<>(64);

    private record Question(Map<String, String> stored, Channel channel) {}

    private WebhookSettings() {}

    static byte[] signingKey(String secret) {
        String base64 = secret.replaceFirst("^whsec_", "");
        if (!base64.matches("([A-Za-z0-9+/]{4}){4,}([A-Za-z0-9+/]{2}(==)?|[A-Za-z0-9+/]{3}=?)?")) {
            throw new IllegalArgumentException(
                    "must be 16 characters of base64 or more, as from: openssl rand -base64 32");
        }
        return Base64.getDecoder().decode(base64);
    }

    static Setting<String> url(Settings settings, Channel channel) {
        return channel == Channel.CALL && settings.isSet(CALL_URL) ? CALL_URL : URL;
    }

    private static Setting<String> bodySetting(Settings settings, Channel channel) {
        return channel == Channel.CALL && settings.isSet(CALL_BODY) ? CALL_BODY : BODY;
    }

    static Template body(Settings settings, Channel channel) {
        String body = settings.get(bodySetting(settings, channel));
        return new Template(body.isEmpty() ? settings.get(CONTENT_TYPE).defaultBody() : body);
    }

    /** Each send asks. The answer takes nothing from the vault, so it stands while the settings do. */
    static List<SettingProblem> problems(Settings settings, Channel channel) {
        return PROBLEMS.get(
                new Question(settings.stored(), channel), first -> List.copyOf(findProblems(settings, channel)));
    }

    private static List<SettingProblem> findProblems(Settings settings, Channel channel) {
        // A realm import stores what it is given, and a default in place of a broken template would send the wrong
        // thing.
        List<SettingProblem> unreadable = ALL.stream()
                .flatMap(setting -> unreadable(setting, settings).stream())
                .toList();
        if (!unreadable.isEmpty()) {
            return unreadable;
        }
        boolean oauth = Stream.of(OAUTH_URL, OAUTH_ID, OAUTH_SECRET).anyMatch(settings::isSet);
        Setting<String> url = url(settings, channel);
        List<SettingProblem> problems = new ArrayList<>(
                Readiness.unset(settings, oauth ? List.of(url, OAUTH_URL, OAUTH_ID, OAUTH_SECRET) : List.of(url)));
        Template body = body(settings, channel);
        if (!body.holdsCode() && !new Template(settings.get(HEADERS)).holdsCode()) {
            problems.add(new SettingProblem(bodySetting(settings, channel).key(), "must hold {{text}} or {{code}}"));
        }
        if (settings.get(CONTENT_TYPE).escaping() == Escaping.JSON && !isJson(body)) {
            problems.add(new SettingProblem(
                    bodySetting(settings, channel).key(),
                    "must be JSON, with each placeholder inside quotes, or else webhook-content-type must change"));
        }
        return problems;
    }

    private static Optional<SettingProblem> unreadable(Setting<?> setting, Settings settings) {
        try {
            setting.format().parse(settings.stored().getOrDefault(setting.key(), setting.defaultText()));
            return Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.of(new SettingProblem(setting.key(), String.valueOf(e.getMessage())));
        }
    }

    private static boolean isJson(Template body) {
        try {
            JSON.readTree(body.fill(Delivery.SAMPLE, reference -> "1", Escaping.JSON));
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
