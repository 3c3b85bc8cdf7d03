package dev.twofactor.console;

import dev.twofactor.device.RememberedBrowsers;
import org.keycloak.credential.CredentialProviderFactory;
import org.keycloak.credential.CredentialTypeMetadata;
import org.keycloak.credential.CredentialTypeMetadataContext;
import org.keycloak.models.KeycloakSession;

/** Remembered browsers in the account console. Anyone signed in may revoke one, since that only takes trust away. */
public final class BrowserCredentials extends StoredCredentials {

    private final KeycloakSession session;

    private BrowserCredentials(KeycloakSession session) {
        this.session = session;
    }

    @Override
    public String getType() {
        return RememberedBrowsers.TYPE;
    }

    @Override
    public CredentialTypeMetadata getCredentialTypeMetadata(CredentialTypeMetadataContext context) {
        return metadata("browser").removeable(true).build(session);
    }

    public static final class Factory implements CredentialProviderFactory<BrowserCredentials> {

        @Override
        public String getId() {
            return RememberedBrowsers.TYPE;
        }

        @Override
        public BrowserCredentials create(KeycloakSession session) {
            return new BrowserCredentials(session);
        }
    }
}
