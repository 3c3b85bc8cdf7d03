package dev.twofactor.methods.email;

import dev.twofactor.device.CredentialNames;
import dev.twofactor.device.Devices;
import dev.twofactor.device.RecoveryCodes;
import dev.twofactor.method.Device;
import dev.twofactor.store.Account;
import dev.twofactor.store.Claims;
import java.util.List;
import java.util.Optional;
import org.keycloak.credential.CredentialModel;

/**
 * The stored copy of the device that {@code email-method=automatic} implies. Keycloak lists a step under "Try another
 * way" only for a stored credential, and the stored address serves while a changed one is not yet verified.
 */
final class AutomaticDevice {
    private final Account account;
    private final EmailMethod method;
    private final Claims claims;

    AutomaticDevice(Account account, EmailMethod method) {
        this.method = method;
        this.account = account;
        this.claims = new Claims(account.session());
    }

    /** Writes once for each verified address, and once more when the mode ends. */
    void sync() {
        List<CredentialModel> stored = account.credentials(method.credentialType());
        if (stored.isEmpty()) {
            implied().filter(claims::takeRevision).ifPresent(this::store);
        }
        for (CredentialModel credential : stored) {
            Device device = new Device(account, method, credential, Device.State.STORED);
            if (!method.isInForce(device)) {
                remove(credential);
            } else if (method.isAutomatic(device)) {
                followAddress(credential);
            }
        }
    }

    private void store(CredentialModel implied) {
        if (!new Devices(account).anyChosen()) {
            new RecoveryCodes(account).endBeforeFirstDevice();
        }
        implied.setUserLabel(new CredentialNames(account).unique(implied.getUserLabel(), implied.getType()));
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
        return method.impliedDevice(account).map(Device::credential);
    }
}
