package dev.twofactor.gateways.aws;

import dev.twofactor.gateways.http.ProviderRequest;
import dev.twofactor.store.Digests;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Credentials, and Signature Version 4 with them. The SDK's signer would take most of the room that the JAR has left. */
record AwsKey(String id, String secret, String sessionToken) {
    private static final String ALGORITHM = "AWS4-HMAC-SHA256";
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** For a request with no query. */
    ProviderRequest sign(ProviderRequest request, String region, String service, Instant now) {
        String time = TIME.format(now);
        Map<String, String> headers =
                new TreeMap<>(Map.of("host", request.uri().getRawAuthority(), "x-amz-date", time));
        request.headers().forEach((name, value) -> headers.put(name.toLowerCase(Locale.ROOT), value));
        if (!sessionToken.isEmpty()) {
            headers.put("x-amz-security-token", sessionToken);
        }
        headers.put("x-amz-content-sha256", hash(request.body()));
        String names = String.join(";", headers.keySet());
        String canonical = String.join(
                "\n",
                request.method(),
                request.uri().getRawPath().replace("%", "%25"),
                "",
                headers.entrySet().stream()
                        .map(header -> header.getKey() + ":" + header.getValue() + "\n")
                        .collect(Collectors.joining()),
                names,
                hash(request.body()));
        List<String> scope = List.of(time.substring(0, 8), region, service, "aws4_request");
        byte[] key = Digests.utf8("AWS4" + secret);
        for (String part : scope) {
            key = Digests.hmac(key, part);
        }
        String signature = HexFormat.of()
                .formatHex(Digests.hmac(
                        key, String.join("\n", ALGORITHM, time, String.join("/", scope), hash(canonical))));
        headers.put(
                "authorization",
                ALGORITHM + " Credential=" + id + "/" + String.join("/", scope) + ", SignedHeaders=" + names
                        + ", Signature=" + signature);
        return new ProviderRequest(request.method(), request.uri(), headers, request.body());
    }

    private static String hash(String text) {
        return HexFormat.of().formatHex(Digests.sha256Bytes(text));
    }

    @Override
    public String toString() {
        return "AwsKey";
    }
}
