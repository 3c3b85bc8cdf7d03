package dev.twofactor.methods.yubikey;

import dev.twofactor.action.AddDeviceAction;
import dev.twofactor.console.MethodCredentials;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateways.http.ProviderHttp;
import dev.twofactor.method.Answer;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Finding;
import dev.twofactor.method.OnePageEnrolment;
import dev.twofactor.method.Refusal;
import dev.twofactor.method.Verdict;
import dev.twofactor.send.GatewayCalls;
import dev.twofactor.send.Meters;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import dev.twofactor.step.MethodStep;
import dev.twofactor.store.Account;
import dev.twofactor.text.TypedCode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;

/** A YubiKey's OTP, judged by a validation server. */
public final class YubikeyMethod
        implements OnePageEnrolment, Can.TellItsDevice, Can.AnswerGrant, Can.BeAddedByAdmin, Can.BeExamined {
    public static final String ID = "yubikey";

    private static final String PUBLIC_ID = "publicId";
    private static final String GATEWAY = "yubico";

    @Override
    public Optional<Field> adminField() {
        return Optional.of(new Field(PUBLIC_ID, "the key's public id"));
    }

    /** From a key's public id, or from a whole OTP of it. */
    @Override
    public Device newDevice(Account account, String publicIdOrOtp) {
        String publicId = YubikeyOtp.readings(publicIdOrOtp).stream()
                .map(YubikeyOtp::publicId)
                .findFirst()
                .orElseGet(() -> TypedCode.token(publicIdOrOtp).toLowerCase(Locale.ROOT));
        if (!YubikeyOtp.isPublicId(publicId)) {
            throw new Refusal(
                    "twoFactorYubikeyInvalid",
                    "A YubiKey's public id is the start of its OTPs: usually 12 of the letters " + YubikeyOtp.MODHEX
                            + ".");
        }
        return Device.create(account, this, Map.of(PUBLIC_ID, publicId), Map.of());
    }

    /** One touch names the key and proves it. */
    @Override
    public Device candidate(Account account, byte[] secret, Answer answer) {
        if (!looksLikeAnswer(answer.code())) {
            throw new Refusal(
                    answer.code().isBlank() ? "twoFactorMissing.yubikey" : "twoFactorYubikeyInvalid",
                    "This is no OTP.");
        }
        return newDevice(account, answer.code());
    }

    @Override
    public String answerInWords() {
        return "a YubiKey OTP";
    }

    @Override
    public boolean looksLikeAnswer(String typed) {
        return !YubikeyOtp.readings(typed).isEmpty();
    }

    @Override
    public String id() {
        return ID;
    }

    @Override
    public int order() {
        return 60;
    }

    @Override
    public String icon() {
        return "fa fa-plug";
    }

    @Override
    public List<Setting<?>> settings() {
        return YubikeySettings.ALL;
    }

    @Override
    public List<String> amr() {
        return List.of("otp", "hwk");
    }

    @Override
    public Optional<String> lacks(RealmModel realm, Settings settings) {
        return settings.isSet(YubikeySettings.CLIENT_ID)
                ? Optional.empty()
                : Optional.of("yubikey-client-id and yubikey-secret-key");
    }

    @Override
    public List<Finding> findings(KeycloakSession session, Settings settings) {
        return settings.isSet(YubikeySettings.CLIENT_ID) && !settings.isSet(YubikeySettings.SECRET_KEY)
                ? List.of(Finding.warning(
                        "yubikey-secret-missing",
                        "The setting yubikey-secret-key is not set, so the validation server's replies cannot be checked.",
                        "Set it to the key that came with the client id."))
                : List.of();
    }

    @Override
    public String describe(Device device) {
        String publicId = identity(device);
        return "YubiKey …" + publicId.substring(Math.max(0, publicId.length() - 4));
    }

    @Override
    public String identity(Device device) {
        return device.field(PUBLIC_ID);
    }

    @Override
    public boolean isFrom(Device device, Answer answer) {
        return !device.description().isEmpty() && otpOf(device, answer).isPresent();
    }

    @Override
    public Verdict judge(Device device, Answer answer) throws GatewayException {
        Account account = device.account();
        if (!isAvailable(account)) {
            throw new GatewayException(YubikeySettings.CLIENT_ID.key() + " is not set");
        }
        Optional<YubikeyOtp> otp = otpOf(device, answer);
        if (otp.isEmpty()) {
            return Verdict.WRONG;
        }
        YubicoValidator validator = new YubicoValidator(ProviderHttp.of(account.session()));
        GatewayCalls.Call<Boolean> ask = () -> validator.accepts(otp.get().text(), account.settings());
        boolean accepted = GatewayCalls.bounded(device, GATEWAY, () -> Meters.timed(account.realm(), GATEWAY, ask));
        return accepted ? Verdict.ACCEPTED : Verdict.WRONG;
    }

    private Optional<YubikeyOtp> otpOf(Device device, Answer answer) {
        String publicId = identity(device);
        return YubikeyOtp.readings(answer.code()).stream()
                .filter(otp -> otp.publicId().equals(publicId))
                .findFirst();
    }

    public static final class Step extends MethodStep {
        public Step() {
            super(ID, "YubiKey OTP", "Checks a YubiKey's one-time password with a validation server.");
        }
    }

    public static final class Action extends AddDeviceAction {
        public Action() {
            super(ID, "a YubiKey");
        }
    }

    public static final class Credentials extends MethodCredentials {
        public Credentials() {
            super(ID);
        }
    }
}
