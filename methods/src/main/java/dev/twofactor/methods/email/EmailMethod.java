package dev.twofactor.methods.email;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.action.AddDeviceAction;
import dev.twofactor.console.MethodCredentials;
import dev.twofactor.device.Devices;
import dev.twofactor.device.Labels;
import dev.twofactor.enrol.OwnDialog;
import dev.twofactor.gate.DeadEnd;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.login.Login;
import dev.twofactor.method.Can;
import dev.twofactor.method.CodeSettings;
import dev.twofactor.method.Device;
import dev.twofactor.method.Refusal;
import dev.twofactor.page.Dialog;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import dev.twofactor.step.MethodStep;
import dev.twofactor.store.Account;
import dev.twofactor.store.Digests;
import dev.twofactor.store.StoredJson;
import dev.twofactor.store.UnreadableCredentialException;
import dev.twofactor.text.Mail;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.keycloak.credential.CredentialModel;
import org.keycloak.models.RealmModel;
import org.keycloak.utils.EmailValidationUtil;

/**
 * A code through the realm's SMTP server. A device keeps the address that was proved, so a change to the account's
 * address never redirects the codes to an unproved one.
 */
public final class EmailMethod implements Can.ReachMailbox, Can.BeAutomatic, Can.Lapse, Can.BeAddedByAdmin, OwnDialog {
    public static final String ID = "email";

    private static final Setting<String> MODE = Setting.of(
            "email-method",
            Formats.oneOf("off", "enrol", "automatic"),
            "enrol",
            "Codes by email: off; enrol, for users who add it; or automatic, for everyone with a verified address.");

    private static final String ADDRESS = "address";
    private static final String AUTOMATIC = "automatic";

    @Override
    public Optional<Field> adminField() {
        return Optional.empty();
    }

    /** For the account's own address. */
    @Override
    public Device newDevice(Account account, String nothing) {
        return deviceAt(
                account,
                account.emailAddress()
                        .orElseThrow(() -> new Refusal("twoFactorEmailMissing", "The user has no email address.")));
    }

    /** For an address at which another system has seen a code arrive. */
    public Device provedDevice(Account account, String address) {
        if (!EmailValidationUtil.isValidEmail(address)) {
            throw new Refusal(
                    "twoFactorEmailInvalid",
                    address.isEmpty() ? "The user has no email address." : "The email address is not valid.");
        }
        return deviceAt(account, address);
    }

    Device deviceAt(Account account, String address) {
        return Device.unproved(account, this, credential(address, false));
    }

    @Override
    public boolean isAutomatic(Device device) {
        try {
            return StoredJson.data(device.credential()).path(AUTOMATIC).asBoolean();
        } catch (UnreadableCredentialException e) {
            return false;
        }
    }

    @Override
    public String whyAutomatic() {
        return "The user has this device because email-method is automatic. Change that setting, or their address.";
    }

    @Override
    public void tidy(Account account) {
        new AutomaticDevice(account, this).sync();
    }

    @Override
    public String id() {
        return ID;
    }

    @Override
    public int order() {
        return 20;
    }

    @Override
    public String icon() {
        return "fa fa-envelope";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(MODE);
    }

    @Override
    public List<String> amr() {
        return List.of("otp");
    }

    @Override
    public Optional<String> lacks(RealmModel realm, Settings settings) {
        return !settings.get(MODE).equals("off") && Mail.isSetUp(realm)
                ? Optional.empty()
                : Optional.of("the realm's SMTP server, and email-method to enrol");
    }

    @Override
    public boolean isAvailable(Account account) {
        return lacks(account.realm(), account.settings()).isEmpty()
                && account.emailAddress().isPresent();
    }

    @Override
    public Dialog dialog(Login login) {
        return new EmailEnrolment(login, this);
    }

    @Override
    public Optional<Dialog> obstacle(Account account) {
        if (lacks(account.realm(), account.settings()).isPresent()) {
            return Optional.of(DeadEnd.because("notOffered"));
        }
        return isAvailable(account) || new FirstAddress(account).mayBeGiven()
                ? Optional.empty()
                : Optional.of(DeadEnd.because("noAddress"));
    }

    @Override
    public boolean isDone(Account account) {
        return isAvailable(account)
                && new Devices(account).twinOf(newDevice(account, "")).isPresent();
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
    public List<String> gateways(RealmModel realm, Settings settings, String address) {
        return lacks(realm, settings).isEmpty() ? List.of("smtp") : List.of();
    }

    @Override
    public String deliver(Device device, String gateway, String code) throws GatewayException {
        Account account = device.account();
        String lifetime = account.words().duration(account.settings().get(CodeSettings.LIFETIME));
        new Mail("twoFactorCodeMailSubject", "two-factor-code.ftl", Map.of("code", code, "lifetime", lifetime))
                .send(account.session(), account.user(), address(device));
        return "accepted";
    }

    @Override
    public Optional<Device> impliedDevice(Account account) {
        if (!followsAddress(account.settings())) {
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
        return followsAddress(device.account().settings()) || !isAutomatic(device);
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

    @Override
    public boolean followsAddress(Settings settings) {
        return settings.get(MODE).equals(AUTOMATIC);
    }

    private static Optional<String> verifiedAddress(Account account) {
        return account.emailAddress().filter(address -> account.user().isEmailVerified());
    }

    public static final class Step extends MethodStep {
        public Step() {
            super(ID, "email", "Sends a code through the realm's SMTP server.");
        }
    }

    public static final class Action extends AddDeviceAction {
        public Action() {
            super(ID, "email codes");
        }
    }

    public static final class Credentials extends MethodCredentials {
        public Credentials() {
            super(ID);
        }
    }
}
