package dev.twofactor.login;

import dev.twofactor.method.SentCodeMethod;
import dev.twofactor.method.SentCodes;
import java.util.List;
import java.util.Optional;
import org.keycloak.events.EventBuilder;
import org.keycloak.sessions.AuthenticationSessionModel;

/** Writes what a login has proved to the user's session, for the mappers, and to the login's event. */
record Announcement(Login login) {
    void make() {
        AuthenticationSessionModel authSession = login.authSession();
        Optional<Proof> proof = login.proofs().current();
        if (proof.isPresent() || !anotherTabMayBeVerifying()) {
            SessionFacts.noteProof(authSession, proof);
        }
        boolean stands = proof.isPresent() || !login.proofs().areVoid();
        SessionFacts.noteFirstFactors(authSession, stands ? login.origin().factors() : List.of());
        proof.ifPresent(verified -> login.event().ifPresent(event -> describe(verified, event)));
    }

    /** Then a login by cookie that proved nothing leaves the session alone. */
    private boolean anotherTabMayBeVerifying() {
        return login.ssoSession()
                .filter(session -> login.factsOf(session).proof().isEmpty())
                .isPresent();
    }

    private void describe(Proof proof, EventBuilder event) {
        if (proof.method() instanceof SentCodeMethod) {
            SentCodes.carrier(login.notes()).ifPresent(gateway -> event.detail(Proof.GATEWAY_DETAIL, gateway));
        }
        event.detail(Proof.METHOD_DETAIL, proof.method().id())
                .detail(Proof.DEVICE_DETAIL, proof.deviceId())
                .detail(Proof.REMEMBERED_DETAIL, Boolean.toString(proof.isRemembered()));
    }
}
