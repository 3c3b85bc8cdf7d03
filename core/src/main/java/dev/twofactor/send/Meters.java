package dev.twofactor.send;

import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateway.PhoneGateway;
import dev.twofactor.memo.Memo;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Method;
import dev.twofactor.method.Verdict;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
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

    /** Looking a meter up sorts and compares its labels each time. */
    private static final Memo<List<String>, Counter> COUNTERS = new Memo<>(1024);

    private static final Memo<List<String>, Timer> TIMERS = new Memo<>(256);

    private Meters() {}

    public static void verification(RealmModel realm, Method method, Verdict verdict) {
        count("two_factor.verifications", "realm", realm.getName(), "method", method.id(), "result", label(verdict));
    }

    public static void send(RealmModel realm, String gateway, SendResult result) {
        count("two_factor.sends", "realm", realm.getName(), "gateway", gateway, "result", label(result));
    }

    /** Many sends to a country and few confirmations are the sign of pumping. */
    static void phone(String what, Device device) {
        if (device.method() instanceof Can.ReachPhone method) {
            count(
                    "two_factor.phone." + what,
                    "realm",
                    device.account().realm().getName(),
                    "country",
                    method.countryOf(method.address(device)),
                    "stage",
                    device.isProved() ? "login" : "enrolment");
        }
    }

    public static <T> T timed(RealmModel realm, String gateway, GatewayCalls.Call<T> call) throws GatewayException {
        Timer.Sample sample = Timer.start();
        try {
            return call.run();
        } finally {
            sample.stop(TIMERS.get(
                    List.of(realm.getName(), gateway),
                    first -> Timer.builder("two_factor.gateway.latency")
                            .tags("realm", realm.getName(), "gateway", gateway)
                            .serviceLevelObjectives(LATENCY_BUCKETS)
                            .register(Metrics.globalRegistry)));
        }
    }

    private static void count(String... nameAndLabels) {
        COUNTERS.get(
                        List.of(nameAndLabels),
                        first -> Metrics.counter(
                                nameAndLabels[0], Arrays.copyOfRange(nameAndLabels, 1, nameAndLabels.length)))
                .increment();
    }

    private static String label(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
