package dev.twofactor.methods.webauthn;

import com.webauthn4j.converter.util.ObjectConverter;
import com.webauthn4j.data.client.Origin;
import com.webauthn4j.data.client.challenge.DefaultChallenge;
import com.webauthn4j.server.ServerProperty;
import com.webauthn4j.util.exception.WebAuthnException;
import dev.twofactor.enrol.OwnDialog;
import dev.twofactor.login.Login;
import dev.twofactor.method.Answer;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Form;
import dev.twofactor.method.Verdict;
import dev.twofactor.page.Dialog;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.step.MethodStep;
import dev.twofactor.store.Account;
import dev.twofactor.store.Digests;
import dev.twofactor.store.UnreadableCredentialException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.keycloak.WebAuthnConstants;
import org.keycloak.authentication.RequiredActionProvider;
import org.keycloak.common.util.UriUtils;
import org.keycloak.credential.CredentialPublicKeyConverter;
import org.keycloak.credential.WebAuthnCredentialModelInput;
import org.keycloak.models.WebAuthnPolicy;
import org.keycloak.models.credential.WebAuthnCredentialModel;
import org.keycloak.models.credential.dto.WebAuthnCredentialData;
import org.keycloak.sessions.AuthenticationSessionModel;

/** Keycloak checks the signature and the counter. The key is found among the user's own, so imported keys work too. */
public final class WebAuthnMethod implements Can.TakePasskeys, Can.TellItsDevice, OwnDialog {
    public static final String ID = "webauthn";

    static final Setting<List<String>> TRANSPORTS = Setting.of(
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
        return ID;
    }

    @Override
    public int order() {
        return 70;
    }

    @Override
    public String icon() {
        return "fa fa-key";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(TRANSPORTS);
    }

    @Override
    public String credentialType() {
        return WebAuthnCredentialModel.TYPE_TWOFACTOR;
    }

    @Override
    public List<String> keycloakSteps() {
        return List.of("webauthn-authenticator");
    }

    @Override
    public String keycloakAction() {
        return addActionId();
    }

    @Override
    public Optional<Device> usedIn(Form form, List<Device> keys) {
        return Assertion.from(form)
                .flatMap(assertion -> keys.stream().filter(assertion::isBy).findFirst());
    }

    @Override
    public boolean verifiedUser(Form form) {
        return Assertion.flagsIn(form)
                .filter(flags -> (flags & Assertion.USER_VERIFIED) != 0)
                .isPresent();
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
    public Dialog dialog(Login login) {
        return new WebAuthnEnrolment(login, this);
    }

    @Override
    public Map<String, Object> question(List<Device> keys, AuthenticationSessionModel login) {
        return Map.of("options", new Ceremony(keys.get(0).account(), login).requestOptions(keys));
    }

    @Override
    public boolean isFrom(Device key, Answer answer) {
        return usedIn(answer.form(), List.of(key)).isPresent();
    }

    /** A key that may be backed up is synced. The flag is the key's own word, as attestation is not asked for. */
    @Override
    public Optional<String> amrOfKey(Form form) {
        return Assertion.flagsIn(form).map(flags -> (flags & Assertion.BACKUP_ELIGIBLE) == 0 ? "hwk" : "swk");
    }

    @Override
    public boolean isEmpty(Answer answer) {
        return answer.code().isBlank()
                && answer.form().text(WebAuthnConstants.SIGNATURE).isBlank();
    }

    @Override
    public Verdict judge(Device device, Answer answer) {
        Account account = device.account();
        String keyId = identity(device);
        Optional<String> challenge = new Ceremony(account, answer.login()).takeChallenge();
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

    /** A key that was registered elsewhere. Empty if its public key is no COSE key that Keycloak can use. */
    public Optional<Device> importedKey(Account account, byte[] publicKey, byte[] handle, long signCount) {
        String cose = Digests.text(publicKey);
        try {
            Objects.requireNonNull(Imported.KEYS.convertToEntityAttribute(cose).getPublicKey());
        } catch (RuntimeException e) {
            return Optional.empty();
        }
        String noAaguid = new UUID(0, 0).toString();
        return Optional.of(Device.unproved(
                account,
                this,
                WebAuthnCredentialModel.create(
                        credentialType(),
                        "",
                        noAaguid,
                        Base64.getEncoder().encodeToString(handle),
                        null,
                        cose,
                        signCount,
                        "none")));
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

    /** Built on first use, since only an import needs it. */
    private static final class Imported {
        static final CredentialPublicKeyConverter KEYS = new CredentialPublicKeyConverter(new ObjectConverter());
    }

    public static final class Step extends MethodStep {
        public Step() {
            super(ID, "security key", "Asks for Keycloak's WebAuthn credential, with throttling.");
        }
    }
}
