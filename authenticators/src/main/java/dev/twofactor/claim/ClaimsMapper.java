package dev.twofactor.claim;

import dev.twofactor.login.MfaRequest;
import dev.twofactor.login.SessionFacts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.keycloak.models.ClientSessionContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.models.UserSessionModel;
import org.keycloak.protocol.oidc.mappers.AbstractOIDCProtocolMapper;
import org.keycloak.protocol.oidc.mappers.OIDCAccessTokenMapper;
import org.keycloak.protocol.oidc.mappers.OIDCAttributeMapperHelper;
import org.keycloak.protocol.oidc.mappers.OIDCIDTokenMapper;
import org.keycloak.protocol.oidc.mappers.TokenIntrospectionTokenMapper;
import org.keycloak.protocol.oidc.mappers.UserInfoTokenMapper;
import org.keycloak.provider.ProviderConfigProperty;
import org.keycloak.representations.AccessToken;
import org.keycloak.representations.IDToken;

/** Puts {@code amr} and {@code two_factor} in every kind of token, but for those that its configuration turns off. */
public final class ClaimsMapper extends AbstractOIDCProtocolMapper
        implements OIDCAccessTokenMapper, OIDCIDTokenMapper, UserInfoTokenMapper, TokenIntrospectionTokenMapper {

    private static final String AMR = "amr";

    /** After Keycloak's own amr mapper, whose values are kept. */
    private static final int PRIORITY = 100;

    @Override
    public String getId() {
        return "two-factor-claims";
    }

    @Override
    public String getDisplayType() {
        return "Two-factor claims";
    }

    @Override
    public String getDisplayCategory() {
        return TOKEN_MAPPER_CATEGORY;
    }

    @Override
    public String getHelpText() {
        return "Adds amr and two_factor, which say how the user was verified.";
    }

    @Override
    public int getPriority() {
        return PRIORITY;
    }

    @Override
    public List<ProviderConfigProperty> getConfigProperties() {
        List<ProviderConfigProperty> properties = new ArrayList<>();
        OIDCAttributeMapperHelper.addIncludeInTokensConfig(properties, ClaimsMapper.class);
        return properties;
    }

    @Override
    public IDToken transformIDToken(
            IDToken token,
            ProtocolMapperModel model,
            KeycloakSession session,
            UserSessionModel userSession,
            ClientSessionContext client) {
        return tell(session, token, model, OIDCAttributeMapperHelper.INCLUDE_IN_ID_TOKEN, userSession, client);
    }

    @Override
    public AccessToken transformAccessToken(
            AccessToken token,
            ProtocolMapperModel model,
            KeycloakSession session,
            UserSessionModel userSession,
            ClientSessionContext client) {
        String key = getShouldUseLightweightToken(session)
                ? OIDCAttributeMapperHelper.INCLUDE_IN_LIGHTWEIGHT_ACCESS_TOKEN
                : OIDCAttributeMapperHelper.INCLUDE_IN_ACCESS_TOKEN;
        return tell(session, token, model, key, userSession, client);
    }

    @Override
    public AccessToken transformUserInfoToken(
            AccessToken token,
            ProtocolMapperModel model,
            KeycloakSession session,
            UserSessionModel userSession,
            ClientSessionContext client) {
        return tell(session, token, model, OIDCAttributeMapperHelper.INCLUDE_IN_USERINFO, userSession, client);
    }

    @Override
    public AccessToken transformIntrospectionToken(
            AccessToken token,
            ProtocolMapperModel model,
            KeycloakSession session,
            UserSessionModel userSession,
            ClientSessionContext client) {
        return tell(session, token, model, OIDCAttributeMapperHelper.INCLUDE_IN_INTROSPECTION, userSession, client);
    }

    private static <T extends IDToken> T tell(
            KeycloakSession session,
            T token,
            ProtocolMapperModel model,
            String key,
            UserSessionModel userSession,
            ClientSessionContext client) {
        boolean turnedOff =
                model.getConfig() != null && "false".equals(model.getConfig().get(key));
        if (turnedOff || userSession.getUser().getServiceAccountClientLink() != null) {
            return token;
        }
        SessionFacts facts = new SessionFacts(session, userSession);
        Set<Object> amr = new LinkedHashSet<>(facts.amr());
        if (token.getOtherClaims().get(AMR) instanceof Collection<?> earlier) {
            amr.addAll(earlier);
        }
        if (!amr.isEmpty()) {
            token.setOtherClaims(AMR, new ArrayList<>(amr));
        }
        if (facts.amr().contains("mfa")
                && client != null
                && client.getClientSession() != null
                && MfaRequest.of(client.getClientSession()) != MfaRequest.NONE) {
            token.setAcr(MfaRequest.REFEDS);
        }
        token.setOtherClaims("two_factor", facts.twoFactor());
        return token;
    }
}
