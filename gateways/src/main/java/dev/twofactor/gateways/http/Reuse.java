package dev.twofactor.gateways.http;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.http.client.methods.HttpRequestBase;
import org.apache.http.client.protocol.HttpClientContext;

/** When a connection may serve another request. One that has gone dead would use up the only try, so it is kept only while its host is busy, and for less than the five seconds after which servers commonly close one. */
final class Reuse {
    private static final long BUSY_NANOS = Duration.ofSeconds(1).toNanos();
    private static final long WINDOW_NANOS = Duration.ofSeconds(4).toNanos();
    private static final int MOST_HOSTS = 256;

    private final Map<String, Long> lastRequest = new ConcurrentHashMap<>();

    HttpClientContext prepare(HttpRequestBase request) {
        long now = System.nanoTime();
        if (lastRequest.size() > MOST_HOSTS) {
            lastRequest.clear();
        }
        Long last = lastRequest.put(Objects.toString(request.getURI().getRawAuthority(), ""), now);
        if (last == null || now - last > BUSY_NANOS) {
            request.setHeader("Connection", "close");
        }
        HttpClientContext context = HttpClientContext.create();
        // The pool hands a connection only to requests with the token that it was last used under.
        context.setUserToken(Math.floorDiv(now, WINDOW_NANOS));
        return context;
    }
}
