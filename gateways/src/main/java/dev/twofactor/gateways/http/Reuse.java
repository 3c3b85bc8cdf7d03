package dev.twofactor.gateways.http;

import dev.twofactor.memo.Memo;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.http.client.methods.HttpRequestBase;
import org.apache.http.client.protocol.HttpClientContext;

/** When a connection may serve another request. One that has gone dead would use up the only try, so it is kept only while its host is busy, and for less than the five seconds after which servers commonly close one. */
final class Reuse {
    private static final long BUSY_NANOS = Duration.ofSeconds(1).toNanos();
    private static final long WINDOW_NANOS = Duration.ofSeconds(4).toNanos();

    private final Memo<String, AtomicLong> lastRequest = new Memo<>(256);

    HttpClientContext prepare(HttpRequestBase request) {
        long now = System.nanoTime();
        long last = lastRequest
                .get(
                        Objects.toString(request.getURI().getRawAuthority(), ""),
                        host -> new AtomicLong(now - WINDOW_NANOS))
                .getAndSet(now);
        if (now - last > BUSY_NANOS) {
            request.setHeader("Connection", "close");
        }
        HttpClientContext context = HttpClientContext.create();
        // The pool hands a connection only to requests with the token that it was last used under.
        context.setUserToken(Math.floorDiv(now, WINDOW_NANOS));
        return context;
    }
}
