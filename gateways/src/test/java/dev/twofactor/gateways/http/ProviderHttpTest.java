package dev.twofactor.gateways.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.twofactor.gateway.GatewayException;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProviderHttpTest {

    private static final Redactor NO_SECRETS = new Redactor(List.of());

    @AutoClose
    private final Loopback provider = new Loopback();

    private static ProviderRequest request(String method, String url) {
        return new ProviderRequest(method, URI.create(url), Map.of(), method.equals("GET") ? "" : "body");
    }

    private ProviderReply post(ProviderHttp http) throws GatewayException {
        return http.exchange(request("POST", provider.url()), NO_SECRETS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET", "POST", "PUT"})
    void doesNotTryAgainWhenTheProviderHangsUp(String method) {
        provider.behave((request, exchange) -> exchange.close());

        assertThatThrownBy(() -> provider.http().exchange(request(method, provider.url()), NO_SECRETS))
                .hasMessage("the connection broke before the provider answered");
        assertThat(provider.received()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"GET,302", "POST,303", "POST,307"})
    void followsNoRedirect(String method, int status) throws Exception {
        provider.behave((request, exchange) -> {
            exchange.getResponseHeaders().add("Location", provider.url() + "/elsewhere");
            Loopback.send(exchange, status, "");
        });

        ProviderReply reply = provider.http().exchange(request(method, provider.url()), NO_SECRETS);

        assertThat(reply.successful()).isFalse();
        assertThat(reply.summary(NO_SECRETS)).contains("redirect");
        assertThat(provider.received()).hasSize(1);
    }

    @Test
    void dropsTheConnectionOfAProviderThatDripsPastTheDeadline() throws Exception {
        CountDownLatch dropped = new CountDownLatch(1);
        provider.behave((request, exchange) -> {
            exchange.sendResponseHeaders(200, 0);
            try {
                for (int drip = 0; drip < 1200; drip++) {
                    exchange.getResponseBody().write('x');
                    exchange.getResponseBody().flush();
                    Thread.sleep(50);
                }
            } catch (IOException e) {
                dropped.countDown();
            }
        });

        assertThatThrownBy(() -> post(provider.http(Duration.ofSeconds(2)))).hasMessageContaining("timed out");
        assertThat(dropped.await(30, TimeUnit.SECONDS)).isTrue();
    }

    @Test
    void givesUpOnASilentProvider() {
        provider.behave((request, exchange) -> Thread.sleep(60_000));

        assertThatThrownBy(() -> post(provider.http(Duration.ofMillis(300)))).hasMessageContaining("timed out");
    }

    @Test
    void readsOnlyTheStartOfAHugeReply() throws Exception {
        provider.answer(200, "x".repeat(5_000_000));

        assertThat(post(provider.http()).body()).hasSize(ProviderHttp.MAX_REPLY_BYTES);
    }

    @Test
    void namesARefusedConnection() throws Exception {
        Loopback stopped = new Loopback();
        String url = stopped.url();
        stopped.close();

        assertThatThrownBy(() -> provider.http().exchange(request("POST", url), NO_SECRETS))
                .isInstanceOf(GatewayException.class)
                .hasMessageContaining("HttpHostConnectException");
    }

    @Test
    void keepsCredentialsInAUrlAwayFromTheSharedClient() {
        String url = provider.url().replace("//", "//user:hunter2@");

        assertThatThrownBy(() -> provider.http().exchange(request("POST", url), NO_SECRETS))
                .hasMessageContaining("user name or password")
                .hasMessageNotContaining("hunter2");
        assertThat(provider.received()).isEmpty();
    }

    @Test
    void aHangingProviderTakesOnlyItsShareAndGivesItBack() throws Exception {
        CountDownLatch arrived = new CountDownLatch(ConnectionShares.PER_PROVIDER);
        CountDownLatch release = new CountDownLatch(1);
        provider.behave((request, exchange) -> {
            arrived.countDown();
            release.await();
            Loopback.send(exchange, 200, "");
        });
        ExecutorService logins = Executors.newCachedThreadPool();
        List<Future<ProviderReply>> hanging = IntStream.range(0, ConnectionShares.PER_PROVIDER)
                .mapToObj(login -> logins.submit(() -> post(provider.http())))
                .toList();
        logins.shutdown();
        assertThat(arrived.await(30, TimeUnit.SECONDS)).isTrue();

        assertThatThrownBy(() -> post(provider.http())).hasMessageContaining("earlier requests still wait");
        try (Loopback other = new Loopback()) {
            assertThat(provider.http()
                            .exchange(request("POST", other.url()), NO_SECRETS)
                            .status())
                    .isEqualTo(200);
        }

        release.countDown();
        for (Future<ProviderReply> reply : hanging) {
            assertThat(reply.get().status()).isEqualTo(200);
        }
        assertThat(post(provider.http()).status()).isEqualTo(200);
    }

    @Test
    void aBusyHostsConnectionIsKeptAndStillNothingIsSentTwice() throws Exception {
        Set<Integer> ports = ConcurrentHashMap.newKeySet();
        provider.behave((request, exchange) -> {
            ports.add(exchange.getRemoteAddress().getPort());
            Loopback.send(exchange, 200, "sent");
        });
        for (int send = 0; send < 20; send++) {
            provider.http().exchange(request("POST", provider.url()), NO_SECRETS);
        }
        assertThat(provider.received().get(0).headers().getFirst("Connection")).isEqualTo("close");
        assertThat(ports).hasSizeLessThan(10);

        provider.behave((request, exchange) -> {});

        assertThatThrownBy(() -> provider.http().exchange(request("POST", provider.url()), NO_SECRETS))
                .isInstanceOf(GatewayException.class);
        assertThat(provider.received()).hasSize(21);
    }
}
