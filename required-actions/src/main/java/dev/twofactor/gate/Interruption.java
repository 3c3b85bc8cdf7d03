package dev.twofactor.gate;

import dev.twofactor.login.Login;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;
import org.keycloak.authentication.AuthenticationFlowError;
import org.keycloak.authentication.AuthenticationFlowException;
import org.keycloak.authentication.AuthenticationProcessor;
import org.keycloak.events.EventBuilder;
import org.keycloak.models.KeycloakContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.protocol.LoginProtocol;
import org.keycloak.protocol.oidc.OIDCLoginProtocol;
import org.keycloak.services.cors.Cors;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.services.managers.AuthenticationSessionManager;
import org.keycloak.sessions.AuthenticationSessionModel;

/** Turns a request aside from a place where Keycloak takes no answer, mostly by throwing one. */
final class Interruption {
    private Interruption() {}

    /** Without the code that a form must carry, Keycloak draws the page anew and does not read the form. */
    static void expireForm(AuthenticationSessionModel authSession) {
        authSession.removeAuthNote("active_code");
    }

    /** Keycloak commits a request that ends in this way, provided that the answer has a body. */
    static WebApplicationException with(Response answer) {
        return new WebApplicationException(
                answer.hasEntity()
                        ? answer
                        : Response.fromResponse(answer)
                                .type(MediaType.TEXT_PLAIN_TYPE)
                                .entity("")
                                .build());
    }

    /** With no action, to whichever is next. */
    static WebApplicationException toAction(
            @Nullable String action, KeycloakSession session, AuthenticationSessionModel authSession) {
        KeycloakContext request = session.getContext();
        return with(AuthenticationManager.redirectToRequiredActions(
                session, request.getRealm(), authSession, request.getUri(), action));
    }

    /** Keycloak would only say that the account is not fully set up. */
    static void endGrant(Login login, Response refusal) {
        KeycloakSession session = login.account().session();
        new AuthenticationSessionManager(session)
                .removeAuthenticationSession(login.account().realm(), login.authSession(), false);
        session.getProvider(Cors.class).add();
        throw with(refusal);
    }

    /** To {@code prompt=none} Keycloak would say {@code interaction_required}, where a login is what is missing. */
    static void endIfSilent(Login login, EventBuilder event) {
        AuthenticationSessionModel authSession = login.authSession();
        if (!OIDCLoginProtocol.LOGIN_PROTOCOL.equals(authSession.getProtocol())
                || !login.isSilent()
                || authSession.getAuthNote(AuthenticationProcessor.FORWARDED_PASSIVE_LOGIN) != null) {
            return;
        }
        KeycloakSession session = login.account().session();
        KeycloakContext request = session.getContext();
        event.user(login.account().user());
        throw new LoginRequired(session.getProvider(LoginProtocol.class, authSession.getProtocol())
                .setRealm(request.getRealm())
                .setHttpHeaders(request.getRequestHeaders())
                .setUriInfo(request.getUri())
                .setEventBuilder(event)
                .sendError(authSession, LoginProtocol.Error.PASSIVE_LOGIN_REQUIRED, null));
    }

    /** Keycloak logs it, so it has no stack. */
    private static final class LoginRequired extends AuthenticationFlowException {
        private static final long serialVersionUID = 1L;

        LoginRequired(Response answer) {
            super(AuthenticationFlowError.GENERIC_AUTHENTICATION_ERROR, answer);
            setStackTrace(new StackTraceElement[0]);
        }

        @Override
        public String getEventDetails() {
            return "two_factor_required";
        }

        @Override
        public String getMessage() {
            return "a silent request needs a second factor";
        }
    }
}
