package dev.twofactor.policy;

import dev.twofactor.device.Devices;
import dev.twofactor.device.Notices;
import dev.twofactor.device.RememberedBrowsers;
import dev.twofactor.login.Login;
import dev.twofactor.method.Device;
import dev.twofactor.method.Methods;
import dev.twofactor.method.Tokens;
import dev.twofactor.store.Account;
import dev.twofactor.store.Stamps;
import dev.twofactor.throttle.Throttle;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycloak.events.Details;
import org.keycloak.events.EventType;
import org.keycloak.models.credential.RecoveryAuthnCodesCredentialModel;

/** Changes a user's devices and tells of it: the user by mail, and listeners by event. */
public final class DeviceChanges {
    /** The event detail that marks a change as reported from here, and says of which method. */
    public static final String CHANGED_METHOD = "two_factor_changed";

    private final Account account;
    private final Notices notices;
    private final @Nullable Login login;

    private DeviceChanges(Account account, @Nullable Login login) {
        this.account = account;
        this.notices = new Notices(account);
        this.login = login;
    }

    /** The login keeps its proof through its own changes, and a new device becomes that proof. */
    public static DeviceChanges byUser(Login login) {
        return new DeviceChanges(login.account(), login);
    }

    /** The caller writes the admin event. */
    public static DeviceChanges byAdmin(Account account) {
        return new DeviceChanges(account, null);
    }

    public Device add(Device candidate) {
        Device device = new Devices(account).add(candidate);
        tellOf(device);
        return device;
    }

    /** For a device that Keycloak's own code has stored. */
    public void added(Device device) {
        new Devices(account).cleanUpBefore(device);
        tellOf(device);
    }

    private void tellOf(Device device) {
        report(EventType.UPDATE_CREDENTIAL, device);
        notices.deviceAdded(device.method(), device.description());
        if (login != null) {
            login.proofs().enrolledWith(device);
        }
    }

    public void remove(Device device) {
        account.remove(device.credential());
        cleanUpAfter(device.id());
        renewProof();
        report(EventType.REMOVE_CREDENTIAL, device);
        notices.deviceRemoved(device.method(), device.description());
    }

    public void disable() {
        List<Device> devices = new Devices(account).usable();
        removeAll();
        // A proof may rest on an automatic device, which stays.
        if (new Devices(account).isEnabled()) {
            Stamps.endProofs(account);
        }
        renewProof();
        devices.forEach(device -> report(EventType.REMOVE_CREDENTIAL, device));
        if (!devices.isEmpty()) {
            notices.disabled();
        }
    }

    public void replaceBackupTokens(List<String> tokens) {
        boolean hadTokens = Tokens.of(account).exist();
        report(EventType.UPDATE_CREDENTIAL, Tokens.of(account).replace(tokens));
        renewProof();
        // A first set that comes with a device needs no notice beside the device's.
        if (hadTokens || login == null || !login.proofs().hasEnrolled()) {
            notices.backupTokensReplaced();
        }
    }

    /** Drops what a removed device leaves without a purpose; after the last one, that is everything. */
    public void cleanUpAfter(String deviceId) {
        new RememberedBrowsers(account).revokeAuthorisedBy(deviceId);
        account.ledger().forgetSubject(deviceId);
        account.ledger().save();
        if (!new Devices(account).isEnabled()) {
            removeFallbacks();
        }
    }

    /** Every second factor, Keycloak's own included. A passkey is a first factor, and stays. */
    private void removeAll() {
        new Devices(account).all().forEach(device -> account.ledger().forgetSubject(device.id()));
        account.credentials().stream()
                .filter(credential -> Methods.of(account)
                        .byCredentialType(credential.getType())
                        .isPresent())
                .forEach(account::remove);
        removeFallbacks();
    }

    private void removeFallbacks() {
        account.removeCredentials(Methods.of(account).fallback().credentialType());
        account.removeCredentials(RecoveryAuthnCodesCredentialModel.TYPE);
        new RememberedBrowsers(account).revokeAll();
        new Throttle(account).unlock();
    }

    private void renewProof() {
        if (login != null) {
            login.proofs().renew();
        }
    }

    private void report(EventType type, Device device) {
        if (login != null) {
            login.newEvent()
                    .event(type)
                    .detail(CHANGED_METHOD, device.method().id())
                    .detail(Details.CREDENTIAL_TYPE, device.method().credentialType())
                    .detail(Details.CREDENTIAL_ID, device.id())
                    .detail(Details.CREDENTIAL_USER_LABEL, device.label())
                    .success();
        }
    }
}
