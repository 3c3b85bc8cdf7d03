package dev.twofactor.it.demo;

import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.server.KeycloakProcess;
import dev.twofactor.it.server.KeycloakServer;
import dev.twofactor.it.server.Ports;

/** What {@code bin/demo} runs. The arguments are Keycloak's port and the app's. */
public final class Demo {
    private static volatile boolean stopping;

    private Demo() {}

    public static void main(String[] arguments) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stopping = true));
        String problem;
        try {
            problem = run(Integer.parseInt(arguments[0]), Integer.parseInt(arguments[1]));
        } catch (RuntimeException | AssertionError e) {
            problem = e.getMessage();
        }
        if (!stopping) {
            System.err.println("demo: " + problem);
            System.exit(1);
        }
    }

    /** Returns only when Keycloak has ended, with words to say so. */
    private static String run(int port, int appPort) {
        requireFree(port, "--port");
        requireFree(appPort, "--app-port");
        KeycloakProcess keycloak = KeycloakServer.named("demo")
                .port(port)
                .progress(System.out::println)
                .start();
        System.out.println("Setting up the demo realm ...");
        String appUrl = "http://localhost:" + appPort;
        TestRealm realm = DemoRealm.create(keycloak, "demo", appUrl);
        Staff.addTo(realm);
        DemoSite.serve(realm, appPort);
        System.out.printf("%nThe demo is ready.%n%n");
        System.out.printf("  App            %s%n", appUrl);
        System.out.printf("  Inbox          %s/inbox%n", appUrl);
        System.out.printf("  Admin page     %s/two-factor-admin/%n", realm.url());
        System.out.printf("  Admin console  %s/admin  (%s)%n", keycloak.url(), DemoRealm.ADMIN_LOGIN);
        System.out.printf("  Keycloak's log %s%n%n", keycloak.log().file());
        for (DemoRealm.Person person : DemoRealm.PEOPLE) {
            System.out.printf("  %s / %s  %s%n", person.username(), person.password(), person.story());
        }
        System.out.printf("%nPress Ctrl-C to stop.%n");
        keycloak.awaitExit();
        return "Keycloak has stopped. See " + keycloak.log().file();
    }

    private static void requireFree(int port, String option) {
        if (!Ports.isFree(port)) {
            throw new IllegalStateException("port %d is busy or not open to this user. Choose another: bin/demo %s %d"
                    .formatted(port, option, Ports.free()));
        }
    }
}
