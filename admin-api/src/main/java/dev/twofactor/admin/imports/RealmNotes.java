package dev.twofactor.admin.imports;

import dev.twofactor.method.Device;
import dev.twofactor.method.Method;
import dev.twofactor.methods.email.EmailMethod;
import dev.twofactor.methods.webauthn.WebAuthnMethod;
import dev.twofactor.methods.yubikey.YubikeyMethod;
import dev.twofactor.methods.yubikey.YubikeySettings;
import dev.twofactor.store.Account;
import java.util.Objects;
import java.util.Optional;

/** What the realm still needs before an imported device works. */
final class RealmNotes {
    private RealmNotes() {}

    static Optional<String> about(Device device) {
        Method method = device.method();
        Account account = device.account();
        if (method instanceof WebAuthnMethod) {
            String id = Objects.toString(account.realm().getWebAuthnPolicy().getRpId(), "");
            return Optional.of(
                    "Security keys answer only to the relying party ID that they were registered under, which is"
                            + " the Django site's host unless TWO_FACTOR_WEBAUTHN_RP_ID was set. This realm's WebAuthn policy has "
                            + (id.isBlank() ? "none, so Keycloak's host is used" : id) + ".");
        }
        if (method instanceof YubikeyMethod && !account.settings().isSet(YubikeySettings.SECRET_KEY)) {
            return Optional.of(
                    "Nobody can sign in with an imported yubikey device until yubikey-client-id is set, and yubikey-secret-key with it. Django can ask YubiCloud without a key; Yubico issues both for free.");
        }
        return method.lacks(account.realm(), account.settings())
                .map(lack -> "Nobody can sign in with an imported " + method.id() + " device until "
                        + need(method, lack) + ".");
    }

    private static String need(Method method, String lack) {
        if (method instanceof EmailMethod) {
            return "the realm has a mail server and email-method is not off";
        }
        return lack.split(" ", 2)[0] + " is set";
    }
}
