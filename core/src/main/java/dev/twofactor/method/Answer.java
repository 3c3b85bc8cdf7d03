package dev.twofactor.method;

import dev.twofactor.spi.SupportedSpi;
import dev.twofactor.store.Digests;
import dev.twofactor.text.TypedCode;
import org.keycloak.sessions.AuthenticationSessionModel;

/**
 * What the user gave as proof.
 *
 * @param code the field {@code code}, as it was typed
 * @param login the login that gave it, whose notes can hold what was asked
 */
@SupportedSpi
public record Answer(String code, Form form, AuthenticationSessionModel login) {
    /** In constant time, and whatever the case, spaces, dashes and script of digits. */
    public boolean is(String expected) {
        return !expected.isBlank() && Digests.same(TypedCode.token(expected), TypedCode.token(code));
    }

    @Override
    public String toString() {
        return "Answer";
    }
}
