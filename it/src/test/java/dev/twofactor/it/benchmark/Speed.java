package dev.twofactor.it.benchmark;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Whole logins a second. The kinds take turns in short rounds, so that noise and the JIT compiler touch all alike. */
final class Speed {
    private static final int LOGINS_A_ROUND = 100;

    private final Site site;
    private final Map<Scenario, List<Duration>> times = new EnumMap<>(Scenario.class);
    private final Map<Scenario, Duration> cpu = new EnumMap<>(Scenario.class);

    Speed(Site site, int rounds) {
        this.site = site;
        List<Scenario> order = new ArrayList<>(Scenario.chosen());
        Random random = new Random(rounds);
        for (int round = 0; round < rounds; round++) {
            Collections.shuffle(order, random);
            order.forEach(this::measure);
        }
    }

    void print() {
        System.out.println(
                "| Login | Logins a second | Keycloak's CPU a login | Ratio | Middle half of the rounds | Target |");
        System.out.println("| --- | --- | --- | --- | --- | --- |");
        times.forEach((scenario, rounds) -> {
            int logins = rounds.size() * LOGINS_A_ROUND;
            System.out.printf(
                    "| %s | %.0f | %.1f ms | %s |%n",
                    scenario.title,
                    logins / seconds(scenario),
                    (double) cpu.get(scenario).toMillis() / logins,
                    scenario.isStock() ? "| |" : comparison(scenario));
        });
        if (times.containsKey(Scenario.SMS)) {
            System.out.printf(
                    "%nKeycloak's CPU for an SMS login over that for its OTP login: %.2f (target: 1.10 at most).%n",
                    (double) cpu.get(Scenario.SMS).toMillis()
                            / cpu.get(Scenario.STOCK_OTP).toMillis());
        }
        if (times.containsKey(Scenario.STOCK_OTP) && times.containsKey(Scenario.STOCK_PASSWORD)) {
            System.out.printf(
                    "%nNo second step at all is %.2f times as fast as Keycloak's OTP login.%n",
                    seconds(Scenario.STOCK_OTP) / seconds(Scenario.STOCK_PASSWORD));
        }
    }

    private String comparison(Scenario scenario) {
        List<Duration> own = times.get(scenario);
        double[] ratios = IntStream.range(0, own.size())
                .mapToDouble(round ->
                        (double) times.get(scenario.baseline).get(round).toNanos()
                                / own.get(round).toNanos())
                .sorted()
                .toArray();
        double ratio = seconds(scenario.baseline) / seconds(scenario);
        return "%.2f | %.2f to %.2f | %.2f, %s"
                .formatted(
                        ratio,
                        ratios[ratios.length / 4],
                        ratios[ratios.length * 3 / 4],
                        scenario.target,
                        ratio >= scenario.target ? "met" : "missed");
    }

    private void measure(Scenario scenario) {
        if (!scenario.isStock()) {
            site.setRules(scenario.hasRules());
        }
        Duration before = site.serverCpu();
        times.computeIfAbsent(scenario, first -> new ArrayList<>()).add(site.run(scenario, LOGINS_A_ROUND));
        cpu.merge(scenario, site.serverCpu().minus(before), Duration::plus);
    }

    private double seconds(Scenario scenario) {
        return times.get(scenario).stream().mapToLong(Duration::toNanos).sum() / 1e9;
    }
}
