package dev.twofactor.console;

import dev.twofactor.device.Block;
import dev.twofactor.device.Devices;
import dev.twofactor.device.Notices;
import dev.twofactor.device.RememberedBrowsers;
import dev.twofactor.login.Login;
import dev.twofactor.method.Can;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.policy.DeviceChanges;
import dev.twofactor.policy.Policy;
import dev.twofactor.store.Account;
import dev.twofactor.store.Stamps;
import java.util.Comparator;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.keycloak.credential.CredentialModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.credential.RecoveryAuthnCodesCredentialModel;
import org.keycloak.models.credential.WebAuthnCredentialModel;

/** Follows up on a credential that Keycloak's own code has stored or removed. */
final class CredentialChanges {
    private static final Logger LOG = Logger.getLogger(CredentialChanges.class);

    private final Account account;
    private final Methods methods;

    CredentialChanges(Account account) {
        this.account = account;
        this.methods = Methods.of(account);
    }

    /** Whether credentials of the type stand for a second factor, or for both factors. */
    boolean isFactor(String type) {
        return toldAs(type).isPresent() || type.equals(RecoveryAuthnCodesCredentialModel.TYPE);
    }

    void passwordChanged() {
        // A remembered browser ends with its password's date, but a directory's password may have none.
        new RememberedBrowsers(account).revokeAll();
        Stamps.notePasswordChange(account);
    }

    void passwordSetByAdmin() {
        passwordChanged();
        new Block(account).lift();
    }

    void added(Login login, String type) {
        Optional<CredentialModel> newest = account.credentials(type).stream()
                .max(Comparator.comparing(
                        CredentialModel::getCreatedDate, Comparator.nullsFirst(Comparator.naturalOrder())));
        if (newest.isEmpty()) {
            return;
        }
        String id = newest.get().getId();
        // The login was checked before the request, but the user may have got a device since.
        boolean hadDevice = new Devices(account)
                .all().stream().anyMatch(device -> !device.id().equals(id));
        if (hadDevice && login.proofs().provedMethod().isEmpty()) {
            LOG.warnf(
                    "Dropped a new %s credential of user %s: the login proved no second factor",
                    type, account.user().getId());
            account.remove(newest.get());
            return;
        }
        new Devices(account).byId(id).ifPresent(device -> {
            new Devices(account).cleanUpBefore(device);
            login.proofs().enrolledWith(device);
        });
        toldAs(type).ifPresent(method -> new Notices(account).deviceAdded(method, ""));
        if (type.equals(RecoveryAuthnCodesCredentialModel.TYPE)) {
            new Notices(account).backupTokensReplaced();
        }
    }

    void removedBy(Requester user, String type, String id) {
        KeycloakSession session = account.session();
        boolean wasDevice = methods.byCredentialType(type)
                .filter(method -> !Methods.isFallback(method))
                .isPresent();
        boolean stillEnabled = new Devices(account).isEnabled();
        boolean proved = AccountApi.facts(account)
                .filter(facts -> facts.hadFreshProof(account, id))
                .isPresent();
        if (AccountApi.isDeleting(session)
                && (((wasDevice || stillEnabled) && !proved) || AccountApi.isImpersonated(session))) {
            new Veto(session).refuseUnproved("Removing a second factor");
        } else if (wasDevice && !stillEnabled && new Policy(account).covers(user.client())) {
            new Veto(session)
                    .refuse("twoFactorStop.lastDevice", "The account must have a second factor, and this is its last");
        } else {
            removed(type, id);
            if (proved || user.login().isPresent()) {
                user.renewProof();
            }
        }
    }

    void removed(String type, String id) {
        // What is of no known type may have been a device.
        if (methods.byCredentialType(type).isPresent() || type.isEmpty()) {
            DeviceChanges.byAdmin(account).cleanUpAfter(id);
        }
        toldAs(type).ifPresent(method -> new Notices(account).deviceRemoved(method, ""));
    }

    /** A passkey is no device, but it lets its holder in all the same. */
    private Optional<Method> toldAs(String type) {
        return type.equals(WebAuthnCredentialModel.TYPE_PASSWORDLESS)
                ? methods.that(Can.TakePasskeys.class).map(Method.class::cast).findFirst()
                : methods.byCredentialType(type);
    }
}
