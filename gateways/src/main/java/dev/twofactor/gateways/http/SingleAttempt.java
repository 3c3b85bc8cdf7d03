package dev.twofactor.gateways.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.client.methods.HttpEntityEnclosingRequestBase;
import org.apache.http.client.methods.HttpRequestBase;
import org.apache.http.concurrent.Cancellable;
import org.apache.http.conn.ConnectionRequest;
import org.apache.http.entity.ByteArrayEntity;

/**
 * Requests that Keycloak's client cannot send twice. Its retry policy is server-wide and has no switch for one request,
 * but every try starts by asking the pool for a connection, so a request aborts itself when it sees a second ask.
 */
final class SingleAttempt {

    private final AtomicInteger asks = new AtomicInteger();

    private SingleAttempt() {}

    static HttpRequestBase of(ProviderRequest request, Duration timeout) {
        SingleAttempt attempt = new SingleAttempt();
        HttpRequestBase http = request.method().equals("GET") ? attempt.get() : attempt.withBody(request);
        http.setURI(request.uri());
        http.setHeader("User-Agent", "keycloak-two-factor");
        request.headers().forEach(http::setHeader);

        int millis = (int) timeout.toMillis();
        http.setConfig(RequestConfig.custom()
                .setRedirectsEnabled(false)
                // Half, so that a host which never connects leaves time for the next gateway.
                .setConnectionRequestTimeout(Math.max(1, millis / 2))
                .setConnectTimeout(Math.max(1, millis / 2))
                .setSocketTimeout(millis)
                .build());
        return http;
    }

    private HttpRequestBase get() {
        return new HttpRequestBase() {
            @Override
            public String getMethod() {
                return "GET";
            }

            @Override
            public void setCancellable(Cancellable step) {
                abortIfRetry(this, step);
                super.setCancellable(step);
            }
        };
    }

    private HttpRequestBase withBody(ProviderRequest request) {
        HttpEntityEnclosingRequestBase http = new HttpEntityEnclosingRequestBase() {
            @Override
            public String getMethod() {
                return request.method();
            }

            @Override
            public void setCancellable(Cancellable step) {
                abortIfRetry(this, step);
                super.setCancellable(step);
            }
        };
        http.setEntity(new ByteArrayEntity(request.body().getBytes(UTF_8)));
        return http;
    }

    private void abortIfRetry(HttpRequestBase request, Cancellable step) {
        if (step instanceof ConnectionRequest && asks.incrementAndGet() > 1) {
            request.abort();
        }
    }
}
