package dev.twofactor.step;

import dev.twofactor.login.Login;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.List;
import org.keycloak.authentication.AuthenticationProcessor;
import org.keycloak.events.Errors;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.messages.Messages;
import org.keycloak.services.resources.LoginActionsService;
import org.keycloak.services.util.AuthenticationFlowURLHelper;
import org.keycloak.sessions.AuthenticationSessionModel;

/** Sends a login back to its first page, the way Keycloak does for its own time-out. */
public final class StartOver {
    private StartOver() {}

    public static Response afterTimeout(Login login) {
        login.newEvent().event(EventType.LOGIN).error(Errors.EXPIRED_CODE);
        return of(login, Messages.LOGIN_TIMEOUT);
    }

    public static Response of(Login login, String messageKey) {
        AuthenticationSessionModel authSession = login.authSession();
        // With the feature stateless, Keycloak's reset fails on a login that has two of these.
        List.copyOf(authSession.getRequiredActions()).forEach(authSession::removeRequiredAction);
        AuthenticationProcessor.resetFlow(authSession, LoginActionsService.AUTHENTICATE_PATH);
        authSession.setAuthNote(LoginActionsService.FORWARDED_ERROR_MESSAGE_NOTE, messageKey);
        KeycloakSession session = login.account().session();
        URI firstPage = new AuthenticationFlowURLHelper(
                        session, login.account().realm(), session.getContext().getUri())
                .getLastExecutionUrl(authSession);
        return Response.status(Response.Status.FOUND).location(firstPage).build();
    }
}
