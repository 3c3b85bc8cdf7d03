package dev.twofactor.it.benchmark;

import dev.twofactor.it.server.Commands;
import dev.twofactor.it.server.KeycloakServer;
import dev.twofactor.it.standin.Fault;
import dev.twofactor.it.standin.StandIns;
import dev.twofactor.it.standin.Webhook;
import dev.twofactor.it.support.AtOnce;
import dev.twofactor.it.support.Project;
import dev.twofactor.it.support.Unchecked;
import dev.twofactor.it.support.Wait;
import java.nio.file.Files;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code bin/benchmark} runs. Each argument is a part. */
public final class Benchmark {
    private static final int ROUNDS = Integer.getInteger("benchmark.rounds", 50);
    private static final int WARM_UP_ROUNDS = Integer.getInteger("benchmark.warm-up", 60);
    private static final int MANY_USERS = Integer.getInteger("benchmark.users", 100_000);
    private static final int HEAP_LOGINS = Integer.getInteger("benchmark.logins", 20_000);
    private static final int HANGING_LOGINS = 120;
    private static final int HANG_TRIALS = 5;
    private static final int TLS_LOGINS = 15;
    private static final Pattern HISTOGRAM_TOTAL = Pattern.compile("Total\\s+\\d+\\s+(\\d+)");

    private final Site site;
    private final List<String> parts;

    private Benchmark(Site site, List<String> parts) {
        this.site = site;
        this.parts = parts;
    }

    public static void main(String[] parts) {
        Locale.setDefault(Locale.ROOT);
        System.setProperty("http.maxConnections", "200");
        int status = 0;
        try (Site site = new Site()) {
            new Benchmark(site, List.of(parts)).run();
        } catch (RuntimeException | AssertionError e) {
            e.printStackTrace();
            status = 1;
        }
        System.exit(status);
    }

    private void run() {
        heading(
                "Keycloak %s, Java %s, %d cores",
                Project.keycloakVersion(),
                Runtime.version(),
                Runtime.getRuntime().availableProcessors());
        heading("Warming up");
        if (Stream.of("speed", "profile", "hang", "tls").anyMatch(parts::contains)) {
            if (Scenario.chosen().contains(Scenario.REMEMBERED)) {
                site.rememberBrowsers();
            }
            new Speed(site, WARM_UP_ROUNDS);
        }
        if (parts.contains("report")) {
            runReport();
        }
        atSize(Site.FEWEST_USERS);
        if (parts.contains("hang")) {
            IntStream.range(0, HANG_TRIALS).forEach(trial -> hang());
        }
        if (parts.contains("tls")) {
            tls();
        }
        if (MANY_USERS > Site.FEWEST_USERS
                && Stream.of("speed", "report", "counts").anyMatch(parts::contains)) {
            site.population.growTo(MANY_USERS);
            atSize(MANY_USERS);
            if (parts.contains("counts")) {
                heading("Counting %,d users", MANY_USERS);
                site.setRules(true);
                new Counts(site.ours).print(MANY_USERS);
            }
            heading("A credential takes %d bytes in PostgreSQL, with its indexes", site.population.bytesACredential());
        }
        // After the timed parts, since starting JFR makes the JVM compile everything again.
        if (parts.contains("profile")) {
            heading("Shares of JFR's samples. The recordings are in %s", Project.TARGET);
            Profile.print(site);
        }
        if (parts.contains("heap")) {
            heap();
        }
    }

    private void atSize(int users) {
        if (parts.contains("speed")) {
            heading("%,d users in each realm, %d rounds", users, ROUNDS);
            new Speed(site, ROUNDS).print();
        }
        if (parts.contains("report")) {
            report(users);
        }
    }

    private void heap() {
        site.setRules(false);
        Map<Scenario, Double> megabytes = new EnumMap<>(Scenario.class);
        for (Scenario scenario : List.of(Scenario.STOCK_OTP, Scenario.SMS)) {
            site.server.restart();
            site.run(scenario, HEAP_LOGINS);
            // The histogram counts what a full collection leaves.
            String histogram = site.jcmd("GC.class_histogram");
            Unchecked.run(() -> Files.writeString(
                    Project.TARGET.resolve("benchmark-heap-" + scenario.name().toLowerCase(Locale.ROOT) + ".txt"),
                    histogram));
            megabytes.put(
                    scenario,
                    Long.parseLong(HISTOGRAM_TOTAL
                                    .matcher(histogram)
                                    .results()
                                    .findFirst()
                                    .orElseThrow()
                                    .group(1))
                            / 1e6);
            heading("Live heap after %,d logins, %s: %.1f MB", HEAP_LOGINS, scenario.title, megabytes.get(scenario));
        }
        heading(
                "Heap ratio: %.3f (target: 1.05 at most)",
                megabytes.get(Scenario.SMS) / megabytes.get(Scenario.STOCK_OTP));
    }

    private void report(int users) {
        // Or the smaller realm would be read from the cache, and the larger one from the database.
        site.ours.admin().post("/clear-user-cache", "{}").ok();
        long start = System.nanoTime();
        long lines = runReport();
        double seconds = (System.nanoTime() - start) / 1e9;
        heading(
                "report on %,d users: %,d lines in %.1f s, %.3f ms a user",
                users, lines, seconds, seconds * 1000 / users);
    }

    private long runReport() {
        ProcessBuilder command = new ProcessBuilder(
                Commands.jdk("java"),
                "-jar",
                Project.CLI_JAR.toString(),
                "report",
                "--csv",
                "--server",
                site.server.url(),
                "--realm",
                site.ours.name(),
                "--auth-realm",
                "master",
                "--client",
                KeycloakServer.ADMIN_CLIENT);
        command.environment().put("KC_CLI_CLIENT_SECRET", KeycloakServer.ADMIN_CLIENT_SECRET);
        return Commands.output(command).lines().count();
    }

    private void tls() {
        site.sendThrough(site.distant.url());
        site.run(Scenario.SMS, 200);
        double quiet = medianLogin(1.2);
        double busy = medianLogin(0);
        site.sendThroughLoopback();
        heading(
                "An SMS login through TLS and 50 ms takes %.0f ms on a new connection and %.0f ms on a kept one: ratio %.2f",
                quiet, busy, busy / quiet);
    }

    private double medianLogin(double secondsBetween) {
        double[] millis = IntStream.range(0, TLS_LOGINS)
                .mapToDouble(login -> {
                    Wait.seconds(secondsBetween);
                    return site.run(Scenario.SMS, 1).toNanos() / 1e6;
                })
                .sorted()
                .toArray();
        return millis[millis.length / 2];
    }

    private void hang() {
        // The gateway is healthy until the burst, so that nothing is refused from its first moment.
        site.run(Scenario.SMS, 200);
        double usual = slowestLoginUntil(CompletableFuture.runAsync(() -> Wait.seconds(3)));
        Webhook dead = StandIns.newWebhook();
        dead.fail(Fault.HANG);
        site.sendThrough(dead.url());
        List<Supplier<Visit>> logins = IntStream.range(0, HANGING_LOGINS)
                .<Supplier<Visit>>mapToObj(number -> {
                    Visit visit = new Visit(site.ours, Map.of()).open();
                    return () -> visit.enterPassword(Scenario.SMS.username(number));
                })
                .toList();
        double slowest = slowestLoginUntil(CompletableFuture.runAsync(() -> AtOnce.run(logins)));
        dead.recover();
        site.sendThroughLoopback();
        heading(
                "A gateway hangs on %d logins at once, of which %d reach it. The slowest login with no device takes %.0f ms (target: 1,000; otherwise %.0f)",
                HANGING_LOGINS, dead.attempts(), slowest, usual);
    }

    private double slowestLoginUntil(CompletableFuture<?> end) {
        long slowest = 0;
        while (!end.isDone()) {
            long start = System.nanoTime();
            site.login(Scenario.NO_DEVICE);
            slowest = Math.max(slowest, System.nanoTime() - start);
        }
        end.join();
        return slowest / 1e6;
    }

    private static void heading(String format, Object... values) {
        System.out.printf("%n%tT  %s%n", System.currentTimeMillis(), format.formatted(values));
    }
}
