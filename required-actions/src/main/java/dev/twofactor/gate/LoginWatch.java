package dev.twofactor.gate;

import dev.twofactor.login.KeycloakSteps;
import dev.twofactor.login.Login;
import dev.twofactor.settings.Actions;
import dev.twofactor.step.StartOver;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.core.Response;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.keycloak.authentication.AuthenticationProcessor;
import org.keycloak.events.Errors;
import org.keycloak.events.EventType;
import org.keycloak.http.HttpRequest;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.services.resources.LoginActionsService;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.keycloak.sessions.RootAuthenticationSessionModel;

/**
 * Looks at a login before and after each of its requests. So a page that was left open is checked when it is posted,
 * Keycloak's own pages too, and whatever a step of Keycloak's checks is tied to its user at once.
 */
final class LoginWatch {

    private final KeycloakSession session;
    private final AuthenticationSessionModel authSession;

    LoginWatch(KeycloakSession session, AuthenticationSessionModel authSession) {
        this.session = session;
        this.authSession = authSession;
    }

    void beforeRequest() {
        Login.atStartOfRequest(session, authSession).ifPresent(this::check);
    }

    void afterRequest() {
        RootAuthenticationSessionModel root = session.authenticationSessions()
                .getRootAuthenticationSession(
                        authSession.getRealm(), authSession.getParentSession().getId());
        AuthenticationSessionModel current =
                root == null ? null : root.getAuthenticationSessions().get(authSession.getTabId());
        if (current != null && KeycloakSteps.haveNews(current)) {
            Login.ifUserIsKnown(session, current);
        }
    }

    private void check(Login login) {
        if (login.proofs().areVoid()) {
            startOver(login);
        } else if (LinkHold.isDue(login)) {
            LinkHold.hold(login);
            throw Interruption.toAction(Actions.GATE, session, authSession);
        } else if (AuthenticationSessionModel.Action.REQUIRED_ACTIONS.name().equals(authSession.getAction())) {
            checkPage(login, authSession.getAuthNote(AuthenticationProcessor.CURRENT_AUTHENTICATION_EXECUTION));
        }
    }

    private void startOver(Login login) {
        String endsWithoutSession = authSession.getAuthNote(AuthenticationManager.END_AFTER_REQUIRED_ACTIONS);
        login.newEvent().event(EventType.LOGIN).error(Errors.SESSION_EXPIRED);
        Response firstPage = StartOver.of(login, "twoFactorStartOver");
        if (endsWithoutSession != null) {
            authSession.setAuthNote(AuthenticationManager.END_AFTER_REQUIRED_ACTIONS, endsWithoutSession);
        }
        // A mailed link starts its own work afresh.
        if (!request().getUri().getQueryParameters().containsKey(Constants.KEY)) {
            throw Interruption.with(firstPage);
        }
    }

    private void checkPage(Login login, @Nullable String page) {
        Checkpoint checkpoint = new Checkpoint(login);
        if (mayBeConsent()) {
            // Consent makes a session whatever the login was for, and no required action runs after it.
            boolean asked = AuthenticationSessionModel.Action.OAUTH_GRANT.name().equals(page);
            if (asked) {
                authSession.removeAuthNote(AuthenticationManager.END_AFTER_REQUIRED_ACTIONS);
            }
            if (!asked || !checkpoint.owed().isEmpty()) {
                throw Interruption.toAction(null, session, authSession);
            }
        } else if (page != null
                && !Set.of(Actions.GATE, Actions.VERIFY).contains(page)
                && checkpoint
                        .askerBeforeChange()
                        .filter(action ->
                                checkpoint.hasGate() || Precedence.comesBefore(authSession.getRealm(), action, page))
                        .isPresent()) {
            Interruption.expireForm(authSession);
        }
    }

    /** Keycloak takes many spellings of a path, so this names the one that is certainly something else. */
    private boolean mayBeConsent() {
        return HttpMethod.POST.equals(request().getHttpMethod())
                && !request()
                        .getUri()
                        .getRequestUri()
                        .getRawPath()
                        .endsWith("/login-actions/" + LoginActionsService.REQUIRED_ACTION);
    }

    private HttpRequest request() {
        return session.getContext().getHttpRequest();
    }
}
