package dev.twofactor.login;

import dev.twofactor.device.Devices;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Form;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.store.Account;
import dev.twofactor.store.Digests;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.keycloak.WebAuthnConstants;
import org.keycloak.common.util.Base64Url;
import org.keycloak.models.ModelDuplicateException;
import org.keycloak.models.UserModel;
import org.keycloak.models.credential.RecoveryAuthnCodesCredentialModel;
import org.keycloak.models.credential.WebAuthnCredentialModel;
import org.keycloak.models.utils.KeycloakModelUtils;

/** The form that one of Keycloak's own steps has just accepted: whom it names, and which credential it used. */
record CheckedRequest(Account account, Form form) {

    boolean namesAnotherUser(List<String> checkedTypes) {
        boolean byKey = checkedTypes.contains(WebAuthnCredentialModel.TYPE_PASSWORDLESS)
                || Methods.of(account)
                        .that(Can.TakePasskeys.class)
                        .map(Method::credentialType)
                        .anyMatch(checkedTypes::contains);
        return byKey
                ? isAnotherHandle(form.text(WebAuthnConstants.USER_HANDLE))
                : isAnotherName(form.text("username").trim());
    }

    /** Empty unless the user has the credential themselves. */
    Optional<Proof> proofBy(String type) {
        Methods methods = Methods.of(account);
        return switch (type) {
            // The codes go with their last use, and stand in for a device as backup tokens do.
            case RecoveryAuthnCodesCredentialModel.TYPE ->
                new Devices(account)
                        .all().stream()
                                .findFirst()
                                .map(device -> Proof.now(
                                        methods.fallback(),
                                        "",
                                        Proof.Kind.DEVICE,
                                        Grounds.ofLasting(account, device.id())));
            case WebAuthnCredentialModel.TYPE_PASSWORDLESS ->
                methods.that(Can.TakePasskeys.class)
                        .filter(method -> method.verifiedUser(form))
                        .findFirst()
                        .flatMap(method -> method.usedIn(form, passkeys(method)))
                        .map(passkey -> Proof.now(
                                passkey.method(),
                                passkey.id(),
                                Proof.Kind.PASSKEY,
                                Grounds.ofLasting(account, passkey.id())));
            default ->
                methods.that(Can.ShareWithKeycloak.class)
                        .filter(method -> method.credentialType().equals(type))
                        .findFirst()
                        .flatMap(method -> method.usedIn(form, new Devices(account).of(method)))
                        .map(Proof::by);
        };
    }

    private boolean isAnotherHandle(String handle) {
        return !handle.isBlank()
                && !Arrays.equals(
                        Base64Url.decode(handle), Digests.utf8(account.user().getId()));
    }

    // A form of another extension may take a name that is no user name, such as a phone number.
    private boolean isAnotherName(String name) {
        UserModel user = account.user();
        if (name.isEmpty() || (name.equalsIgnoreCase(user.getUsername()) && !name.contains("@"))) {
            return false;
        }
        try {
            UserModel named = KeycloakModelUtils.findUserByNameOrEmail(account.session(), account.realm(), name);
            return named != null && !named.getId().equals(user.getId());
        } catch (ModelDuplicateException e) {
            return true;
        }
    }

    private List<Device> passkeys(Method method) {
        return account.credentials(WebAuthnCredentialModel.TYPE_PASSWORDLESS).stream()
                .map(credential -> new Device(account, method, credential, Device.State.STORED))
                .toList();
    }
}
