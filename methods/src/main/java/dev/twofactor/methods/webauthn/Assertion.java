package dev.twofactor.methods.webauthn;

import com.webauthn4j.converter.AttestationObjectConverter;
import com.webauthn4j.converter.util.ObjectConverter;
import com.webauthn4j.data.AuthenticationRequest;
import dev.twofactor.method.Device;
import dev.twofactor.method.Form;
import dev.twofactor.store.Digests;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import org.keycloak.WebAuthnConstants;

/** A security key's signed answer, in the form fields that Keycloak's own page uses. */
final class Assertion {
    static final int USER_VERIFIED = 0x04;
    static final int BACKUP_ELIGIBLE = 0x08;

    private static final int FLAGS_OFFSET = 32;

    private final AuthenticationRequest request;

    private Assertion(AuthenticationRequest request) {
        this.request = request;
    }

    /** Empty if a field is not base64url. */
    static Optional<Assertion> from(Form form) {
        Base64.Decoder decoder = Base64.getUrlDecoder();
        try {
            return Optional.of(new Assertion(new AuthenticationRequest(
                    decoder.decode(form.text(WebAuthnConstants.CREDENTIAL_ID)),
                    decoder.decode(form.text(WebAuthnConstants.AUTHENTICATOR_DATA)),
                    decoder.decode(form.text(WebAuthnConstants.CLIENT_DATA_JSON)),
                    decoder.decode(form.text(WebAuthnConstants.SIGNATURE)))));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** Of a signed answer, or else of a registration. */
    static Optional<Byte> flagsIn(Form form) {
        try {
            byte[] data = Base64.getUrlDecoder().decode(form.text(WebAuthnConstants.AUTHENTICATOR_DATA));
            if (data.length == 0) {
                data = new AttestationObjectConverter(new ObjectConverter())
                        .extractAuthenticatorData(
                                Base64.getUrlDecoder().decode(form.text(WebAuthnConstants.ATTESTATION_OBJECT)));
            }
            return data != null && data.length > FLAGS_OFFSET ? Optional.of(data[FLAGS_OFFSET]) : Optional.empty();
        } catch (RuntimeException unreadable) {
            return Optional.empty();
        }
    }

    boolean isBy(Device key) {
        return WebAuthnMethod.isReadable(key)
                && credentialId().equals(key.method().identity(key));
    }

    String credentialId() {
        return Digests.text(Objects.requireNonNull(request.getCredentialId()));
    }

    AuthenticationRequest request() {
        return request;
    }
}
