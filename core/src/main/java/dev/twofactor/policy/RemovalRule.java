package dev.twofactor.policy;

import dev.twofactor.device.Devices;
import dev.twofactor.method.Device;
import dev.twofactor.store.Account;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.ClientModel;

/** When a user may not remove a device of their own. */
public final class RemovalRule {
    private RemovalRule() {}

    /** Whether the policy covers the user and this is all that they have. */
    public static boolean isLastRequired(Account account, String credentialId, @Nullable ClientModel client) {
        List<Device> devices = new Devices(account).all();
        return devices.size() == 1 && devices.get(0).id().equals(credentialId) && new Policy(account).covers(client);
    }
}
