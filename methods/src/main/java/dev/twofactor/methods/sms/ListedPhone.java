package dev.twofactor.methods.sms;

import dev.twofactor.device.CredentialNames;
import dev.twofactor.device.Devices;
import dev.twofactor.method.Device;
import dev.twofactor.method.Refusal;
import dev.twofactor.methods.phone.PhoneNumbers;
import dev.twofactor.settings.Formats;
import dev.twofactor.store.Account;
import dev.twofactor.store.Claims;
import dev.twofactor.store.Digests;
import dev.twofactor.store.StoredJson;
import dev.twofactor.store.UnreadableCredentialException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.keycloak.credential.CredentialModel;

/** The device that {@code phone-attribute} gives a user. Keycloak offers a step only for a stored credential, so it has a copy. */
record ListedPhone(Account account, SmsMethod method) {
    private static final String AUTOMATIC = "automatic";

    static boolean isOne(Device device) {
        try {
            return StoredJson.data(device.credential()).path(AUTOMATIC).asBoolean();
        } catch (UnreadableCredentialException e) {
            return false;
        }
    }

    Optional<Device> implied() {
        List<String> values = PhoneAttribute.inForce(account.session(), account.settings()).stream()
                .flatMap(account.user()::getAttributeStream)
                .filter(value -> value != null && !Formats.trim(value).isEmpty())
                .toList();
        if (values.isEmpty()) {
            return Optional.empty();
        }
        String number = numberIn(values);
        CredentialModel credential = StoredJson.credential(
                method.credentialType(),
                StoredJson.create().put("phone", number).put(AUTOMATIC, true));
        // Another number is another device, so that proofs and remembered browsers end with the old one.
        credential.setId(
                UUID.nameUUIDFromBytes(Digests.utf8(method.id() + account.user().getId() + number))
                        .toString());
        return Optional.of(new Device(account, method, credential, Device.State.IMPLIED));
    }

    /** Writes once for each number, and once more when it goes. */
    void sync() {
        Claims claims = new Claims(account.session());
        List<Device> copies = account.credentials(method.credentialType()).stream()
                .map(stored -> new Device(account, method, stored, Device.State.STORED))
                .filter(ListedPhone::isOne)
                .toList();
        copies.stream()
                .filter(copy -> !method.isInForce(copy) && claims.takeRevision("void:" + copy.id()))
                .forEach(copy -> account.remove(copy.credential()));
        implied()
                .flatMap(device -> new Devices(account).byId(device.id()))
                .filter(device -> device.state() == Device.State.IMPLIED && claims.takeRevision(device.credential()))
                .ifPresent(device -> {
                    if (copies.isEmpty()) {
                        new Devices(account).cleanUpBefore(device);
                    }
                    device.credential()
                            .setUserLabel(
                                    new CredentialNames(account).unique(device.description(), method.credentialType()));
                    account.user().credentialManager().createStoredCredential(device.credential());
                });
    }

    /** Empty, which makes a damaged device, unless the values are one certain number. */
    private String numberIn(List<String> values) {
        try {
            List<String> numbers = values.stream()
                    .map(value -> PhoneNumbers.readListed(value, account.settings()))
                    .distinct()
                    .toList();
            return numbers.size() == 1 ? numbers.get(0) : "";
        } catch (Refusal unreadable) {
            return "";
        }
    }
}
