package dev.twofactor.method;

import dev.twofactor.spi.Internal;
import dev.twofactor.spi.StatelessFactory;
import dev.twofactor.spi.SupportedSpi;
import org.keycloak.models.KeycloakSession;
import org.keycloak.provider.Provider;

/** Makes a {@link Method} its own Keycloak factory, and derives its other names from its id. */
@SupportedSpi
public interface MethodProvider extends Provider, StatelessFactory<Method> {
    String PREFIX = "two-factor-";

    /** Lower-case letters and digits. It is stored with each device, and apps read it in claims. */
    String id();

    @Internal
    default String credentialType() {
        return PREFIX + id();
    }

    @Internal
    default String authenticatorId() {
        return PREFIX + id();
    }

    @Internal
    default String addActionId() {
        return PREFIX + "add-" + id();
    }

    @Internal
    default String nameKey() {
        return PREFIX + id() + "-display-name";
    }

    @Override
    default String getId() {
        return id();
    }

    @Override
    default Method create(KeycloakSession session) {
        return (Method) this;
    }

    @Override
    default void close() {}
}
