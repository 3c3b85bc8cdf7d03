package dev.twofactor.gateways.webhook;

import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateways.http.ProviderRequest;
import dev.twofactor.gateways.http.Redactor;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Digests;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Fills in a realm's templates for one delivery, and remembers the secrets that went into them. */
final class WebhookRequest {

    // What a key typed straight into a template looks like: a long word, or a shorter one with a digit.
    private static final Pattern WORD = Pattern.compile("[\\w-]{8,}");
    private static final int LONG_WORD = 16;

    private final Settings settings;
    private final Delivery delivery;
    private final List<String> secrets = new ArrayList<>();

    WebhookRequest(Settings settings, Delivery delivery) {
        this.delivery = delivery;
        this.settings = settings;
    }

    /** The token is empty where there is none. */
    ProviderRequest build(String token) throws GatewayException {
        BodyType type = settings.get(WebhookSettings.CONTENT_TYPE);
        Map<String, String> headers = headers();
        headers.put("Content-Type", type.header());
        Template template = WebhookSettings.body(settings, delivery.channel());
        noteLikelyKeys(template.text());
        String body = template.fill(delivery, this::reveal, type.escaping());
        if (!token.isEmpty()) {
            secrets.add(token);
            headers.put("Authorization", "Bearer " + token);
        }
        if (settings.isSet(WebhookSettings.SIGNING_SECRET)) {
            sign(body, headers);
        }
        return new ProviderRequest(settings.get(WebhookSettings.METHOD), uri(), headers, body);
    }

    /** Knows the secrets of what has been built. */
    Redactor redactor() {
        return new Redactor(secrets).hiding(delivery.to(), delivery.code());
    }

    /** As Standard Webhooks has it. */
    private void sign(String body, Map<String, String> headers) throws GatewayException {
        String time = Long.toString(Instant.now().getEpochSecond());
        try {
            byte[] key = WebhookSettings.signingKey(reveal(settings.get(WebhookSettings.SIGNING_SECRET)));
            String signature =
                    Base64.getEncoder().encodeToString(Digests.hmac(key, delivery.id() + "." + time + "." + body));
            secrets.add(signature);
            headers.putAll(Map.of(
                    "webhook-id",
                    delivery.id().toString(),
                    "webhook-timestamp",
                    time,
                    "webhook-signature",
                    "v1," + signature));
        } catch (IllegalArgumentException e) {
            throw badVaultEntry(WebhookSettings.SIGNING_SECRET, e);
        }
    }

    private URI uri() throws GatewayException {
        Setting<String> url = WebhookSettings.url(settings, delivery.channel());
        try {
            URI uri = UrlTemplate.fill(settings.get(url), delivery, this::reveal);
            noteLikelyKeys(uri.getPath() + "?" + uri.getQuery());
            return uri;
        } catch (IllegalArgumentException e) {
            throw badVaultEntry(url, e);
        }
    }

    private Map<String, String> headers() throws GatewayException {
        Map<String, String> headers = new LinkedHashMap<>();
        try {
            HeaderTemplates.read(settings.get(WebhookSettings.HEADERS), this::reveal)
                    .forEach((name, value) -> headers.put(name, value.fill(delivery, this::reveal, Escaping.HEADER)));
        } catch (IllegalArgumentException e) {
            throw badVaultEntry(WebhookSettings.HEADERS, e);
        }
        // The last word of a value, as in "Bearer KEY". Very short ones would mask ordinary words.
        headers.values().stream()
                .map(value -> value.substring(value.lastIndexOf(' ') + 1))
                .filter(word -> word.length() > 4)
                .forEach(secrets::add);
        headers.values().forEach(this::noteLikelyKeys);
        return headers;
    }

    private String reveal(String reference) {
        String secret = settings.reveal(reference);
        secrets.add(secret);
        return secret;
    }

    private void noteLikelyKeys(String text) {
        WORD.matcher(text)
                .results()
                .map(MatchResult::group)
                .filter(word -> word.length() >= LONG_WORD || word.chars().anyMatch(Character::isDigit))
                .forEach(secrets::add);
    }

    private static GatewayException badVaultEntry(Setting<?> setting, IllegalArgumentException e) {
        return GatewayException.notSent(
                "The setting " + setting.key() + ", with its vault entries filled in, " + e.getMessage() + ".");
    }
}
