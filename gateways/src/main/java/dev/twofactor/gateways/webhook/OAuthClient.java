package dev.twofactor.gateways.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateways.http.Lease;
import dev.twofactor.gateways.http.ProviderHttp;
import dev.twofactor.gateways.http.ProviderReply;
import dev.twofactor.gateways.http.ProviderRequest;
import dev.twofactor.gateways.http.Redactor;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Digests;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The client credentials grant of OAuth 2.0. */
final class OAuthClient {
    private static final Map<String, Lease<String>> TOKENS = new ConcurrentHashMap<>();
    private static final long USUAL_SECONDS = 300;
    private static final long LONGEST_SECONDS = 86_400;

    private final ProviderHttp http;
    private final String url;
    private final String secret;
    private final String basic;
    private final String scope;

    OAuthClient(ProviderHttp http, Settings settings) {
        this.http = http;
        url = settings.get(WebhookSettings.OAUTH_URL);
        secret = settings.reveal(WebhookSettings.OAUTH_SECRET);
        scope = settings.get(WebhookSettings.OAUTH_SCOPE);
        basic = Base64.getEncoder()
                .encodeToString(Digests.utf8(URLEncoder.encode(settings.reveal(WebhookSettings.OAUTH_ID), UTF_8) + ":"
                        + URLEncoder.encode(secret, UTF_8)));
    }

    String token() throws GatewayException {
        return Lease.cached(TOKENS, key(), "token from webhook-oauth-url", this::fetch);
    }

    void dropToken() {
        TOKENS.remove(key());
    }

    private Lease<String> fetch() throws GatewayException {
        Map<String, String> fields = new HashMap<>(Map.of("grant_type", "client_credentials", "scope", scope));
        fields.values().removeIf(String::isEmpty);
        Redactor redactor = new Redactor(List.of(secret, basic));
        ProviderReply reply = http.exchange(
                ProviderRequest.form(
                        URI.create(url),
                        Map.of("Authorization", "Basic " + basic, "Accept", "application/json"),
                        fields),
                redactor);
        String token = reply.json().path("access_token").asText("");
        if (!reply.successful() || !token.matches("[!-~]+")) {
            // A 2xx is not quoted, since it may hold a token under another name.
            throw GatewayException.notSent(
                    "it answered " + (reply.successful() ? reply + " with no access_token" : reply.summary(redactor)));
        }
        return Lease.of(
                token,
                Duration.ofSeconds(
                        Math.max(0, Math.min(reply.json().path("expires_in").asLong(USUAL_SECONDS), LONGEST_SECONDS))));
    }

    // The secret is part of it, so a realm gets no token that its own credentials would not.
    private String key() {
        return Digests.sha256(String.join("\n", url, basic, scope));
    }
}
