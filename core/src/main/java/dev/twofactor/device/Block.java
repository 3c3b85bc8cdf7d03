package dev.twofactor.device;

import dev.twofactor.method.Can;
import dev.twofactor.settings.Actions;
import dev.twofactor.store.Account;
import dev.twofactor.store.Durable;
import java.util.Set;
import org.keycloak.common.util.Time;
import org.keycloak.component.ComponentModel;
import org.keycloak.models.UserModel;
import org.keycloak.storage.StorageId;

/** The user's word that somebody else has their password. */
public record Block(Account account) {
    private static final String SUBJECT = "block";
    private static final String SINCE = "since";

    public boolean isSet() {
        return account.ledger().get(SUBJECT, SINCE) != 0;
    }

    /** Whether the user could end a block by themselves: by a reset, with a second factor that is not their mailbox. */
    public boolean couldBeLifted() {
        return account.realm().isResetPasswordAllowed()
                && Actions.isEnabled(account.realm(), Actions.GATE)
                && Actions.isEnabled(account.realm(), UserModel.RequiredAction.UPDATE_PASSWORD.name())
                && account.emailAddress().isPresent()
                && isPasswordWritable()
                && new Devices(account)
                        .usable().stream().anyMatch(device -> !(device.method() instanceof Can.ReachMailbox));
    }

    public void set() {
        write(Time.currentTimeMillis());
    }

    public void lift() {
        if (isSet()) {
            write(0);
        }
    }

    private void write(long since) {
        Durable.write(
                account,
                current -> {
                    current.ledger().set(SUBJECT, SINCE, since);
                    return current.ledger().save();
                },
                stored -> {});
    }

    private boolean isPasswordWritable() {
        UserModel user = account.user();
        String directory =
                user.getFederationLink() != null ? user.getFederationLink() : StorageId.providerId(user.getId());
        if (directory == null) {
            return true;
        }
        ComponentModel component = account.realm().getComponent(directory);
        return component != null && Set.of("WRITABLE", "UNSYNCED").contains(component.get("editMode", ""));
    }
}
