package dev.twofactor.it.probe;

import jakarta.ws.rs.core.Response;
import java.util.List;
import org.keycloak.Config;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.authentication.Authenticator;
import org.keycloak.authentication.AuthenticatorFactory;
import org.keycloak.models.AuthenticationExecutionModel.Requirement;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.provider.ProviderConfigProperty;

/** Makes the login that of the user in the parameter {@code swap_to}: at once, or with {@code swap_page} after a page. */
public final class SwapStep implements Authenticator, AuthenticatorFactory {
    private static final String PARAMETER = "client_request_param_";

    @Override
    public void authenticate(AuthenticationFlowContext context) {
        if (context.getAuthenticationSession().getClientNote(PARAMETER + "swap_page") == null) {
            action(context);
        } else {
            String form = "<form method=post action='" + context.getActionUrl(context.generateAccessCode())
                    + "'><button name=swap>Swap</button></form>";
            context.challenge(Response.ok(form).type("text/html").build());
        }
    }

    @Override
    public void action(AuthenticationFlowContext context) {
        String name = context.getAuthenticationSession().getClientNote(PARAMETER + "swap_to");
        if (name != null) {
            context.clearUser();
            context.setUser(context.getSession().users().getUserByUsername(context.getRealm(), name));
        }
        context.success();
    }

    @Override
    public String getId() {
        return "probe-swap";
    }

    @Override
    public Authenticator create(KeycloakSession session) {
        return this;
    }

    @Override
    public Requirement[] getRequirementChoices() {
        return REQUIREMENT_CHOICES;
    }

    @Override
    public boolean requiresUser() {
        return true;
    }

    @Override
    public boolean configuredFor(KeycloakSession session, RealmModel realm, UserModel user) {
        return true;
    }

    @Override
    public String getDisplayType() {
        return getId();
    }

    @Override
    public String getHelpText() {
        return getId();
    }

    @Override
    public String getReferenceCategory() {
        return null;
    }

    @Override
    public boolean isConfigurable() {
        return false;
    }

    @Override
    public boolean isUserSetupAllowed() {
        return false;
    }

    @Override
    public List<ProviderConfigProperty> getConfigProperties() {
        return List.of();
    }

    @Override
    public void setRequiredActions(KeycloakSession session, RealmModel realm, UserModel user) {}

    @Override
    public void init(Config.Scope config) {}

    @Override
    public void postInit(KeycloakSessionFactory factory) {}

    @Override
    public void close() {}
}
