package dev.twofactor.send;

import dev.twofactor.gateway.GatewayException;
import dev.twofactor.method.Device;
import dev.twofactor.store.Claims;
import dev.twofactor.store.Slots;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;

/** Which of a method's gateways to leave for last, as the whole cluster has found. */
final class GatewayHealth {
    private static final int FAILURES_IN_A_ROW = 3;
    private static final Duration REMEMBERED_FOR = Duration.ofMinutes(10);
    private static final Duration REST = Duration.ofMinutes(1);

    private final Claims claims;
    private final String method;
    private final String lastDoubt;

    GatewayHealth(Device device, String address) {
        this.claims = new Claims(device.account().session());
        this.method = device.method().id();
        this.lastDoubt = "doubted:" + method + ":" + address;
    }

    /** Those that rest come late, and the one that left this address's last code in doubt comes last. */
    List<String> sorted(List<String> gateways) {
        if (gateways.size() < 2) {
            return gateways;
        }
        String doubted = claims.read(lastDoubt).orElse("");
        List<String> resting = gateways.stream()
                .filter(gateway -> claims.isTaken(resting(gateway)))
                .toList();
        return gateways.stream()
                .sorted(Comparator.<String, Boolean>comparing(doubted::equals).thenComparing(resting::contains))
                .toList();
    }

    void failed(Failover.Failure failure) {
        if (failure.outcome() == GatewayException.Outcome.UNDELIVERABLE) {
            return;
        }
        Slots failures = failures(failure.gateway());
        failures.take(REMEMBERED_FOR);
        if (failures.areFull()) {
            claims.take(resting(failure.gateway()), REST);
        }
    }

    /** For a send that no gateway is known to have taken. */
    void doubt(String gateway) {
        claims.note(lastDoubt, gateway, REMEMBERED_FOR);
    }

    void worked(String gateway) {
        if (failures(gateway).isFirstTaken()) {
            failures(gateway).releaseAll();
        }
        if (claims.read(lastDoubt).isPresent()) {
            claims.release(lastDoubt);
        }
    }

    private Slots failures(String gateway) {
        return new Slots(claims, "failing:" + method + ":" + gateway + ":", FAILURES_IN_A_ROW);
    }

    private String resting(String gateway) {
        return "resting:" + method + ":" + gateway;
    }
}
