package dev.twofactor.methods.webauthn;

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
    private static final int USER_VERIFIED_FLAG = 0x04;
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

    boolean verifiedUser() {
        byte[] signed = Objects.requireNonNull(request.getAuthenticatorData());
        return signed.length > FLAGS_OFFSET && (signed[FLAGS_OFFSET] & USER_VERIFIED_FLAG) != 0;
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
