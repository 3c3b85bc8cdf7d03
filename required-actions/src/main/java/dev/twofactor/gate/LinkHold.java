package dev.twofactor.gate;

import dev.twofactor.login.Login;
import dev.twofactor.settings.Actions;
import jakarta.ws.rs.core.Response;
import org.keycloak.authentication.AuthenticationProcessor;
import org.keycloak.authentication.authenticators.broker.AbstractIdpAuthenticator;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.resources.LoginActionsService;
import org.keycloak.sessions.AuthenticationSessionModel;

/** Keycloak links an account before any required action runs. This stops short of that, so that the gate can ask first. */
public final class LinkHold {
    private static final String PROVIDER = "link-held";

    private LinkHold() {}

    /** Whether the first broker login is through, and its next request would link without a fresh factor. */
    static boolean isDue(Login login) {
        AuthenticationSessionModel authSession = login.authSession();
        return authSession.getAuthNote(AbstractIdpAuthenticator.BROKERED_CONTEXT_NOTE) != null
                && authSession.getAuthNote(AbstractIdpAuthenticator.FIRST_BROKER_LOGIN_SUCCESS) != null
                && Actions.isEnabled(login.account().realm(), Actions.GATE)
                && login.origin().isLinking()
                && !login.proofs().allowChanges();
    }

    /** Keycloak does not link without the note that this takes away. */
    static void hold(Login login) {
        AuthenticationSessionModel authSession = login.authSession();
        login.notes().set(PROVIDER, authSession.getAuthNote(AbstractIdpAuthenticator.FIRST_BROKER_LOGIN_SUCCESS));
        authSession.removeAuthNote(AbstractIdpAuthenticator.FIRST_BROKER_LOGIN_SUCCESS);
    }

    public static boolean isHeld(Login login) {
        return login.notes().has(PROVIDER);
    }

    /** Sends the browser back to where Keycloak links. */
    public static Response release(Login login) {
        AuthenticationSessionModel authSession = login.authSession();
        authSession.setAuthNote(
                AbstractIdpAuthenticator.FIRST_BROKER_LOGIN_SUCCESS,
                login.notes().get(PROVIDER).orElseThrow());
        login.notes().remove(PROVIDER);
        authSession.removeRequiredAction(Actions.GATE);
        authSession.setAction(AuthenticationSessionModel.Action.AUTHENTICATE.name());
        authSession.setAuthNote(AuthenticationProcessor.CURRENT_FLOW_PATH, LoginActionsService.FIRST_BROKER_LOGIN_PATH);
        KeycloakSession session = login.account().session();
        return LoginActionsService.redirectToAfterBrokerLoginEndpoint(
                session, login.account().realm(), session.getContext().getUri(), authSession, true);
    }
}
