package dev.twofactor.gate;

import dev.twofactor.settings.Actions;
import dev.twofactor.spi.GlobalListener;
import dev.twofactor.store.Commit;
import jakarta.ws.rs.core.MultivaluedHashMap;
import jakarta.ws.rs.core.MultivaluedMap;
import java.util.Optional;
import org.keycloak.events.EventListenerProvider;
import org.keycloak.http.HttpRequest;
import org.keycloak.models.ClientModel;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.protocol.oidc.OIDCLoginProtocol;
import org.keycloak.services.managers.AuthenticationSessionManager;
import org.keycloak.services.resources.LoginActionsService;
import org.keycloak.sessions.AuthenticationSessionModel;

/** Starts a {@link LoginWatch}. Keycloak makes its global listeners before it handles a login's request, and has no other hook there. */
public final class LoginWatchFactory extends GlobalListener {
    private static final String STARTED = LoginWatchFactory.class.getName();

    public LoginWatchFactory() {
        super("two-factor-login");
    }

    @Override
    public EventListenerProvider create(KeycloakSession session) {
        KeycloakContext context = session.getContext();
        // A session that has its client already is a later part of the request, such as the one that stores an error.
        if (session.getAttribute(STARTED) == null
                && context.getRealm() != null
                && context.getClient() == null
                && context.getAuthenticationSession() == null) {
            session.setAttribute(STARTED, true);
            loginOfRequest(session).ifPresent(authSession -> watch(session, authSession));
            LowestLevel.lendFor(query(session).getFirst(OIDCLoginProtocol.ACR_PARAM), session);
        }
        return new Listener() {};
    }

    private static void watch(KeycloakSession session, AuthenticationSessionModel authSession) {
        session.getContext().setAuthenticationSession(authSession);
        LoginWatch watch = new LoginWatch(session, authSession);
        watch.beforeRequest();
        Commit.before(session, watch::afterRequest);
    }

    /** Found as Keycloak will find it, whatever the path. */
    private static Optional<AuthenticationSessionModel> loginOfRequest(KeycloakSession session) {
        RealmModel realm = session.getContext().getRealm();
        MultivaluedMap<String, String> query = query(session);
        String tab = query.getFirst(Constants.TAB_ID);
        String clientId = query.getFirst(Constants.CLIENT_ID);
        ClientModel client =
                tab == null || clientId == null || Actions.onGuard(realm).isEmpty()
                        ? null
                        : realm.getClientByClientId(clientId);
        if (client == null) {
            return Optional.empty();
        }
        AuthenticationSessionManager logins = new AuthenticationSessionManager(session);
        return Optional.ofNullable(logins.getCurrentAuthenticationSession(realm, client, tab))
                .or(() -> Optional.ofNullable(query.getFirst(LoginActionsService.AUTH_SESSION_ID))
                        .map(id -> logins.getAuthenticationSessionByEncodedIdAndClient(realm, id, client, tab)))
                .filter(login ->
                        !AuthenticationSessionModel.Action.LOGGING_OUT.name().equals(login.getAction()));
    }

    private static MultivaluedMap<String, String> query(KeycloakSession session) {
        try {
            HttpRequest request = session.getContext().getHttpRequest();
            // Keycloak's brute-force detection locks a user under a made-up request, which has a login's address and no
            // cookies.
            return request.getHttpHeaders() == null
                    ? new MultivaluedHashMap<>()
                    : request.getUri().getQueryParameters();
        } catch (RuntimeException noRequest) {
            return new MultivaluedHashMap<>();
        }
    }
}
