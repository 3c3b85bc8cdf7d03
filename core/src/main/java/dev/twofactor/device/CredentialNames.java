package dev.twofactor.device;

import dev.twofactor.method.Refusal;
import dev.twofactor.store.Account;
import dev.twofactor.store.Database;
import java.util.List;
import org.keycloak.credential.CredentialModel;
import org.keycloak.storage.StorageId;

/** {@link Labels} that Keycloak will store for this user. */
public record CredentialNames(Account account) {
    /** The wanted name, or the nearest that will do. */
    public String unique(String wanted, String type) {
        return Labels.unique(
                isStorable(wanted) ? wanted : wanted.replaceAll("[^\\x{0}-\\x{FFFF}]", "?"), rivals(type, ""));
    }

    /** A name that a person typed for the credential with this id, which is empty for a new one. */
    public String chosen(String typed, String type, String id) {
        String label = Labels.chosen(typed, rivals(type, id));
        if (!isStorable(label)) {
            throw new Refusal(
                    "twoFactorLabelSymbol",
                    "The database cannot store an emoji or another such symbol in a name. Leave it out.");
        }
        return label;
    }

    // For a user whom Keycloak has not imported, names are unique across types.
    private List<CredentialModel> rivals(String type, String ownId) {
        return (isLocal() ? account.credentials(type) : account.credentials())
                .stream()
                        .filter(credential -> !credential.getId().equals(ownId))
                        .toList();
    }

    private boolean isStorable(String text) {
        return Database.holds(account.session(), isLocal() ? "CREDENTIAL" : "FED_USER_CREDENTIAL", "USER_LABEL", text);
    }

    private boolean isLocal() {
        return StorageId.isLocalStorage(account.user().getId());
    }
}
