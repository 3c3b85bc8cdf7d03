package dev.twofactor.gateways.http;

import dev.twofactor.gateway.GatewayException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A short-lived credential, which each node keeps until shortly before it ends. */
public record Lease<T>(T value, Instant end) {
    private static final Duration MARGIN = Duration.ofSeconds(60);

    @FunctionalInterface
    public interface Source<T> {
        Lease<T> fetch() throws GatewayException;
    }

    public static <T> Lease<T> of(T value, Duration lifetime) {
        return new Lease<>(
                value, Instant.now().plus(lifetime).minus(Collections.min(List.of(MARGIN, lifetime.dividedBy(2)))));
    }

    /** A failure to get one has sent no message, whatever its own outcome. */
    public static <T> T cached(Map<String, Lease<T>> cache, String key, String what, Source<T> source)
            throws GatewayException {
        cache.values().removeIf(lease -> !lease.end().isAfter(Instant.now()));
        Lease<T> lease = cache.get(key);
        if (lease == null) {
            try {
                lease = source.fetch();
            } catch (GatewayException e) {
                throw GatewayException.notSent("no " + what + ": " + e.getMessage());
            }
            cache.put(key, lease);
        }
        return lease.value();
    }

    @Override
    public String toString() {
        return "Lease";
    }
}
