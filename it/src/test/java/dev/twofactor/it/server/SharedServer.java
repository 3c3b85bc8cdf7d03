package dev.twofactor.it.server;

import dev.twofactor.it.support.Lazy;

final class SharedServer {
    private static final Lazy<KeycloakServer> SERVER = new Lazy<>(SharedServer::start);

    private SharedServer() {}

    static KeycloakServer get() {
        return SERVER.get();
    }

    private static KeycloakServer start() {
        String runtime = System.getProperty("keycloak.runtime", "process");
        return switch (runtime) {
            case "process" ->
                ServerOptions.onChosenPlatform("shared", Database.chosen()).start();
            case "container" -> new ContainerServer();
            default -> throw new IllegalArgumentException("keycloak.runtime is process or container, not " + runtime);
        };
    }
}
