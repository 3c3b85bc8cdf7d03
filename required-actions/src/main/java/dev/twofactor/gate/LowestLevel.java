package dev.twofactor.gate;

import dev.twofactor.login.MfaRequest;
import dev.twofactor.settings.Actions;
import dev.twofactor.store.Commit;
import org.jspecify.annotations.Nullable;
import org.keycloak.common.util.Time;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserSessionModel;
import org.keycloak.services.managers.AuthenticationManager;

/** Keycloak reads an unmapped acr as level 0, and asks a session that has no level for its password again. For a request for MFA, the session has that level while the request lasts. */
final class LowestLevel {
    private LowestLevel() {}

    static void lendFor(@Nullable String acrValues, KeycloakSession session) {
        RealmModel realm = session.getContext().getRealm();
        if (acrValues == null
                || !acrValues.contains(MfaRequest.REFEDS)
                || Actions.onGuard(realm).isEmpty()) {
            return;
        }
        AuthenticationManager.AuthResult cookie =
                AuthenticationManager.authenticateIdentityCookie(session, realm, true);
        UserSessionModel userSession = cookie == null ? null : cookie.getSession();
        if (userSession != null && userSession.getNote(Constants.LOA_MAP) == null) {
            String lent = "{\"0\":" + Time.currentTime() + "}";
            userSession.setNote(Constants.LOA_MAP, lent);
            Commit.before(session, () -> {
                if (lent.equals(userSession.getNote(Constants.LOA_MAP))) {
                    userSession.removeNote(Constants.LOA_MAP);
                }
            });
        }
    }
}
