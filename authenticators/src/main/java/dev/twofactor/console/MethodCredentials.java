package dev.twofactor.console;

import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.spi.SupportedSpi;
import org.keycloak.credential.CredentialModel;
import org.keycloak.credential.CredentialProvider;
import org.keycloak.credential.CredentialProviderFactory;
import org.keycloak.models.KeycloakSession;

/** Makes a method's credential type known to Keycloak and its account console. */
@SupportedSpi
public abstract class MethodCredentials implements CredentialProviderFactory<CredentialProvider<CredentialModel>> {
    private final String methodId;

    protected MethodCredentials(String methodId) {
        this.methodId = methodId;
    }

    @Override
    public final String getId() {
        return Method.PREFIX + methodId;
    }

    @Override
    public final CredentialProvider<CredentialModel> create(KeycloakSession session) {
        return new DeviceCredentials(session, Methods.of(session).orAbsent(methodId));
    }
}
