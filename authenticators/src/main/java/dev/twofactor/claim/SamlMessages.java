package dev.twofactor.claim;

import dev.twofactor.login.MfaRequest;
import dev.twofactor.login.SessionFacts;
import dev.twofactor.login.TrustedProviders;
import dev.twofactor.settings.Actions;
import dev.twofactor.spi.StatelessFactory;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.keycloak.dom.saml.v2.assertion.AssertionType;
import org.keycloak.dom.saml.v2.assertion.AuthnContextClassRefType;
import org.keycloak.dom.saml.v2.assertion.AuthnStatementType;
import org.keycloak.dom.saml.v2.protocol.AuthnRequestType;
import org.keycloak.dom.saml.v2.protocol.RequestedAuthnContextType;
import org.keycloak.dom.saml.v2.protocol.ResponseType;
import org.keycloak.dom.saml.v2.protocol.StatusResponseType;
import org.keycloak.models.AuthenticatedClientSessionModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.protocol.saml.preprocessor.SamlAuthenticationPreprocessor;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.keycloak.utils.KeycloakSessionUtil;

/** Reads an app's request for MFA and a provider's word on it, and answers the former. Keycloak calls it for every SAML message. */
public final class SamlMessages
        implements SamlAuthenticationPreprocessor, StatelessFactory<SamlAuthenticationPreprocessor> {
    @Override
    public String getId() {
        return "two-factor";
    }

    @Override
    public SamlAuthenticationPreprocessor create(KeycloakSession session) {
        return this;
    }

    @Override
    public AuthnRequestType beforeProcessingLoginRequest(
            AuthnRequestType request, AuthenticationSessionModel authSession) {
        if (Actions.onGuard(authSession.getRealm()).isPresent()) {
            RequestedAuthnContextType asked = request.getRequestedAuthnContext();
            MfaRequest.noteSaml(
                    asked == null
                            ? List.of()
                            : asked.getAuthnContextClassRef().stream()
                                    .map(String::strip)
                                    .toList(),
                    authSession);
        }
        return request;
    }

    @Override
    public StatusResponseType beforeProcessingLoginResponse(
            StatusResponseType response, AuthenticationSessionModel authSession) {
        if (authSession != null
                && response instanceof ResponseType login
                && Actions.onGuard(authSession.getRealm()).isPresent()) {
            TrustedProviders.noteSaml(
                    assertionOf(login).orElseGet(() -> new AssertionType("", login.getIssueInstant())), authSession);
        }
        return response;
    }

    @Override
    public StatusResponseType beforeSendingResponse(
            StatusResponseType response, AuthenticatedClientSessionModel clientSession) {
        if (response instanceof ResponseType login
                && clientSession != null
                && MfaRequest.of(clientSession) != MfaRequest.NONE
                && new SessionFacts(KeycloakSessionUtil.getKeycloakSession(), clientSession.getUserSession())
                        .amr()
                        .contains("mfa")) {
            assertionOf(login).stream()
                    .flatMap(assertion -> assertion.getStatements().stream())
                    .filter(AuthnStatementType.class::isInstance)
                    .forEach(statement -> ((AuthnStatementType) statement)
                            .getAuthnContext()
                            .getSequence()
                            .setClassRef(new AuthnContextClassRefType(URI.create(MfaRequest.REFEDS))));
        }
        return response;
    }

    @Override
    public void close() {}

    /** Keycloak checks and uses the first. */
    private static Optional<AssertionType> assertionOf(ResponseType response) {
        return response.getAssertions().stream().findFirst().map(ResponseType.RTChoiceType::getAssertion);
    }
}
