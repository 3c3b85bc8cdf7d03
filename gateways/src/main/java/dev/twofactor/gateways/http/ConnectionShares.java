package dev.twofactor.gateways.http;

import dev.twofactor.gateway.GatewayException;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Keycloak has one pool, by default of 128 connections, for identity providers, logout and everything else. These
 * limits keep a hanging provider from taking the connections of other providers, and all of them from taking Keycloak's.
 */
final class ConnectionShares {

    static final int PER_PROVIDER = 32;
    private static final int IN_ALL = 96;
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private final Semaphore all = new Semaphore(IN_ALL);
    private final Map<String, Semaphore> byProvider = new ConcurrentHashMap<>();

    /** Takes one connection's worth, and returns what gives it back. */
    Runnable take(URI uri) throws GatewayException, InterruptedException {
        Semaphore own = byProvider.computeIfAbsent(uri.getRawAuthority(), any -> new Semaphore(PER_PROVIDER, true));
        if (!own.tryAcquire(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
            throw GatewayException.notSent(PER_PROVIDER + " earlier requests still wait for the provider's answer");
        }
        if (!all.tryAcquire()) {
            own.release();
            throw GatewayException.notSent(IN_ALL + " earlier requests still wait for providers' answers");
        }
        return () -> {
            all.release();
            own.release();
        };
    }
}
