package dev.twofactor.admin.imports;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.webauthn4j.converter.util.ObjectConverter;
import dev.twofactor.account.Account;
import dev.twofactor.device.Device;
import dev.twofactor.importfile.DumpRecord;
import dev.twofactor.importfile.Names;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.phone.PhoneMethod;
import dev.twofactor.store.Digests;
import dev.twofactor.store.StoredJson;
import java.util.Base64;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.keycloak.credential.CredentialModel;
import org.keycloak.credential.CredentialPublicKeyConverter;
import org.keycloak.models.credential.OTPCredentialModel;
import org.keycloak.models.credential.WebAuthnCredentialModel;
import org.keycloak.models.utils.Base32;
import org.keycloak.models.utils.HmacOTP;
import org.keycloak.util.JsonSerialization;

/** One device of django-otp, and what it becomes here. */
final class DjangoDevice {
    /** The first device added becomes the default. After Django's own choice, the stronger ones come first. */
    static final Comparator<DjangoDevice> DEFAULT_FIRST = Comparator.<DjangoDevice, Boolean>comparing(
                    device -> !device.isNamed("default"))
            .thenComparing(device -> device.isNamed("backup"))
            .thenComparing(device -> device.method().map(Methods.ALL::indexOf).orElse(Integer.MAX_VALUE));

    private static final String TOTP = "otp_totp.totpdevice";
    private static final String HOTP = "otp_hotp.hotpdevice";
    private static final String NO_AAGUID = new UUID(0, 0).toString();
    private static final long LARGEST_DRIFT = Short.MAX_VALUE;
    private static final long LONGEST_STEP = 3600;
    private static final long LARGEST_SIGN_COUNT = 0xFFFF_FFFFL;
    private static final CredentialPublicKeyConverter KEYS = new CredentialPublicKeyConverter(new ObjectConverter());

    private final DumpRecord record;
    private final DjangoFields fields;

    DjangoDevice(DumpRecord record) {
        this.record = record;
        this.fields = new DjangoFields(record);
    }

    boolean isConfirmed() {
        return fields.isTrue("confirmed");
    }

    String kind() {
        return method().map(Method::id).orElse(Move.OTHER);
    }

    void moveIn(Move move, Optional<DumpRecord> user, NumberReader numbers) {
        move.add(record.source(), kind(), account -> named(read(account, user, numbers)))
                .filter(device -> record.model().equals(TOTP))
                .ifPresent(device -> Methods.TOTP.adopt(device, drift(), lastStep()));
    }

    private Optional<Method> method() {
        return Optional.ofNullable(
                switch (record.model()) {
                    case TOTP, HOTP -> Methods.TOTP;
                    case "phonenumber.phonedevice", "two_factor.phonedevice" ->
                        Map.of("sms", Methods.SMS, "call", Methods.CALL).get(Names.fold(record.field("method")));
                    case "otp_twilio.twiliosmsdevice" -> Methods.SMS;
                    case "otp_email.emaildevice" -> Methods.EMAIL;
                    case "otp_yubikey.remoteyubikeydevice" -> Methods.YUBIKEY;
                    case "two_factor_webauthn.webauthndevice" -> Methods.WEBAUTHN;
                    default -> null;
                });
    }

    private Device read(Account account, Optional<DumpRecord> user, NumberReader numbers) {
        if (!isConfirmed()) {
            throw Move.refusal("The device was never confirmed.");
        }
        Method method = method().orElseThrow(() -> Move.refusal(whyUnsupported()));
        if (method instanceof PhoneMethod phone) {
            return ProvedDevices.phone(account, phone, numbers.read(fields.text("number"), phone));
        }
        if (method.equals(Methods.EMAIL)) {
            // A device with no address of its own sends to the user's.
            String usersAddress = user.map(found -> found.field("email")).orElseGet(account.user()::getEmail);
            return ProvedDevices.email(account, fields.text("email").isEmpty() ? usersAddress : fields.text("email"));
        }
        if (method.equals(Methods.YUBIKEY)) {
            return Methods.YUBIKEY.newDevice(account, fields.text("public_id"));
        }
        if (method.equals(Methods.WEBAUTHN)) {
            return securityKey(account);
        }
        return record.model().equals(TOTP) ? clockGenerator(account) : counterGenerator(account);
    }

    private String whyUnsupported() {
        if (record.model().equals("otp_yubikey.yubikeydevice")) {
            return "Django checked this YubiKey itself, with its AES key, and here a validation server does."
                    + " Register the key with one, and add it with add-device.";
        }
        return record.model().endsWith(".phonedevice")
                ? "The phone's method is neither sms nor call."
                : "There is no such kind of device here.";
    }

    private Device clockGenerator(Account account) {
        if (fields.number("t0", 0, Integer.MIN_VALUE, Long.MAX_VALUE) != 0) {
            throw Move.refusal("The generator does not count from 1970 (its t0 is not 0), and Keycloak's always do.");
        }
        // Read now, so that a bad value refuses the device before it is stored.
        drift();
        lastStep();
        return Methods.TOTP.newDevice(
                account, fields.hex("key"), digits(), (int) fields.number("step", 30, 1, LONGEST_STEP));
    }

    /** Keycloak has no factory for a counter with a binary key, so this writes its format. */
    private Device counterGenerator(Account account) {
        ObjectNode data = JsonSerialization.mapper
                .createObjectNode()
                .put("subType", OTPCredentialModel.HOTP)
                .put("digits", digits())
                .put("counter", fields.number("counter", 0, 0, Integer.MAX_VALUE / 2))
                .put("algorithm", HmacOTP.HMAC_SHA1)
                .put("secretEncoding", OTPCredentialModel.SecretEncoding.BASE32.name());
        ObjectNode secret = JsonSerialization.mapper.createObjectNode().put("value", Base32.encode(fields.hex("key")));
        return Device.unproved(account, Methods.TOTP, StoredJson.credential(OTPCredentialModel.TYPE, data, secret));
    }

    private Device securityKey(Account account) {
        String publicKey = Digests.text(fields.base64Url("public_key"));
        try {
            Objects.requireNonNull(KEYS.convertToEntityAttribute(publicKey).getPublicKey());
        } catch (RuntimeException e) {
            throw Move.refusal("The field public_key is not a COSE key that Keycloak can use.");
        }
        CredentialModel credential = WebAuthnCredentialModel.create(
                WebAuthnCredentialModel.TYPE_TWOFACTOR,
                "",
                NO_AAGUID,
                Base64.getEncoder().encodeToString(fields.base64Url("key_handle")),
                null,
                publicKey,
                fields.number("sign_count", 0, 0, LARGEST_SIGN_COUNT),
                "none");
        return Device.unproved(account, Methods.WEBAUTHN, credential);
    }

    /** The names default and backup are roles in Django, and would mislead once the user picks another default. */
    private Device named(Device device) {
        if (!isNamed("default") && !isNamed("backup") && !isNamed("")) {
            device.credential().setUserLabel(Names.clean(record.field("name")));
        }
        return device;
    }

    private boolean isNamed(String name) {
        return Names.fold(record.field("name")).equals(name);
    }

    private int digits() {
        return (int) fields.number("digits", 6, 6, 8);
    }

    private long drift() {
        return fields.number("drift", 0, -LARGEST_DRIFT, LARGEST_DRIFT);
    }

    private long lastStep() {
        return fields.number("last_t", -1, -1, Integer.MAX_VALUE);
    }
}
