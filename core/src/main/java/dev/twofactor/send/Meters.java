package dev.twofactor.send;

import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateway.PhoneGateway;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Method;
import dev.twofactor.method.Verdict;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Locale;
import org.keycloak.models.RealmModel;

/** Meters on Keycloak's own metrics endpoint. No label says anything about a person. */
public final class Meters {
    private static final Duration[] LATENCY_BUCKETS = {
        Duration.ofMillis(100),
        Duration.ofMillis(250),
        Duration.ofMillis(500),
        Duration.ofSeconds(1),
        Duration.ofSeconds(2),
        PhoneGateway.DEADLINE
    };

    private Meters() {}

    public static void verification(RealmModel realm, Method method, Verdict verdict) {
        Metrics.counter(
                        "two_factor.verifications",
                        "realm",
                        realm.getName(),
                        "method",
                        method.id(),
                        "result",
                        label(verdict))
                .increment();
    }

    public static void send(RealmModel realm, String gateway, SendResult result) {
        Metrics.counter("two_factor.sends", "realm", realm.getName(), "gateway", gateway, "result", label(result))
                .increment();
    }

    /** Many sends to a country and few confirmations are the sign of pumping. */
    static void phone(String what, Device device) {
        if (device.method() instanceof Can.ReachPhone method) {
            Metrics.counter(
                            "two_factor.phone." + what,
                            "realm",
                            device.account().realm().getName(),
                            "country",
                            method.countryOf(method.address(device)),
                            "stage",
                            device.isProved() ? "login" : "enrolment")
                    .increment();
        }
    }

    public static <T> T timed(RealmModel realm, String gateway, GatewayCalls.Call<T> call) throws GatewayException {
        Timer.Sample sample = Timer.start();
        try {
            return call.run();
        } finally {
            sample.stop(Timer.builder("two_factor.gateway.latency")
                    .tags("realm", realm.getName(), "gateway", gateway)
                    .serviceLevelObjectives(LATENCY_BUCKETS)
                    .register(Metrics.globalRegistry));
        }
    }

    private static String label(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
