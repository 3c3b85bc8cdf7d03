package dev.twofactor.login;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.AuthenticatedClientSessionModel;
import org.keycloak.models.ClientModel;
import org.keycloak.models.Constants;
import org.keycloak.protocol.oidc.OIDCLoginProtocol;
import org.keycloak.protocol.oidc.utils.AcrUtils;
import org.keycloak.sessions.AuthenticationSessionModel;

/** An app's request for the REFEDS MFA profile. A realm that maps that identifier to a level leaves it to Keycloak. */
public enum MfaRequest {
    NONE,
    /** Other contexts would do too. */
    WISH,
    DEMAND;

    public static final String REFEDS = "https://refeds.org/profile/mfa";

    private static final String NOTE = "two-factor.mfa-request";

    /** Noted for every request, since a client's session keeps the notes of its earlier ones. */
    public static void noteSaml(List<String> contexts, AuthenticationSessionModel authSession) {
        MfaRequest request =
                !contexts.contains(REFEDS) ? NONE : contexts.stream().allMatch(REFEDS::equals) ? DEMAND : WISH;
        authSession.setClientNote(NOTE, request.name());
    }

    public static MfaRequest of(AuthenticationSessionModel authSession) {
        return of(authSession.getClient(), authSession::getClientNote);
    }

    public static MfaRequest of(AuthenticatedClientSessionModel clientSession) {
        return of(clientSession.getClient(), clientSession::getNote);
    }

    private static MfaRequest of(ClientModel client, Function<String, @Nullable String> notes) {
        String saml = notes.apply(NOTE);
        String values = notes.apply(OIDCLoginProtocol.ACR_PARAM);
        String claims = notes.apply(OIDCLoginProtocol.CLAIMS_PARAM);
        MfaRequest request = saml != null
                ? valueOf(saml)
                : (values != null || claims != null)
                                && AcrUtils.getAcrValues(claims, values, client).contains(REFEDS)
                        ? WISH
                        : NONE;
        return request == NONE
                        || AcrUtils.getAcrLoaMap(client).containsKey(REFEDS)
                        || (saml != null && notes.apply(Constants.FORCE_LEVEL_OF_AUTHENTICATION) != null)
                ? NONE
                : request;
    }
}
