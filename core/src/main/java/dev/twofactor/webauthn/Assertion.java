package dev.twofactor.webauthn;

import com.webauthn4j.data.AuthenticationRequest;
import dev.twofactor.device.Device;
import dev.twofactor.login.Form;
import dev.twofactor.store.Digests;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import org.keycloak.WebAuthnConstants;

/** A security key's signed answer, in the form fields that Keycloak's own page uses. */
public final class Assertion {
    public static final String SIGNATURE = WebAuthnConstants.SIGNATURE;

    private final AuthenticationRequest request;

    private Assertion(AuthenticationRequest request) {
        this.request = request;
    }

    /** Empty if a field is not base64url. */
    public static Optional<Assertion> from(Form form) {
        Base64.Decoder decoder = Base64.getUrlDecoder();
        try {
            return Optional.of(new Assertion(new AuthenticationRequest(
                    decoder.decode(form.text(WebAuthnConstants.CREDENTIAL_ID)),
                    decoder.decode(form.text(WebAuthnConstants.AUTHENTICATOR_DATA)),
                    decoder.decode(form.text(WebAuthnConstants.CLIENT_DATA_JSON)),
                    decoder.decode(form.text(SIGNATURE)))));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    public byte[] authenticatorData() {
        return Objects.requireNonNull(request.getAuthenticatorData());
    }

    public boolean isBy(Device key) {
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
