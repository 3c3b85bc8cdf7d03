package dev.twofactor.device;

import dev.twofactor.account.Account;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.store.StoredJson;
import dev.twofactor.store.UnreadableCredentialException;
import org.keycloak.credential.CredentialModel;

/** A credential that can prove a second factor. */
public record Device(Account account, Method method, CredentialModel credential, State state) {

    /** Where a device's credential lives. */
    public enum State {
        STORED,
        /** In a login's notes, until the user proves it. */
        UNPROVED,
        /** Nowhere in Keycloak: it follows from the settings or from the user's directory. */
        IMPLIED
    }

    public static Device unproved(Account account, Method method, CredentialModel credential) {
        return new Device(account, method, credential, State.UNPROVED);
    }

    public String id() {
        return credential.getId();
    }

    public boolean isProved() {
        return state != State.UNPROVED;
    }

    /** Whether it follows from the settings, and would come back if it were removed. */
    public boolean isAutomatic() {
        return Methods.EMAIL.isAutomatic(this);
    }

    /** The name that the user gave it, or else its description. Empty if it has neither. */
    public String label() {
        String label = credential.getUserLabel();
        return label == null || label.isBlank() ? description() : label;
    }

    /** Masked. Empty where the method has nothing to show, or the credential is unreadable. */
    public String description() {
        try {
            return method.describe(this);
        } catch (UnreadableCredentialException e) {
            return "";
        }
    }

    public String field(String name) {
        return StoredJson.text(credential, StoredJson.data(credential), name);
    }

    @Override
    public String toString() {
        return method.id() + " " + id();
    }
}
