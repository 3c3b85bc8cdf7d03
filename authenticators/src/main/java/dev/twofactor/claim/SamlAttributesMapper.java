package dev.twofactor.claim;

import dev.twofactor.login.SessionFacts;
import java.util.List;
import org.keycloak.dom.saml.v2.assertion.AttributeStatementType;
import org.keycloak.dom.saml.v2.assertion.AttributeType;
import org.keycloak.models.AuthenticatedClientSessionModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.models.UserSessionModel;
import org.keycloak.protocol.saml.mappers.AbstractSAMLProtocolMapper;
import org.keycloak.protocol.saml.mappers.AttributeStatementHelper;
import org.keycloak.protocol.saml.mappers.SAMLAttributeStatementMapper;
import org.keycloak.provider.ProviderConfigProperty;
import org.keycloak.saml.common.constants.JBossSAMLURIConstants;

/** The facts of {@link ClaimsMapper} as SAML attributes: {@code amr}, and {@code two_factor_MEMBER} for each member. */
public final class SamlAttributesMapper extends AbstractSAMLProtocolMapper implements SAMLAttributeStatementMapper {

    @Override
    public String getId() {
        return "two-factor-saml-attributes";
    }

    @Override
    public String getDisplayType() {
        return "Two-factor attributes";
    }

    @Override
    public String getDisplayCategory() {
        return AttributeStatementHelper.ATTRIBUTE_STATEMENT_CATEGORY;
    }

    @Override
    public String getHelpText() {
        return "Adds amr and the two_factor attributes, which say how the user was verified.";
    }

    @Override
    public List<ProviderConfigProperty> getConfigProperties() {
        return List.of();
    }

    @Override
    public void transformAttributeStatement(
            AttributeStatementType statement,
            ProtocolMapperModel model,
            KeycloakSession session,
            UserSessionModel userSession,
            AuthenticatedClientSessionModel clientSession) {
        SessionFacts facts = new SessionFacts(session, userSession);
        add(statement, "amr", facts.amr());
        facts.twoFactor().forEach((member, value) -> add(statement, "two_factor_" + member, List.of(value.toString())));
    }

    private static void add(AttributeStatementType statement, String name, List<String> values) {
        if (!values.isEmpty()) {
            AttributeType attribute = new AttributeType(name);
            attribute.setNameFormat(JBossSAMLURIConstants.ATTRIBUTE_FORMAT_BASIC.get());
            values.forEach(attribute::addAttributeValue);
            statement.addAttribute(new AttributeStatementType.ASTChoiceType(attribute));
        }
    }
}
