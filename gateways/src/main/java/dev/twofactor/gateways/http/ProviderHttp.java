package dev.twofactor.gateways.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.twofactor.gateway.Deadline;
import dev.twofactor.gateway.GatewayException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.apache.http.HttpEntity;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpRequestBase;
import org.apache.http.conn.ConnectTimeoutException;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.execchain.RequestAbortedException;
import org.keycloak.connections.httpclient.HttpClientProvider;
import org.keycloak.models.KeycloakSession;

/** One try at a provider over Keycloak's client, with its proxy and trust store, bounded in time and in size. */
public final class ProviderHttp {

    static final int MAX_REPLY_BYTES = 64 * 1024;

    private static final ConnectionShares SHARES = new ConnectionShares();
    private static final Reuse REUSE = new Reuse();

    // A name lookup cannot be aborted, so the exchange runs on a thread that the caller can walk away from.
    private static final ExecutorService EXCHANGES = Executors.newCachedThreadPool(exchange -> {
        Thread thread = new Thread(exchange, "two-factor-gateway");
        thread.setDaemon(true);
        return thread;
    });

    private final CloseableHttpClient client;
    private final Supplier<Duration> timeLeft;

    public ProviderHttp(CloseableHttpClient client, Duration deadline) {
        this(client, () -> deadline);
    }

    private ProviderHttp(CloseableHttpClient client, Supplier<Duration> timeLeft) {
        this.client = client;
        this.timeLeft = timeLeft;
    }

    public static ProviderHttp of(KeycloakSession session) {
        return new ProviderHttp(
                session.getProvider(HttpClientProvider.class).getHttpClient(), () -> Deadline.left(session));
    }

    /** Returns the reply, whatever its status, with the body cut off at 64 KB. */
    public ProviderReply exchange(ProviderRequest request, Redactor redactor) throws GatewayException {
        if (request.uri().getRawUserInfo() != null) {
            // The client would keep them, and offer them on behalf of every realm.
            throw GatewayException.notSent("the provider's URL must not hold a user name or password");
        }
        Duration deadline = timeLeft.get();
        if (deadline.toMillis() == 0) {
            throw GatewayException.notSent("timed out before this request could start");
        }
        long end = System.nanoTime() + deadline.toNanos();
        HttpRequestBase attempt = SingleAttempt.of(request, deadline);
        try {
            Runnable giveBack = SHARES.take(request.uri());
            Future<ProviderReply> reply = EXCHANGES.submit(() -> {
                try {
                    return execute(attempt);
                } finally {
                    giveBack.run();
                }
            });
            return reply.get(end - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            throw timedOut();
        } catch (ExecutionException e) {
            throw failure(Objects.requireNonNullElse(e.getCause(), e), redactor);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new GatewayException("the server stopped waiting for the provider");
        } finally {
            attempt.abort();
        }
    }

    private ProviderReply execute(HttpRequestBase attempt) throws IOException {
        try (CloseableHttpResponse response = client.execute(attempt, REUSE.prepare(attempt))) {
            HttpEntity entity = response.getEntity();
            // Closing the response drops the connection, whereas closing the stream would read it to its end.
            byte[] body = entity == null ? new byte[0] : entity.getContent().readNBytes(MAX_REPLY_BYTES);
            return new ProviderReply(response.getStatusLine().getStatusCode(), new String(body, UTF_8));
        }
    }

    private static GatewayException failure(Throwable cause, Redactor redactor) {
        if (Stream.of(
                        ConnectException.class,
                        ConnectTimeoutException.class,
                        NoRouteToHostException.class,
                        UnknownHostException.class,
                        SSLHandshakeException.class,
                        SSLPeerUnverifiedException.class)
                .anyMatch(type -> type.isInstance(cause))) {
            return GatewayException.notSent("no connection to the provider (" + describe(cause, redactor) + ")");
        }
        if (cause instanceof RequestAbortedException) {
            return new GatewayException("the connection broke before the provider answered");
        }
        if (cause instanceof InterruptedIOException) {
            return timedOut();
        }
        return new GatewayException("no answer from the provider (" + describe(cause, redactor) + ")");
    }

    private static String describe(Throwable cause, Redactor redactor) {
        return cause.getClass().getSimpleName() + ": "
                + redactor.clean(Objects.requireNonNullElse(cause.getMessage(), "no detail"));
    }

    private static GatewayException timedOut() {
        return new GatewayException("timed out: the provider did not answer in time");
    }
}
