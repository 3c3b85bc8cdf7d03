package dev.twofactor.admin.users;

import dev.twofactor.admin.rest.Errors;
import dev.twofactor.admin.rest.JsonBody;
import dev.twofactor.device.CredentialNames;
import dev.twofactor.device.Devices;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.method.Refusal;
import dev.twofactor.policy.DeviceChanges;
import dev.twofactor.store.Account;
import dev.twofactor.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A device that is added on an admin's word, without a code. */
final class NewDevice {
    private static final Map<String, String> CONFLICTS = Map.of(
            "twoFactorAlreadyAdded", "device_exists",
            "twoFactorTooManyDevices", "too_many_devices",
            "twoFactorLabelTaken", "label_taken",
            "twoFactorEmailMissing", "email_missing");

    private NewDevice() {}

    static Device add(Account account, JsonBody body) {
        try {
            Device candidate = candidate(account, body);
            boolean makeDefault = body.flag("default");
            new Devices(account).checkRoomFor(candidate);
            body.text("label")
                    .map(typed -> new CredentialNames(account)
                            .chosen(typed, candidate.method().credentialType(), ""))
                    .ifPresent(candidate.credential()::setUserLabel);
            Device device = DeviceChanges.byAdmin(account).add(candidate);
            if (makeDefault) {
                new Devices(account).makeDefault(device);
            }
            return device;
        } catch (Refusal refusal) {
            String conflict = CONFLICTS.get(refusal.messageKey());
            throw conflict == null
                    ? Errors.badRequest("invalid_device", String.valueOf(refusal.getMessage()))
                    : Errors.conflict(conflict, refusal);
        }
    }

    private static Device candidate(Account account, JsonBody body) {
        String id = body.requiredText("method");
        List<Can.BeAddedByAdmin> methods = Methods.of(account)
                .sendersFirst()
                .filter(Can.BeAddedByAdmin.class::isInstance)
                .map(Can.BeAddedByAdmin.class::cast)
                .toList();
        Can.BeAddedByAdmin method = methods.stream()
                .filter(each -> each.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> Errors.badRequest("The field method must be "
                        + Words.either(methods.stream().map(Method::id).toList())
                        + ". Users add other devices themselves."));
        Optional<String> field = method.adminField().map(Can.BeAddedByAdmin.Field::name);
        body.allowing(Stream.of(Stream.of("method"), field.stream(), Stream.of("label", "default"))
                .flatMap(names -> names)
                .toArray(String[]::new));
        return method.newDevice(account, field.map(body::requiredText).orElse(""));
    }
}
