package dev.twofactor.login;

import dev.twofactor.account.Account;
import dev.twofactor.device.Device;
import dev.twofactor.method.Methods;
import dev.twofactor.store.Digests;
import dev.twofactor.webauthn.Assertion;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.keycloak.WebAuthnConstants;
import org.keycloak.common.util.Base64Url;
import org.keycloak.models.ModelDuplicateException;
import org.keycloak.models.UserModel;
import org.keycloak.models.credential.OTPCredentialModel;
import org.keycloak.models.credential.RecoveryAuthnCodesCredentialModel;
import org.keycloak.models.credential.WebAuthnCredentialModel;
import org.keycloak.models.utils.KeycloakModelUtils;

/** The form that one of Keycloak's own steps has just accepted: whom it names, and which credential it used. */
record CheckedRequest(Account account, Form form) {
    private static final int USER_VERIFIED_FLAG = 0x04;
    private static final int FLAGS_OFFSET = 32;

    boolean namesAnotherUser(List<String> checkedTypes) {
        boolean byKey = checkedTypes.contains(WebAuthnCredentialModel.TYPE_PASSWORDLESS)
                || checkedTypes.contains(WebAuthnCredentialModel.TYPE_TWOFACTOR);
        return byKey
                ? isAnotherHandle(form.text(WebAuthnConstants.USER_HANDLE))
                : isAnotherName(form.text("username").trim());
    }

    /** Empty unless the user has the credential themselves. */
    Optional<Proof> proofBy(String type) {
        return switch (type) {
            case OTPCredentialModel.TYPE -> app().map(Proof::by);
            case WebAuthnCredentialModel.TYPE_TWOFACTOR -> key(type).map(Proof::by);
            // The codes go with their last use, and stand in for a device as backup tokens do.
            case RecoveryAuthnCodesCredentialModel.TYPE ->
                account.devices().all().stream()
                        .findFirst()
                        .map(device -> Proof.now(
                                Methods.BACKUP, "", Proof.Kind.DEVICE, Grounds.ofLasting(account, device.id())));
            case WebAuthnCredentialModel.TYPE_PASSWORDLESS ->
                key(type)
                        .filter(passkey -> verifiedUser())
                        .map(passkey -> Proof.now(
                                Methods.WEBAUTHN,
                                passkey.id(),
                                Proof.Kind.PASSKEY,
                                Grounds.ofLasting(account, passkey.id())));
            default -> Optional.empty();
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

    private Optional<Device> app() {
        List<Device> apps = account.devices().all().stream()
                .filter(device -> device.method().equals(Methods.TOTP))
                .toList();
        return apps.stream()
                .filter(app -> app.id().equals(form.text("selectedCredentialId")))
                .findFirst()
                .or(() -> apps.stream().findFirst());
    }

    private Optional<Device> key(String type) {
        return Assertion.from(form)
                .flatMap(assertion -> account.credentials(type).stream()
                        .map(credential -> new Device(account, Methods.WEBAUTHN, credential, Device.State.STORED))
                        .filter(assertion::isBy)
                        .findFirst());
    }

    private boolean verifiedUser() {
        byte[] signed = Assertion.from(form).map(Assertion::authenticatorData).orElse(new byte[0]);
        return signed.length > FLAGS_OFFSET && (signed[FLAGS_OFFSET] & USER_VERIFIED_FLAG) != 0;
    }
}
