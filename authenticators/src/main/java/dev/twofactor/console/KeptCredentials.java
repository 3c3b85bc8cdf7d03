package dev.twofactor.console;

import dev.twofactor.method.Method;
import dev.twofactor.store.Ledger;
import org.keycloak.credential.CredentialProviderFactory;
import org.keycloak.credential.CredentialTypeMetadata;
import org.keycloak.credential.CredentialTypeMetadataContext;
import org.keycloak.models.KeycloakSession;

/** A type that is no device, and that its user cannot remove. Keycloak's import drops a credential whose type has no provider. */
public final class KeptCredentials extends StoredCredentials {
    private final KeycloakSession session;
    private final String type;

    private KeptCredentials(KeycloakSession session, String type) {
        this.session = session;
        this.type = type;
    }

    @Override
    public String getType() {
        return type;
    }

    @Override
    public CredentialTypeMetadata getCredentialTypeMetadata(CredentialTypeMetadataContext context) {
        return metadata(type.substring(Method.PREFIX.length()))
                .removeable(false)
                .build(session);
    }

    /** Its id is the type. */
    public abstract static class Factory implements CredentialProviderFactory<KeptCredentials> {
        @Override
        public final KeptCredentials create(KeycloakSession session) {
            return new KeptCredentials(session, getId());
        }
    }

    public static final class OfLedger extends Factory {
        @Override
        public String getId() {
            return Ledger.TYPE;
        }
    }
}
