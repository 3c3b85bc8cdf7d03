package dev.twofactor.admin.imports;

import dev.twofactor.importfile.DumpRecord;
import dev.twofactor.importfile.Names;
import dev.twofactor.method.Device;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.methods.call.CallMethod;
import dev.twofactor.methods.email.EmailMethod;
import dev.twofactor.methods.phone.PhoneMethod;
import dev.twofactor.methods.sms.SmsMethod;
import dev.twofactor.methods.totp.TotpMethod;
import dev.twofactor.methods.webauthn.WebAuthnMethod;
import dev.twofactor.methods.yubikey.YubikeyMethod;
import dev.twofactor.store.Account;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.keycloak.models.utils.HmacOTP;

/** One device of django-otp, and what it becomes here. */
final class DjangoDevice {
    private static final List<String> STRONGER_FIRST =
            List.of(WebAuthnMethod.ID, YubikeyMethod.ID, TotpMethod.ID, SmsMethod.ID, CallMethod.ID, EmailMethod.ID);

    /** The first device added becomes the default. After Django's own choice, the stronger ones come first. */
    static final Comparator<DjangoDevice> DEFAULT_FIRST = Comparator.<DjangoDevice, Boolean>comparing(
                    device -> !device.isNamed("default"))
            .thenComparing(device -> device.isNamed("backup"))
            .thenComparing(
                    device -> device.method().map(STRONGER_FIRST::indexOf).orElse(Integer.MAX_VALUE));

    private static final String TOTP = "otp_totp.totpdevice";
    private static final String HOTP = "otp_hotp.hotpdevice";

    private static final long LARGEST_DRIFT = Short.MAX_VALUE;
    private static final int USUAL_LOOK_AHEAD = 5;
    private static final long LONGEST_STEP = 3600;
    private static final long LARGEST_SIGN_COUNT = 0xFFFF_FFFFL;

    private final DumpRecord record;
    private final DjangoFields fields;

    DjangoDevice(DumpRecord record) {
        this.record = record;
        this.fields = new DjangoFields(record);
    }

    boolean isConfirmed() {
        return record.isConfirmed();
    }

    String kind() {
        return method().orElse(Move.OTHER);
    }

    void moveIn(Move move, Optional<DumpRecord> user, NumberReader numbers) {
        move.add(record.source(), kind(), account -> named(read(account, user, numbers)))
                .ifPresent(device -> {
                    if (device.method() instanceof TotpMethod apps
                            && record.model().equals(TOTP)) {
                        apps.adopt(device, drift(), lastStep());
                    } else if (device.method() instanceof TotpMethod apps) {
                        apps.allowIdlePresses(device, lookAhead());
                    }
                });
    }

    private Optional<String> method() {
        return Optional.ofNullable(
                switch (record.model()) {
                    case TOTP, HOTP -> TotpMethod.ID;
                    case "phonenumber.phonedevice", "two_factor.phonedevice" ->
                        Map.of("sms", SmsMethod.ID, "call", CallMethod.ID).get(Names.fold(record.field("method")));
                    case "otp_twilio.twiliosmsdevice" -> SmsMethod.ID;
                    case "otp_email.emaildevice" -> EmailMethod.ID;
                    case "otp_yubikey.remoteyubikeydevice" -> YubikeyMethod.ID;
                    case "two_factor_webauthn.webauthndevice" -> WebAuthnMethod.ID;
                    default -> null;
                });
    }

    private Device read(Account account, Optional<DumpRecord> user, NumberReader numbers) {
        if (!isConfirmed()) {
            throw Move.refusal("The device was never confirmed.");
        }
        Method method = method().flatMap(Methods.of(account)::byId).orElseThrow(() -> Move.refusal(whyUnsupported()));
        if (method instanceof PhoneMethod phone) {
            return phone.provedDevice(account, numbers.readStored(fields.text("number"), phone));
        }
        if (method instanceof EmailMethod email) {
            // A device with no address of its own sends to the user's.
            String usersAddress = user.map(found -> found.field("email")).orElseGet(account.user()::getEmail);
            return email.provedDevice(
                    account,
                    Names.fold(
                            fields.text("email").isEmpty()
                                    ? Objects.toString(usersAddress, "")
                                    : fields.text("email")));
        }
        if (method instanceof YubikeyMethod yubikey) {
            return yubikey.newDevice(account, fields.text("public_id"));
        }
        if (method instanceof WebAuthnMethod keys) {
            return keys.importedKey(
                            account,
                            fields.base64Url("public_key"),
                            fields.base64Url("key_handle"),
                            fields.number("sign_count", 0, 0, LARGEST_SIGN_COUNT))
                    .orElseThrow(() -> Move.refusal("The field public_key is not a COSE key that Keycloak can use."));
        }
        TotpMethod apps = (TotpMethod) method;
        return record.model().equals(TOTP)
                ? clockGenerator(apps, account)
                : apps.newCounter(
                        account,
                        fields.hex("key"),
                        digits(),
                        (int) fields.number("counter", 0, 0, Integer.MAX_VALUE / 2),
                        HmacOTP.HMAC_SHA1);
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

    private Device clockGenerator(TotpMethod apps, Account account) {
        if (fields.number("t0", 0, Integer.MIN_VALUE, Long.MAX_VALUE) != 0) {
            throw Move.refusal("The generator does not count from 1970 (its t0 is not 0), and Keycloak's always do.");
        }
        // Read now, so that a bad value refuses the device before it is stored.
        drift();
        lastStep();
        return apps.newDevice(account, fields.hex("key"), digits(), (int) fields.number("step", 30, 1, LONGEST_STEP));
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

    private int lookAhead() {
        String tolerance = Names.clean(record.field("tolerance"));
        return tolerance.matches("\\d{1,4}") ? Integer.parseInt(tolerance) : USUAL_LOOK_AHEAD;
    }

    private long drift() {
        return fields.number("drift", 0, -LARGEST_DRIFT, LARGEST_DRIFT);
    }

    private long lastStep() {
        return fields.number("last_t", -1, -1, Integer.MAX_VALUE);
    }
}
