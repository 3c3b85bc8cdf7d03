package dev.twofactor.email;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.account.Account;
import dev.twofactor.account.Refusal;
import dev.twofactor.code.CodeSettings;
import dev.twofactor.device.Device;
import dev.twofactor.device.Labels;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.method.SentCodeMethod;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.store.Digests;
import dev.twofactor.store.StoredJson;
import dev.twofactor.store.UnreadableCredentialException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.keycloak.credential.CredentialModel;

/**
 * A code through the realm's SMTP server. A device keeps the address that was proved, so a change to the account's
 * address never redirects the codes to an unproved one.
 */
public final class EmailMethod implements SentCodeMethod {
    public static final Setting<String> MODE = Setting.of(
            "email-method",
            Formats.oneOf("off", "enrol", "automatic"),
            "enrol",
            "Codes by email: off; enrol, for users who add it; or automatic, for everyone with a verified address.");

    private static final String ADDRESS = "address";
    private static final String AUTOMATIC = "automatic";

    /** For the account's address. Throws a {@link Refusal} if it has none. */
    public Device newDevice(Account account) {
        return newDevice(
                account,
                account.emailAddress()
                        .orElseThrow(() -> new Refusal("twoFactorEmailMissing", "The user has no email address.")));
    }

    public Device newDevice(Account account, String address) {
        return Device.unproved(account, this, credential(address, false));
    }

    /** Whether the device is there because of {@code email-method=automatic}, and would come back if it were removed. */
    public boolean isAutomatic(Device device) {
        try {
            return device.method().equals(this)
                    && StoredJson.data(device.credential()).path(AUTOMATIC).asBoolean();
        } catch (UnreadableCredentialException e) {
            return false;
        }
    }

    /** Whether the user would have a device even after all were removed. */
    public boolean appliesAutomatically(Account account) {
        return impliedDevice(account).isPresent();
    }

    @Override
    public String id() {
        return "email";
    }

    @Override
    public List<String> amr() {
        return List.of("otp");
    }

    @Override
    public boolean isAvailable(Account account) {
        return gateway(account).isPresent() && account.emailAddress().isPresent();
    }

    @Override
    public String describe(Device device) {
        return mask(address(device));
    }

    @Override
    public String address(Device device) {
        Optional<String> current = isAutomatic(device) ? verifiedAddress(device.account()) : Optional.empty();
        return current.orElseGet(() -> device.field(ADDRESS));
    }

    @Override
    public Optional<String> gateway(Account account) {
        boolean on = !account.settings().get(MODE).equals("off") && Mail.isSetUp(account.realm());
        return on ? Optional.of("smtp") : Optional.empty();
    }

    @Override
    public String deliver(Device device, String code) throws GatewayException {
        Account account = device.account();
        String lifetime = account.words().duration(account.settings().get(CodeSettings.LIFETIME));
        new Mail("twoFactorCodeMailSubject", "two-factor-code.ftl", Map.of("code", code, "lifetime", lifetime))
                .send(account.session(), account.user(), address(device));
        return "accepted";
    }

    @Override
    public Optional<Device> impliedDevice(Account account) {
        if (!isAutomaticMode(account)) {
            return Optional.empty();
        }
        return verifiedAddress(account).map(address -> {
            CredentialModel credential = credential(address, true);
            // The same id before and after it is stored, so that its failure count carries over.
            credential.setId(UUID.nameUUIDFromBytes(
                            Digests.utf8(credentialType() + account.user().getId()))
                    .toString());
            return new Device(account, this, credential, Device.State.IMPLIED);
        });
    }

    @Override
    public boolean isInForce(Device device) {
        return isAutomaticMode(device.account()) || !isAutomatic(device);
    }

    static String mask(String address) {
        int at = address.lastIndexOf('@');
        if (at <= 0) {
            return "***";
        }
        int[] name = address.substring(0, at).codePoints().toArray();
        int shownAtEnd = name.length < 4 ? 0 : 1;
        return Character.toString(name[0])
                + "*".repeat(name.length - 1 - shownAtEnd)
                + new String(name, name.length - shownAtEnd, shownAtEnd)
                + address.substring(at);
    }

    private CredentialModel credential(String address, boolean automatic) {
        ObjectNode data = StoredJson.create().put(ADDRESS, address).put(AUTOMATIC, automatic);
        CredentialModel credential = StoredJson.credential(credentialType(), data);
        credential.setUserLabel(Labels.unique(mask(address), List.of()));
        return credential;
    }

    public boolean isAutomaticMode(Account account) {
        return account.settings().get(MODE).equals(AUTOMATIC);
    }

    private static Optional<String> verifiedAddress(Account account) {
        return account.emailAddress().filter(address -> account.user().isEmailVerified());
    }
}
