package dev.twofactor.step;

import dev.twofactor.login.Login;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import org.keycloak.models.KeycloakContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.protocol.LoginProtocol;
import org.keycloak.protocol.saml.JaxrsSAML2BindingBuilder;
import org.keycloak.protocol.saml.SamlProtocol;
import org.keycloak.saml.common.exceptions.ConfigurationException;
import org.keycloak.saml.common.exceptions.ProcessingException;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** The SAML status for a context that cannot be given. Keycloak 26.4 has no error for it, so another's status is replaced before it is signed. */
final class NoAuthnContext extends SamlProtocol {
    static Response answer(Login login) {
        KeycloakSession session = login.account().session();
        KeycloakContext request = session.getContext();
        return new NoAuthnContext()
                .setSession(session)
                .setRealm(request.getRealm())
                .setUriInfo(request.getUri())
                .setHttpHeaders(request.getRequestHeaders())
                .setEventBuilder(login.newEvent())
                .sendError(login.authSession(), LoginProtocol.Error.PASSIVE_LOGIN_REQUIRED, null);
    }

    @Override
    protected Response buildErrorResponse(
            boolean byPost, String destination, JaxrsSAML2BindingBuilder binding, Document document)
            throws ConfigurationException, ProcessingException, IOException {
        NodeList codes = document.getElementsByTagNameNS("*", "StatusCode");
        codes.item(codes.getLength() - 1)
                .getAttributes()
                .getNamedItem("Value")
                .setNodeValue("urn:oasis:names:tc:SAML:2.0:status:NoAuthnContext");
        return super.buildErrorResponse(byPost, destination, binding, document);
    }
}
