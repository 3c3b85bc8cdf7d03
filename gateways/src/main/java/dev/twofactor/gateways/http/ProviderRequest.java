package dev.twofactor.gateways.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** A request to a provider. A GET has an empty body. */
public record ProviderRequest(String method, URI uri, Map<String, String> headers, String body) {

    /** A POST of a form. */
    public static ProviderRequest form(URI uri, Map<String, String> headers, Map<String, String> fields) {
        Map<String, String> all = new HashMap<>(headers);
        all.put("Content-Type", "application/x-www-form-urlencoded");
        return new ProviderRequest(
                "POST",
                uri,
                all,
                fields.entrySet().stream()
                        .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                        .collect(Collectors.joining("&")));
    }

    @Override
    public String toString() {
        return method + " to " + uri.getHost();
    }
}
