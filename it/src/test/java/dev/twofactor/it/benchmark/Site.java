package dev.twofactor.it.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.server.Commands;
import dev.twofactor.it.server.KeycloakProcess;
import dev.twofactor.it.server.Postgres;
import dev.twofactor.it.support.AtOnce;
import dev.twofactor.it.support.Exchange;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Wait;
import dev.twofactor.it.support.WebServer;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One Keycloak on PostgreSQL, with a stock realm and one after {@code install}, and the people who sign in to them. */
final class Site implements AutoCloseable {
    static final int FEWEST_USERS = 10_000;

    /** The users of each kind who take turns: too many for Keycloak's user cache, and no code is needed twice. */
    static final int ACTIVE = FEWEST_USERS / 4;

    private static final int BROWSERS = 8;
    private static final int RULES = 10;
    private static final String JVM = "-XX:+UseG1GC -Xms2g -Xmx2g -XX:MetaspaceSize=320m";

    final KeycloakProcess server;
    final TestRealm ours;
    final Population population;

    private final Postgres database = new Postgres();
    private final TestRealm stock;
    private final Generator generator = Generator.random();
    private final Map<String, String> codes = new ConcurrentHashMap<>();
    private final Map<String, Map<String, String>> rememberCookies = new ConcurrentHashMap<>();
    private final Map<String, Long> usedSteps = new ConcurrentHashMap<>();
    private final Map<Scenario, AtomicInteger> turns = new ConcurrentHashMap<>();
    final DistantGateway distant = new DistantGateway(this::receive);
    private final WebServer gateway = new WebServer(0, this::receive);

    private boolean hasRules;

    Site() {
        server = database.keycloak("node-a")
                .jvmOptions(System.getProperty("benchmark.jvm", JVM))
                .option("log-level", "info")
                .option("truststore-paths", distant.certificate())
                .start();
        stock = realm("stock");
        ours = realm("ours").install().settings("remember-age", 86_400);
        sendThroughLoopback();
        population = new Population(database, this::realmOf, generator);
        population.growTo(FEWEST_USERS);
    }

    /** Signs in this many times from parallel browsers, and returns how long that took. */
    Duration run(Scenario scenario, int logins) {
        return inParallel(logins, () -> login(scenario));
    }

    /** Ten rules that cover none of the users, or no rule. A login follows a change, to fill the realm's cache again. */
    void setRules(boolean wanted) {
        if (wanted != hasRules) {
            List<String> audiences = List.of("'admins':true", "'clients':'c%d'", "'roles':'r%d'", "'groups':'g%d'");
            ours.rules(IntStream.range(0, wanted ? RULES : 0)
                    .mapToObj(number -> "{%s,'methods':['webauthn']}"
                            .formatted(audiences.get(number % audiences.size()).formatted(number)))
                    .toArray(String[]::new));
            hasRules = wanted;
            login(Scenario.NO_DEVICE);
        }
    }

    /** Has every active user of that kind sign in once with a code, and tick the box. */
    void rememberBrowsers() {
        inParallel(ACTIVE, () -> {
            int number = nextUser(Scenario.REMEMBERED);
            String username = Scenario.REMEMBERED.username(number);
            Visit visit = new Visit(ours, Map.of()).open().enterPassword(username);
            visit.submit("code", sentCode(Scenario.REMEMBERED, number), "remember", "on")
                    .fetchTokens();
            rememberCookies.put(username, visit.cookiesStartingWith("remember-cookie_"));
        });
    }

    void login(Scenario scenario) {
        int number = nextUser(scenario);
        String username = scenario.username(number);
        Visit visit = new Visit(realmOf(scenario), rememberCookies.getOrDefault(username, Map.of()))
                .open()
                .enterPassword(username);
        if (scenario.hasGenerator()) {
            visit.submit(scenario.isStock() ? "otp" : "code", unusedCode(username));
        } else if (scenario == Scenario.SMS) {
            visit.submit("code", sentCode(scenario, number));
        }
        visit.fetchTokens();
    }

    void sendThrough(String url) {
        ours.settings("sms-gateway", "webhook", "webhook-url", url);
    }

    void sendThroughLoopback() {
        sendThrough(gateway.url());
    }

    String jcmd(String... arguments) {
        return Commands.output(Stream.concat(
                        Stream.of(
                                Commands.jdk("jcmd"), Long.toString(server.jvm().pid())),
                        Stream.of(arguments))
                .toList());
    }

    Duration serverCpu() {
        return server.jvm().info().totalCpuDuration().orElseThrow();
    }

    @Override
    public void close() {
        server.close();
        gateway.close();
        distant.close();
        database.close();
    }

    private static Duration inParallel(int times, Runnable task) {
        AtomicInteger left = new AtomicInteger(times);
        Supplier<Void> browser = () -> {
            while (left.getAndDecrement() > 0) {
                task.run();
            }
            return null;
        };
        long start = System.nanoTime();
        AtOnce.run(Collections.nCopies(BROWSERS, browser));
        return Duration.ofNanos(System.nanoTime() - start);
    }

    private int nextUser(Scenario scenario) {
        return turns.computeIfAbsent(scenario, first -> new AtomicInteger()).getAndIncrement() % ACTIVE;
    }

    private String unusedCode(String username) {
        Wait.until(
                () -> "a new code",
                Duration.ofMinutes(1),
                () -> generator.step() > usedSteps.getOrDefault(username, 0L));
        long step = generator.step();
        usedSteps.put(username, step);
        return generator.at(step);
    }

    private String sentCode(Scenario scenario, int number) {
        return Optional.ofNullable(codes.remove(scenario.phone(number)))
                .orElseThrow(() -> new IllegalStateException(
                        "No code was sent. See " + server.log().file()));
    }

    private void receive(Exchange exchange) throws IOException {
        JsonNode message = Json.parse(exchange.body());
        codes.put(message.get("to").asText(), message.get("code").asText());
        exchange.answer(200, "text/plain", "");
    }

    private TestRealm realmOf(Scenario scenario) {
        return scenario.isStock() ? stock : ours;
    }

    // With Keycloak's own default keys, and without stored events, as a new realm is.
    private TestRealm realm(String name) {
        return TestRealm.create(server, name, "components", Map.of(), "eventsEnabled", false);
    }
}
