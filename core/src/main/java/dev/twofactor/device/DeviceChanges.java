package dev.twofactor.device;

import dev.twofactor.account.Account;
import dev.twofactor.login.Login;
import dev.twofactor.notice.Notices;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycloak.events.Details;
import org.keycloak.events.EventType;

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
        Device device = account.devices().add(candidate);
        tellOf(device);
        return device;
    }

    /** For a device that Keycloak's own code has stored. */
    public void added(Device device) {
        account.devices().cleanUpBefore(device);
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
        account.devices().remove(device);
        renewProof();
        report(EventType.REMOVE_CREDENTIAL, device);
        notices.deviceRemoved(device.method(), device.description());
    }

    public void disable() {
        List<Device> devices = account.devices().usable();
        account.devices().removeAll();
        renewProof();
        devices.forEach(device -> report(EventType.REMOVE_CREDENTIAL, device));
        if (!devices.isEmpty()) {
            notices.disabled();
        }
    }

    public void replaceBackupTokens(List<String> tokens) {
        boolean hadTokens = account.backupTokens().exist();
        report(EventType.UPDATE_CREDENTIAL, account.backupTokens().replace(tokens));
        renewProof();
        // A first set that comes with a device needs no notice beside the device's.
        if (hadTokens || login == null || !login.proofs().hasEnrolled()) {
            notices.backupTokensReplaced();
        }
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
