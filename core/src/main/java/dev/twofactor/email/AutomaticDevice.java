package dev.twofactor.email;

import dev.twofactor.account.Account;
import dev.twofactor.device.Device;
import dev.twofactor.method.Methods;
import dev.twofactor.store.Claims;
import java.util.List;
import java.util.Optional;
import org.keycloak.credential.CredentialModel;

/**
 * The stored copy of the device that {@code email-method=automatic} implies. Keycloak lists a step under "Try another
 * way" only for a stored credential, and the stored address serves while a changed one is not yet verified.
 */
public final class AutomaticDevice {
    private final Account account;
    private final Claims claims;

    public AutomaticDevice(Account account) {
        this.account = account;
        this.claims = new Claims(account.session());
    }

    /** Writes once for each verified address, and once more when the mode ends. */
    public void sync() {
        List<CredentialModel> stored = account.credentials(Methods.EMAIL.credentialType());
        if (stored.isEmpty()) {
            implied().filter(claims::takeRevision).ifPresent(this::store);
        }
        for (CredentialModel credential : stored) {
            Device device = new Device(account, Methods.EMAIL, credential, Device.State.STORED);
            if (!Methods.EMAIL.isInForce(device)) {
                remove(credential);
            } else if (Methods.EMAIL.isAutomatic(device)) {
                followAddress(credential);
            }
        }
    }

    private void store(CredentialModel implied) {
        if (!account.devices().anyChosen()) {
            account.recoveryCodes().endBeforeFirstDevice();
        }
        account.user().credentialManager().createStoredCredential(implied);
    }

    private void remove(CredentialModel stored) {
        if (claims.takeRevision("void:" + stored.getId())) {
            account.remove(stored);
        }
    }

    private void followAddress(CredentialModel stored) {
        implied()
                .filter(current -> !current.getCredentialData().equals(stored.getCredentialData()))
                .filter(claims::takeRevision)
                .ifPresent(current -> {
                    current.setId(stored.getId());
                    account.user().credentialManager().updateStoredCredential(current);
                });
    }

    private Optional<CredentialModel> implied() {
        return Methods.EMAIL.impliedDevice(account).map(Device::credential);
    }
}
