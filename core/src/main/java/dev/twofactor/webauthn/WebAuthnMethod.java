package dev.twofactor.webauthn;

import com.webauthn4j.data.client.Origin;
import com.webauthn4j.data.client.challenge.DefaultChallenge;
import com.webauthn4j.server.ServerProperty;
import com.webauthn4j.util.exception.WebAuthnException;
import dev.twofactor.account.Account;
import dev.twofactor.device.Device;
import dev.twofactor.login.Login;
import dev.twofactor.method.Method;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.store.UnreadableCredentialException;
import dev.twofactor.verify.Answer;
import dev.twofactor.verify.Verdict;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.keycloak.authentication.RequiredActionProvider;
import org.keycloak.common.util.UriUtils;
import org.keycloak.credential.WebAuthnCredentialModelInput;
import org.keycloak.models.WebAuthnPolicy;
import org.keycloak.models.credential.WebAuthnCredentialModel;
import org.keycloak.models.credential.dto.WebAuthnCredentialData;

/** Keycloak checks the signature and the counter. The key is found among the user's own, so imported keys work too. */
public final class WebAuthnMethod implements Method {
    public static final Setting<List<String>> TRANSPORTS = Setting.of(
            "webauthn-transports",
            Formats.listOf(Formats.oneOf("usb", "nfc", "ble", "smart-card", "hybrid", "internal")),
            "",
            "The ways to reach a security key that the browser should prefer: usb, nfc, ble, smart-card, hybrid, internal.");

    private static final Logger LOG = Logger.getLogger(WebAuthnMethod.class);

    private static boolean requiresUserVerification(WebAuthnPolicy policy) {
        return "required".equals(policy.getUserVerificationRequirement());
    }

    @Override
    public String id() {
        return "webauthn";
    }

    @Override
    public String credentialType() {
        return WebAuthnCredentialModel.TYPE_TWOFACTOR;
    }

    @Override
    public Optional<String> keycloakAuthenticatorId() {
        return Optional.of("webauthn-authenticator");
    }

    @Override
    public String addActionId() {
        return "webauthn-register";
    }

    @Override
    public List<String> amr() {
        return List.of("pop");
    }

    @Override
    public boolean isAvailable(Account account) {
        return account.session()
                        .getKeycloakSessionFactory()
                        .getProviderFactory(RequiredActionProvider.class, addActionId())
                != null;
    }

    /** The key's credential id, in base64url. */
    @Override
    public String identity(Device device) {
        return data(device)
                .getCredentialId()
                .replace('+', '-')
                .replace('/', '_')
                .replace("=", "");
    }

    @Override
    public List<Device> addressedBy(Answer answer, List<Device> devices) {
        Optional<Assertion> assertion = Assertion.from(answer.form());
        return List.of(devices.stream()
                .filter(device -> assertion.isPresent() && assertion.get().isBy(device))
                .findFirst()
                .orElse(devices.get(0)));
    }

    @Override
    public Verdict judge(Login login, Device device, Answer answer) {
        Account account = login.account();
        String keyId = identity(device);
        Optional<String> challenge = new Ceremony(login).takeChallenge();
        Optional<Assertion> assertion = Assertion.from(answer.form())
                .filter(signed -> signed.credentialId().equals(keyId));
        if (challenge.isEmpty() || assertion.isEmpty()) {
            return Verdict.WRONG;
        }
        Origin origin = new Origin(
                UriUtils.getOrigin(account.session().getContext().getUri().getBaseUri()));
        ServerProperty server =
                new ServerProperty(origin, Ceremony.relyingPartyId(account), new DefaultChallenge(challenge.get()));
        WebAuthnCredentialModelInput input = new WebAuthnCredentialModelInput(credentialType());
        input.setAuthenticationRequest(assertion.get().request());
        input.setAuthenticationParameters(new WebAuthnCredentialModelInput.KeycloakWebAuthnAuthenticationParameters(
                server, requiresUserVerification(account.realm().getWebAuthnPolicy())));
        try {
            return account.user().credentialManager().isValid(input) ? Verdict.ACCEPTED : Verdict.WRONG;
        } catch (WebAuthnException e) {
            LOG.debugf("A security key's answer was refused: %s", e.getClass().getSimpleName());
            return Verdict.WRONG;
        } catch (RuntimeException e) {
            // Malformed answers and a corrupt key of the same user both end here, and neither may pass.
            LOG.warnf(
                    "A security key's answer for user %s could not be read: %s",
                    account.user().getId(), e.getClass().getName());
            return Verdict.WRONG;
        }
    }

    static boolean isReadable(Device device) {
        try {
            data(device);
            return true;
        } catch (UnreadableCredentialException e) {
            return false;
        }
    }

    static WebAuthnCredentialData data(Device device) {
        try {
            WebAuthnCredentialData data = WebAuthnCredentialModel.createFromCredentialModel(device.credential())
                    .getWebAuthnCredentialData();
            Objects.requireNonNull(data.getCredentialId());
            return data;
        } catch (RuntimeException e) {
            throw new UnreadableCredentialException(device.credential(), "it is not in Keycloak's format");
        }
    }
}
