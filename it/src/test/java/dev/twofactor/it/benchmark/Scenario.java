package dev.twofactor.it.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A kind of login, and what it is held against. */
enum Scenario {
    STOCK_OTP("Keycloak's password and OTP", null, 0),
    SMS("SMS, gateway on loopback", STOCK_OTP, 0.95),
    APP("Authenticator app", STOCK_OTP, 0.95),
    REMEMBERED("Remembered browser", STOCK_OTP, 1.2),
    STOCK_PASSWORD("Keycloak's password alone", null, 0),
    NO_DEVICE("No device, ten rules", STOCK_PASSWORD, 0.97);

    final String title;
    final Scenario baseline;
    final double target;

    Scenario(String title, Scenario baseline, double target) {
        this.title = title;
        this.baseline = baseline;
        this.target = target;
    }

    /** Those that {@code benchmark.kinds} names, with what they are held against. */
    static List<Scenario> chosen() {
        List<Scenario> named = Stream.of(System.getProperty("benchmark.kinds", "sms,app,remembered,no_device")
                        .split(","))
                .map(name -> valueOf(name.strip().toUpperCase(Locale.ROOT)))
                .toList();
        return Stream.of(values())
                .filter(kind -> named.stream().anyMatch(one -> one == kind || one.baseline == kind))
                .toList();
    }

    boolean isStock() {
        return baseline == null;
    }

    boolean hasRules() {
        return this == NO_DEVICE;
    }

    boolean hasPhone() {
        return this == SMS || this == REMEMBERED;
    }

    boolean hasGenerator() {
        return this == STOCK_OTP || this == APP;
    }

    String username(int number) {
        return name().toLowerCase(Locale.ROOT) + "-" + number;
    }

    String phone(int number) {
        return "+3161" + ordinal() + "%06d".formatted(number);
    }
}
