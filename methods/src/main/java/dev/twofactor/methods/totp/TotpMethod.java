package dev.twofactor.methods.totp;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.action.AddDeviceAction;
import dev.twofactor.method.Answer;
import dev.twofactor.method.Can;
import dev.twofactor.method.CodeSettings;
import dev.twofactor.method.Device;
import dev.twofactor.method.Finding;
import dev.twofactor.method.Form;
import dev.twofactor.method.OnePageEnrolment;
import dev.twofactor.method.Verdict;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import dev.twofactor.step.MethodStep;
import dev.twofactor.store.Account;
import dev.twofactor.store.Digests;
import dev.twofactor.store.StoredJson;
import dev.twofactor.text.TypedCode;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.keycloak.credential.CredentialModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserCredentialModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.credential.OTPCredentialModel;
import org.keycloak.models.utils.Base32;
import org.keycloak.models.utils.HmacOTP;
import org.keycloak.models.utils.KeycloakModelUtils;
import org.keycloak.util.JsonSerialization;

/** Keycloak's {@code otp} credential, judged with tolerance, learned drift and no going back. */
public final class TotpMethod
        implements OnePageEnrolment, Can.ShareWithKeycloak, Can.Imply, Can.AnswerGrant, Can.BeExamined {
    public static final String ID = "totp";

    static final int MAX_TOLERANCE = 10;

    static final Setting<Integer> TOLERANCE = Setting.of(
            "totp-tolerance",
            Formats.integer(0, MAX_TOLERANCE),
            "1",
            "How many time steps an authenticator app's code may be off, either way.");
    static final Setting<Boolean> SYNC =
            Setting.of("totp-sync", Formats.bool(), "true", "Learn how far an authenticator app's clock drifts.");

    static final Setting<Optional<String>> DIGITS = Setting.of(
            "totp-digits",
            Formats.optional(Formats.oneOf("6", "8")),
            "",
            "The digits of authenticator apps added from now on. It follows code-digits until it is set.");

    private static final Pattern CODE = Pattern.compile("\\d{6,8}");
    private static final int KEY_BYTES = 20;

    private static final int MOST_IDLE_PRESSES = 20;
    private static final int PERIOD = 30;

    private static int digits(Settings settings) {
        return settings.get(DIGITS).map(Integer::parseInt).orElseGet(() -> CodeSettings.digits(settings));
    }

    /** In the form that every app takes. */
    @Override
    public Device candidate(Account account, byte[] secret, Answer answer) {
        return newDevice(account, Arrays.copyOf(secret, KEY_BYTES), digits(account.settings()), PERIOD);
    }

    @Override
    public Map<String, Object> enrolmentPage(Account account, byte[] secret) {
        String key = Base32.encode(Arrays.copyOf(secret, KEY_BYTES));
        String digits = Integer.toString(digits(account.settings()));
        String issuer = encode(account.words().siteName());
        String link = "otpauth://totp/" + issuer + ":" + encode(account.user().getUsername()) + "?secret=" + key
                + "&issuer=" + issuer + "&algorithm=SHA1&digits=" + digits + "&period=" + PERIOD;
        Map<String, Object> values =
                new HashMap<>(Map.of("secret", key.replaceAll("(.{4})(?=.)", "$1 "), "digits", digits, "link", link));
        QrCode.of(link).ifPresent(qr -> values.putAll(Map.of("qrSize", qr.size(), "qrPath", qr.path())));
        return values;
    }

    public Device newDevice(Account account, byte[] key, int digits, int period) {
        return newDevice(account, key, digits, period, HmacOTP.HMAC_SHA1);
    }

    public Device newDevice(Account account, byte[] key, int digits, int period, String hmac) {
        CredentialModel credential = OTPCredentialModel.createTOTP(
                Base32.encode(key), digits, period, hmac, OTPCredentialModel.SecretEncoding.BASE32.name());
        credential.setId(KeycloakModelUtils.generateId());
        return Device.unproved(account, this, credential);
    }

    /** Keycloak has no factory for a counter with a binary key, so this writes its format. */
    public Device newCounter(Account account, byte[] key, int digits, int counter, String hmac) {
        ObjectNode data = JsonSerialization.mapper
                .createObjectNode()
                .put("subType", OTPCredentialModel.HOTP)
                .put("digits", digits)
                .put("counter", counter)
                .put("algorithm", hmac)
                .put("secretEncoding", OTPCredentialModel.SecretEncoding.BASE32.name());
        ObjectNode secret = JsonSerialization.mapper.createObjectNode().put("value", Base32.encode(key));
        return Device.unproved(account, this, StoredJson.credential(credentialType(), data, secret));
    }

    /** For a stored counter whose button gets pressed in a pocket. The realm's look-ahead applies where it is larger. */
    public void allowIdlePresses(Device device, int presses) {
        new StoredGenerator(device).allowIdlePresses(Math.min(presses, MOST_IDLE_PRESSES));
    }

    /** Carries over what another system knew of a stored generator: its drift, and the last step that was used. */
    public void adopt(Device device, long drift, long lastUsedStep) {
        new StoredGenerator(device).adopt(drift, lastUsedStep);
    }

    @Override
    public String id() {
        return ID;
    }

    @Override
    public int order() {
        return 50;
    }

    @Override
    public String icon() {
        return "fa fa-mobile";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(DIGITS, TOLERANCE, SYNC);
    }

    @Override
    public String credentialType() {
        return OTPCredentialModel.TYPE;
    }

    @Override
    public List<String> keycloakSteps() {
        return List.of("auth-otp-form", "direct-grant-validate-otp");
    }

    @Override
    public String keycloakAction() {
        return UserModel.RequiredAction.CONFIGURE_TOTP.name();
    }

    @Override
    public Optional<Device> usedIn(Form form, List<Device> apps) {
        return apps.stream()
                .filter(app -> app.id().equals(form.text("selectedCredentialId")))
                .findFirst()
                .or(() -> apps.stream().findFirst());
    }

    @Override
    public List<String> amr() {
        return List.of("otp");
    }

    @Override
    public String answerInWords() {
        return "an authenticator app's code";
    }

    @Override
    public boolean looksLikeAnswer(String typed) {
        return CODE.matcher(TypedCode.token(typed)).matches();
    }

    @Override
    public List<Finding> findings(KeycloakSession session, Settings settings) {
        return digits(settings) == 6
                ? List.of()
                : List.of(Finding.warning(
                        "totp-digits",
                        "New authenticator apps get codes of 8 digits, which Microsoft Authenticator and some others do not show.",
                        "Set totp-digits to 6. Sent codes keep the length of code-digits."));
    }

    @Override
    public String identity(Device device) {
        return device.state() == Device.State.IMPLIED
                ? device.id()
                : Digests.sha256(Base32.encode(OtpCredential.read(device).getDecodedSecret()));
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
    public Verdict judge(Device device, Answer answer) {
        if (device.state() == Device.State.IMPLIED) {
            UserCredentialModel input = new UserCredentialModel(null, credentialType(), TypedCode.token(answer.code()));
            return device.account().user().credentialManager().isValid(input) ? Verdict.ACCEPTED : Verdict.WRONG;
        }
        return new StoredGenerator(device).judge(answer.code());
    }

    // A colon would end the issuer early, even when it is escaped.
    private static String encode(String text) {
        return URLEncoder.encode(text.replace(":", ""), StandardCharsets.UTF_8).replace("+", "%20");
    }

    public static final class Step extends MethodStep {
        public Step() {
            super(ID, "authenticator app", "Asks for a code of Keycloak's OTP credential, with throttling.");
        }
    }

    public static final class Action extends AddDeviceAction {
        public Action() {
            super(ID, "an authenticator app");
        }
    }
}
