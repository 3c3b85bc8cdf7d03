package dev.twofactor.gateways.http;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.twofactor.gateway.GatewayException;
import java.io.IOException;

/** A provider's reply. The body may echo a code or a secret, so it is quoted only through a {@link Redactor}. */
public record ProviderReply(int status, String body) {

    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    /** A missing node if the body is something else. */
    public JsonNode json() {
        try {
            return JSON.readTree(body);
        } catch (IOException e) {
            return JSON.missingNode();
        }
    }

    /** A server that broke, or a proxy that gave up on it, may have sent the message first. So may one that said 2xx. */
    public GatewayException refusal(String reason) {
        boolean certain = (status >= 300 && status < 500) || status == 501 || status == 503;
        return certain ? GatewayException.notSent(reason) : new GatewayException(reason);
    }

    public boolean successful() {
        return status >= 200 && status < 300;
    }

    public String summary(Redactor redactor) {
        if (status >= 300 && status < 400) {
            return "HTTP " + status + ", a redirect, which is not followed";
        }
        return body.isBlank() ? toString() : this + ": " + redactor.clean(body);
    }

    @Override
    public String toString() {
        return "HTTP " + status;
    }
}
