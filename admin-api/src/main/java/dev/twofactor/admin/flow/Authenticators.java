package dev.twofactor.admin.flow;

import dev.twofactor.method.Methods;

/** What the server knows about the providers that a flow names. */
public interface Authenticators {
    Methods methods();

    boolean exists(String provider);

    boolean isCondition(String provider);

    /** Whether Keycloak lets a user without the credential past this REQUIRED step, to set one up afterwards. */
    boolean allowsSetup(String provider);
}
