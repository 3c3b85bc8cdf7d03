package dev.twofactor.device;

import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.method.Refusal;
import dev.twofactor.store.Account;
import dev.twofactor.store.UnreadableCredentialException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.keycloak.credential.CredentialModel;

/** Reads and writes a user's devices, and tells nobody. */
public final class Devices {
    private static final int MOST = 20;

    private final Account account;
    private final Methods methods;

    public Devices(Account account) {
        this.account = account;
        this.methods = Methods.of(account);
    }

    /** The default comes first. Backup tokens are no device here. */
    public List<Device> all() {
        return withFallback().stream()
                .filter(device -> !Methods.isFallback(device.method()))
                .toList();
    }

    /** Whether two-factor is on for the user. */
    public boolean isEnabled() {
        return !all().isEmpty();
    }

    /** Whether they have a device besides the one that automatic email gives everyone. */
    public boolean anyChosen() {
        return !all().stream().allMatch(Device::isAutomaticMailbox);
    }

    /** Whether the account's address is a factor, or becomes one once it is verified, beside a device that the user has. */
    public boolean followAddress() {
        return addressIsFactor() && isEnabled();
    }

    public boolean addressIsFactor() {
        return methods.that(Can.ReachMailbox.class).anyMatch(method -> method.followsAddress(account.settings()));
    }

    /** Whether they would have a device even after all were removed. */
    public boolean anyInevitable() {
        return methods.that(Can.BeAutomatic.class)
                .anyMatch(method -> method.impliedDevice(account).isPresent());
    }

    /** All that can answer a challenge: the devices, then the backup tokens. */
    public List<Device> usable() {
        List<Device> devices = withFallback();
        return devices.stream().allMatch(device -> Methods.isFallback(device.method())) ? List.of() : devices;
    }

    /** Those of one method that can answer a challenge. */
    public List<Device> of(Method method) {
        if (Methods.isPass(method)) {
            return new Passes(account).live().stream().toList();
        }
        return usable().stream()
                .filter(device -> device.method().equals(method))
                .toList();
    }

    public Optional<Device> byId(String id) {
        return all().stream().filter(device -> device.id().equals(id)).findFirst();
    }

    /** The device that is the same number, key or secret as this one, if the user has it. */
    public Optional<Device> twinOf(Device candidate) {
        String identity = candidate.method().identity(candidate);
        return of(candidate.method()).stream()
                .filter(device -> hasIdentity(device, identity))
                .findFirst();
    }

    /** The user's other phones with the number of this one, for texts or for calls. */
    public List<Device> sameNumberAs(Device phone) {
        return all().stream()
                .filter(device -> device.method() instanceof Can.ReachPhone
                        && !device.id().equals(phone.id())
                        && !phone.description().isEmpty()
                        && hasIdentity(device, phone.method().identity(phone)))
                .toList();
    }

    /** Whether a device is left if the default is lost. Texts and calls to one number are lost together. */
    public boolean anySpare() {
        List<Device> devices = all();
        if (devices.size() < 2) {
            return false;
        }
        Device first = devices.get(0);
        int lostWithIt =
                first.method() instanceof Can.ReachPhone ? sameNumberAs(first).size() : 0;
        return devices.size() - 1 > lostWithIt;
    }

    public boolean isFull() {
        return all().size() >= MOST;
    }

    /** Throws a {@link Refusal} if {@link #add} would. */
    public void checkRoomFor(Device candidate) {
        if (twinOf(candidate).isPresent()) {
            throw new Refusal("twoFactorAlreadyAdded", "The user already has this device.");
        }
        if (isFull()) {
            throw new Refusal("twoFactorTooManyDevices", "A user can have " + MOST + " devices at most.");
        }
    }

    /** Stores a device under its label, made unique. The user's first device is their default. */
    public Device add(Device candidate) {
        checkRoomFor(candidate);

        CredentialModel credential = candidate.credential();
        String label = candidate.label();
        credential.setUserLabel(new CredentialNames(account)
                .unique(
                        label.isEmpty() ? account.words().say(candidate.method().nameKey()) : label,
                        credential.getType()));
        CredentialModel stored = account.user().credentialManager().createStoredCredential(credential);
        new CredentialOrder(account).putFallbacksLast();
        Device device = new Device(account, candidate.method(), stored, Device.State.STORED);
        cleanUpBefore(device);
        return device;
    }

    /** Drops what must not outlast the arrival of a user's first device. */
    public void cleanUpBefore(Device added) {
        if (all().stream().allMatch(device -> device.id().equals(added.id()))) {
            new RecoveryCodes(account).endBeforeFirstDevice();
        }
    }

    public void rename(Device device, String typed) {
        account.user()
                .credentialManager()
                .updateCredentialLabel(
                        device.id(),
                        new CredentialNames(account)
                                .chosen(typed, device.method().credentialType(), device.id()));
    }

    public void makeDefault(Device device) {
        new CredentialOrder(account).putFirst(device);
    }

    /** Brings the stored credentials in line with what Keycloak must see to pick the right step. It rarely writes. */
    public void tidy() {
        methods.that(Can.BeAutomatic.class).forEach(method -> method.tidy(account));
        new CredentialOrder(account).keepFallbackFromLeading();
    }

    private List<Device> withFallback() {
        List<Device> devices = new ArrayList<>();
        for (CredentialModel credential : account.credentials()) {
            methods.byCredentialType(credential.getType())
                    .map(method -> new Device(account, method, credential, Device.State.STORED))
                    .filter(device -> !(device.method() instanceof Can.Lapse lapsing) || lapsing.isInForce(device))
                    .ifPresent(devices::add);
        }
        methods.that(Can.Imply.class)
                .forEach(method -> impliedBeside(devices, method).ifPresent(devices::add));
        devices.sort(Comparator.comparing(device -> Methods.isFallback(device.method())));
        return devices;
    }

    private Optional<Device> impliedBeside(List<Device> stored, Can.Imply method) {
        List<Device> own = stored.stream()
                .filter(device -> device.method().equals(method))
                .toList(); // Asking may cost a call to the user's directory.
        if (!own.isEmpty() && !(method instanceof Can.BeAutomatic)) {
            return Optional.empty();
        }
        return method.impliedDevice(account)
                .filter(implied -> own.stream().noneMatch(device -> method.replaces(device, implied)));
    }

    private static boolean hasIdentity(Device device, String identity) {
        try {
            return device.method().identity(device).equals(identity);
        } catch (UnreadableCredentialException e) {
            return false;
        }
    }
}
