package dev.twofactor.store;

import dev.twofactor.settings.Settings;
import dev.twofactor.spi.Internal;
import dev.twofactor.spi.SupportedSpi;
import dev.twofactor.text.Words;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.credential.CredentialModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.credential.WebAuthnCredentialModel;

/** A user of the request's realm, with the realm's settings. It lives for one request. */
@SupportedSpi
public final class Account {
    private final KeycloakSession session;
    private final UserModel user;
    private final Settings settings;
    private @Nullable Ledger ledger;
    private @Nullable Words words;

    public Account(KeycloakSession session, UserModel user) {
        this(session, user, Settings.of(session));
    }

    @Internal
    public Account(KeycloakSession session, UserModel user, Settings settings) {
        this.session = session;
        this.user = user;
        this.settings = settings;
    }

    public KeycloakSession session() {
        return session;
    }

    public RealmModel realm() {
        return session.getContext().getRealm();
    }

    public UserModel user() {
        return user;
    }

    public Optional<String> emailAddress() {
        return Optional.ofNullable(user.getEmail()).filter(address -> !address.isBlank());
    }

    public Settings settings() {
        return settings;
    }

    /** How many they have. A passkey is no device, but one that verifies its user is both factors. */
    @Internal
    public int passkeys() {
        return credentials(WebAuthnCredentialModel.TYPE_PASSWORDLESS).size();
    }

    /** In the user's language. */
    @Internal
    public Words words() {
        if (words == null) {
            words = new Words(session, session.getContext().resolveLocale(user));
        }
        return words;
    }

    /** Read once, so that the check of a wait and the claim of an attempt speak of the same revision. */
    @Internal
    public Ledger ledger() {
        if (ledger == null) {
            ledger = new Ledger(this);
        }
        return ledger;
    }

    public List<CredentialModel> credentials() {
        return user.credentialManager().getStoredCredentialsStream().toList();
    }

    public List<CredentialModel> credentials(String type) {
        return user.credentialManager().getStoredCredentialsByTypeStream(type).toList();
    }

    public void removeCredentials(String type) {
        credentials(type).forEach(this::remove);
    }

    public void remove(CredentialModel credential) {
        user.credentialManager().removeStoredCredentialById(credential.getId());
    }
}
