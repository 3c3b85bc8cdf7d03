package dev.twofactor.method;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.spi.Internal;
import dev.twofactor.spi.SupportedSpi;
import dev.twofactor.store.Account;
import dev.twofactor.store.Claims;
import dev.twofactor.store.Durable;
import dev.twofactor.store.StoredJson;
import dev.twofactor.store.UnreadableCredentialException;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.keycloak.credential.CredentialModel;

/** A credential that can prove a second factor. */
@SupportedSpi
public record Device(Account account, Method method, CredentialModel credential, State state) {

    /** Where a device's credential lives. */
    @SupportedSpi
    public enum State {
        STORED,
        /** In a login's notes, until the user proves it. */
        UNPROVED,
        /** Nowhere in Keycloak: it follows from the settings or from the user's directory. */
        IMPLIED
    }

    /** A new device. Keycloak's APIs show admins its fields, and nobody its secrets. */
    public static Device create(
            Account account, Method method, Map<String, String> fields, Map<String, String> secrets) {
        ObjectNode data = StoredJson.create();
        ObjectNode secret = StoredJson.create();
        fields.forEach(data::put);
        secrets.forEach(secret::put);
        return unproved(account, method, StoredJson.credential(method.credentialType(), data, secret));
    }

    @Internal
    public static Device unproved(Account account, Method method, CredentialModel credential) {
        return new Device(account, method, credential, State.UNPROVED);
    }

    public String id() {
        return credential.getId();
    }

    public boolean isProved() {
        return state != State.UNPROVED;
    }

    @Internal
    public boolean isAutomaticMailbox() {
        return method instanceof Can.ReachMailbox && isAutomatic();
    }

    /** Whether it follows from the settings, and would come back if it were removed. */
    public boolean isAutomatic() {
        return method instanceof Can.BeAutomatic automatic && automatic.isAutomatic(this);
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

    public String secret(String name) {
        return StoredJson.text(credential, StoredJson.secret(credential), name);
    }

    public Device withField(String name, String value) {
        CredentialModel changed = credential.shallowClone();
        changed.setCredentialData(StoredJson.data(credential)
                .<ObjectNode>deepCopy()
                .put(name, value)
                .toString());
        return with(changed);
    }

    @Internal
    public Device with(CredentialModel changed) {
        return new Device(account, method, changed, state);
    }

    /**
     * Lets one request in the whole cluster make this use of the device, and stores what follows from it even if that
     * request fails. False if the use was made before.
     *
     * @param next gets the device as it is stored by then, and may run more than once
     */
    public boolean useUp(String use, UnaryOperator<Device> next) {
        if (!new Claims(account.session()).takeUse(id() + use)) {
            return false;
        }
        if (isProved()) {
            Durable.write(account, current -> store(current, next), stored -> {});
        } else {
            credential.setCredentialData(next.apply(this).credential.getCredentialData());
        }
        return true;
    }

    private boolean store(Account current, UnaryOperator<Device> next) {
        CredentialModel stored = current.user().credentialManager().getStoredCredentialById(id());
        if (stored == null) {
            return true;
        }
        Claims claims = new Claims(current.session());
        if (!claims.takeRevision(stored)) {
            return false;
        }
        CredentialModel changed = next.apply(new Device(current, method, stored, state)).credential;
        if (Claims.revisionOf(changed).equals(Claims.revisionOf(stored))) {
            claims.release(Claims.revisionOf(stored));
        } else {
            current.user().credentialManager().updateStoredCredential(changed);
        }
        return true;
    }

    @Override
    public String toString() {
        return method.id() + " " + id();
    }
}
