package dev.twofactor.totp;

import dev.twofactor.account.Account;
import dev.twofactor.code.CodeSettings;
import dev.twofactor.code.TypedCode;
import dev.twofactor.device.Device;
import dev.twofactor.login.Login;
import dev.twofactor.method.Method;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Digests;
import dev.twofactor.verify.Answer;
import dev.twofactor.verify.Verdict;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.keycloak.credential.CredentialModel;
import org.keycloak.models.UserCredentialModel;
import org.keycloak.models.credential.OTPCredentialModel;
import org.keycloak.models.credential.dto.OTPCredentialData;
import org.keycloak.models.utils.Base32;
import org.keycloak.models.utils.HmacOTP;
import org.keycloak.models.utils.KeycloakModelUtils;

/** Keycloak's {@code otp} credential, judged with tolerance, learned drift and no going back. */
public final class TotpMethod implements Method {
    static final int MAX_TOLERANCE = 10;

    public static final Setting<Integer> TOLERANCE = Setting.of(
            "totp-tolerance",
            Formats.integer(0, MAX_TOLERANCE),
            "1",
            "How many time steps an authenticator app's code may be off, either way.");
    public static final Setting<Boolean> SYNC =
            Setting.of("totp-sync", Formats.bool(), "true", "Learn how far an authenticator app's clock drifts.");

    public static final Setting<Optional<String>> DIGITS = Setting.of(
            "totp-digits",
            Formats.optional(Formats.oneOf("6", "8")),
            "",
            "The digits of authenticator apps added from now on. It follows code-digits until it is set.");

    public static final int KEY_BYTES = 20;

    private static final int PERIOD = 30;

    public static int digits(Settings settings) {
        return settings.get(DIGITS).map(Integer::parseInt).orElseGet(() -> CodeSettings.digits(settings));
    }

    /** In the form that every app takes. */
    public Device newDevice(Account account, byte[] key) {
        return newDevice(account, key, digits(account.settings()), PERIOD);
    }

    public Device newDevice(Account account, byte[] key, int digits, int period) {
        CredentialModel credential = OTPCredentialModel.createTOTP(
                Base32.encode(key), digits, period, HmacOTP.HMAC_SHA1, OTPCredentialModel.SecretEncoding.BASE32.name());
        credential.setId(KeycloakModelUtils.generateId());
        return Device.unproved(account, this, credential);
    }

    /** Carries over what another system knew of a stored generator: its drift, and the last step that was used. */
    public void adopt(Device device, long drift, long lastUsedStep) {
        new StoredGenerator(device).adopt(drift, lastUsedStep);
    }

    /** The key in base32, for typing into an app. */
    public String secret(Device device) {
        return Base32.encode(OtpCredential.read(device).getDecodedSecret());
    }

    /** The {@code otpauth:} link that a QR code carries. */
    public String link(Device device) {
        OTPCredentialData data = OtpCredential.read(device).getOTPCredentialData();
        String issuer = encode(device.account().words().siteName());
        return "otpauth://totp/" + issuer + ":" + encode(device.account().user().getUsername())
                + "?secret=" + secret(device) + "&issuer=" + issuer
                + "&algorithm=SHA1&digits=" + data.getDigits() + "&period=" + data.getPeriod();
    }

    @Override
    public String id() {
        return "totp";
    }

    @Override
    public String credentialType() {
        return OTPCredentialModel.TYPE;
    }

    @Override
    public Optional<String> keycloakAuthenticatorId() {
        return Optional.of("auth-otp-form");
    }

    @Override
    public List<String> amr() {
        return List.of("otp");
    }

    @Override
    public boolean isAvailable(Account account) {
        return true;
    }

    @Override
    public String identity(Device device) {
        return device.state() == Device.State.IMPLIED ? device.id() : Digests.sha256(secret(device));
    }

    /** A user storage provider may hold the generator itself. Keycloak's own form asks such users, so this step must. */
    @Override
    public Optional<Device> impliedDevice(Account account) {
        if (!account.user().isFederated() || !account.user().credentialManager().isConfiguredFor(credentialType())) {
            return Optional.empty();
        }
        CredentialModel credential = new CredentialModel();
        credential.setId(credentialType() + "-id");
        credential.setType(credentialType());
        return Optional.of(new Device(account, this, credential, Device.State.IMPLIED));
    }

    @Override
    public Verdict judge(Login login, Device device, Answer answer) {
        if (device.state() == Device.State.IMPLIED) {
            UserCredentialModel input = new UserCredentialModel(null, credentialType(), TypedCode.token(answer.code()));
            return login.account().user().credentialManager().isValid(input) ? Verdict.ACCEPTED : Verdict.WRONG;
        }
        return new StoredGenerator(device).judge(answer.code());
    }

    // A colon would end the issuer early, even when it is escaped.
    private static String encode(String text) {
        return URLEncoder.encode(text.replace(":", ""), StandardCharsets.UTF_8).replace("+", "%20");
    }
}
