package dev.twofactor.send;

import dev.twofactor.gateway.GatewayException;
import dev.twofactor.method.Device;
import dev.twofactor.store.Account;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Bounds the calls under way for each realm and gateway, so that a hanging provider cannot hold every worker thread. */
public final class GatewayCalls {
    /** Threads belong to a node, so this is the one count that is not shared across the cluster. */
    private static final Map<String, Lane> LANES = new ConcurrentHashMap<>();

    private static final Duration PATIENCE = Duration.ofMillis(500);

    /** Work that waits on a provider. */
    @FunctionalInterface
    public interface Call<T> {
        T run() throws GatewayException;
    }

    private GatewayCalls() {}

    public static <T> T bounded(Device device, String gateway, Call<T> call) throws GatewayException {
        Account account = device.account();
        int limit = account.settings().get(SendSettings.CONCURRENCY);
        // Enrolment gets half, so that its abuse leaves room for enrolled users.
        int room = device.isProved() ? limit : Math.max(1, limit / 2);
        Lane lane = LANES.computeIfAbsent(account.realm().getId() + ":" + gateway, key -> new Lane(PATIENCE));
        if (!lane.enter(room)) {
            throw GatewayException.notSent(
                    room + " calls are already under way (" + SendSettings.CONCURRENCY.key() + ")");
        }
        boolean answered = false;
        try {
            T result = call.run();
            answered = true;
            return result;
        } finally {
            lane.leave(answered);
        }
    }
}
