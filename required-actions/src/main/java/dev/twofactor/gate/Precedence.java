package dev.twofactor.gate;

import dev.twofactor.settings.Actions;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import org.keycloak.authentication.AuthenticationProcessor;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.authentication.RequiredActionContextResult;
import org.keycloak.authentication.RequiredActionFactory;
import org.keycloak.authentication.RequiredActionProvider;
import org.keycloak.events.EventType;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.RequiredActionProviderModel;
import org.keycloak.services.resources.LoginActionsService;
import org.keycloak.sessions.AuthenticationSessionModel;

/** Keycloak runs required actions by priority, which a realm file can change. This has ours run first all the same. */
final class Precedence {
    private Precedence() {}

    static boolean comesBefore(RealmModel realm, String alias, String other) {
        RequiredActionProviderModel second = realm.getRequiredActionProviderByAlias(other);
        return second == null
                || RequiredActionProviderModel.RequiredActionComparator.SINGLETON.compare(
                                realm.getRequiredActionProviderByAlias(alias), second)
                        < 0;
    }

    static void give(String alias, RequiredActionContext context) {
        RealmModel realm = context.getRealm();
        AuthenticationSessionModel authSession = context.getAuthenticationSession();
        boolean first = realm.getRequiredActionProvidersStream()
                .filter(RequiredActionProviderModel::isEnabled)
                .map(RequiredActionProviderModel::getAlias)
                .allMatch(other ->
                        other.equals(Actions.GATE) || other.equals(Actions.VERIFY) || comesBefore(realm, alias, other));
        MultivaluedMap<String, String> query = context.getUriInfo().getQueryParameters();
        // A flow or a mailed link only redirects to the required actions, and the next request is here again.
        boolean aboutToRun =
                AuthenticationSessionModel.Action.REQUIRED_ACTIONS.name().equals(authSession.getAction())
                        && context.getEvent().getEvent().getType() != EventType.VERIFY_EMAIL
                        && context.getEvent().getEvent().getType() != EventType.EXECUTE_ACTIONS;
        if (first) {
            return;
        }
        if (!aboutToRun) {
            Interruption.expireForm(authSession);
            return;
        }
        if (!alias.equals(query.getFirst(Constants.EXECUTION)) || query.containsKey(LoginActionsService.SESSION_CODE)) {
            throw Interruption.toAction(alias, context.getSession(), authSession);
        }
        throw Interruption.with(page(alias, context));
    }

    private static Response page(String alias, RequiredActionContext context) {
        KeycloakSession session = context.getSession();
        RequiredActionFactory factory = (RequiredActionFactory)
                session.getKeycloakSessionFactory().getProviderFactory(RequiredActionProvider.class, alias);
        RequiredActionContextResult own = new RequiredActionContextResult(
                context.getAuthenticationSession(),
                context.getRealm(),
                context.getEvent(),
                session,
                context.getHttpRequest(),
                context.getUser(),
                factory);
        context.getAuthenticationSession().setAuthNote(AuthenticationProcessor.CURRENT_AUTHENTICATION_EXECUTION, alias);
        factory.create(session).requiredActionChallenge(own);
        return own.getChallenge();
    }
}
