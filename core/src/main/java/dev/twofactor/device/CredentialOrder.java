package dev.twofactor.device;

import dev.twofactor.method.Device;
import dev.twofactor.method.Methods;
import dev.twofactor.store.Account;
import dev.twofactor.store.Claims;
import java.util.List;
import java.util.stream.Collectors;
import org.keycloak.credential.CredentialModel;
import org.keycloak.models.credential.RecoveryAuthnCodesCredentialModel;

/** Keycloak tries alternatives in the order of the user's credentials, so that order decides the default device. */
final class CredentialOrder {
    private final Account account;

    CredentialOrder(Account account) {
        this.account = account;
    }

    /** First among the second factors only: the password's place decides which first factor is shown. */
    void putFirst(Device device) {
        String previous = null;
        for (CredentialModel credential : account.credentials()) {
            if (isFallback(credential) || isDevice(credential)) {
                if (!credential.getId().equals(device.id())) {
                    account.user().credentialManager().moveStoredCredentialTo(device.id(), previous);
                }
                return;
            }
            previous = credential.getId();
        }
    }

    void putFallbacksLast() {
        List<CredentialModel> credentials = account.credentials();
        List<CredentialModel> devices =
                credentials.stream().filter(this::isDevice).toList();
        if (devices.isEmpty()) {
            return;
        }
        String lastDevice = devices.get(devices.size() - 1).getId();
        credentials.stream()
                .takeWhile(credential -> !credential.getId().equals(lastDevice))
                .filter(this::isFallback)
                .forEach(fallback ->
                        account.user().credentialManager().moveStoredCredentialTo(fallback.getId(), lastDevice));
    }

    /** Keycloak's own actions and consoles add, remove and move credentials with no regard for this. */
    void keepFallbackFromLeading() {
        List<CredentialModel> factors = account.credentials().stream()
                .filter(credential -> isDevice(credential) || isFallback(credential))
                .toList();
        boolean misplaced = factors.stream().anyMatch(this::isDevice) && isFallback(factors.get(0));
        String order = factors.stream().map(CredentialModel::getId).collect(Collectors.joining());
        if (misplaced && new Claims(account.session()).takeRevision("order:" + order)) {
            putFallbacksLast();
        }
    }

    private boolean isDevice(CredentialModel credential) {
        return Methods.of(account).byCredentialType(credential.getType()).isPresent() && !isFallback(credential);
    }

    private boolean isFallback(CredentialModel credential) {
        return Methods.of(account).fallback().credentialType().equals(credential.getType())
                || RecoveryAuthnCodesCredentialModel.TYPE.equals(credential.getType());
    }
}
