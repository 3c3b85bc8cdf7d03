package dev.twofactor.methods.totp;

import dev.twofactor.method.Device;
import dev.twofactor.store.UnreadableCredentialException;
import java.util.List;
import org.keycloak.models.credential.OTPCredentialModel;
import org.keycloak.models.credential.dto.OTPCredentialData;
import org.keycloak.models.utils.HmacOTP;

/** Keycloak's {@code otp} credential, which it does not check when it reads one. */
final class OtpCredential {
    private OtpCredential() {}

    static OTPCredentialModel read(Device device) {
        try {
            OTPCredentialModel credential = OTPCredentialModel.createFromCredentialModel(device.credential());
            OTPCredentialData data = credential.getOTPCredentialData();
            boolean usable = credential.getDecodedSecret().length > 0
                    && data.getDigits() >= 6
                    && data.getDigits() <= 8
                    && List.of(HmacOTP.HMAC_SHA1, HmacOTP.HMAC_SHA256, HmacOTP.HMAC_SHA512)
                            .contains(data.getAlgorithm())
                    && (OTPCredentialModel.HOTP.equals(data.getSubType()) || data.getPeriod() > 0);
            if (usable) {
                return credential;
            }
        } catch (RuntimeException e) {
            // Without the cause, which may quote the key.
            throw new UnreadableCredentialException(device.credential(), "it is not in Keycloak's format");
        }
        throw new UnreadableCredentialException(
                device.credential(), "its key, length, period or algorithm is not usable");
    }
}
