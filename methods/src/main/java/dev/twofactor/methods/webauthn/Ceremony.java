package dev.twofactor.methods.webauthn;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.device.Devices;
import dev.twofactor.method.Device;
import dev.twofactor.store.Account;
import dev.twofactor.store.Claims;
import dev.twofactor.store.Digests;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.WebAuthnConstants;
import org.keycloak.models.Constants;
import org.keycloak.models.UserModel;
import org.keycloak.models.WebAuthnPolicy;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.keycloak.util.JsonSerialization;

/** The options that the browser needs to use or to register a key, as JSON, from the realm's WebAuthn policy. */
final class Ceremony {
    private static final Map<String, Integer> COSE_ALGORITHMS = Map.of(
            "ES256", -7, "ES384", -35, "ES512", -36, "RS256", -257, "RS384", -258, "RS512", -259, "Ed25519", -8, "RS1",
            -65535);
    private static final Map<String, String> HINTS = Map.of("hybrid", "hybrid", "internal", "client-device");
    private static final String PUBLIC_KEY = "public-key";

    private final AuthenticationSessionModel login;
    private final Account account;
    private final WebAuthnPolicy policy;

    Ceremony(Account account, AuthenticationSessionModel login) {
        this.login = login;
        this.account = account;
        this.policy = account.realm().getWebAuthnPolicy();
    }

    String requestOptions(List<Device> keys) {
        ObjectNode options = common().put("rpId", relyingPartyId(account));
        specified(policy.getUserVerificationRequirement()).ifPresent(value -> options.put("userVerification", value));
        describe(keys, options.putArray("allowCredentials"));
        return options.toString();
    }

    String creationOptions() {
        ObjectNode options = common();
        UserModel user = account.user();
        options.putObject("rp").put("id", relyingPartyId(account)).put("name", policy.getRpEntityName());
        options.putObject("user")
                .put("id", Digests.text(Digests.utf8(user.getId())))
                .put("name", user.getUsername())
                .put("displayName", user.getUsername());
        ArrayNode algorithms = options.putArray("pubKeyCredParams");
        List<String> names =
                policy.getSignatureAlgorithm().isEmpty() ? List.of("ES256") : policy.getSignatureAlgorithm();
        names.stream()
                .filter(COSE_ALGORITHMS::containsKey)
                .forEach(name -> algorithms.addObject().put("type", PUBLIC_KEY).put("alg", COSE_ALGORITHMS.get(name)));
        specified(policy.getAttestationConveyancePreference()).ifPresent(value -> options.put("attestation", value));
        ObjectNode selection = options.putObject("authenticatorSelection");
        specified(policy.getAuthenticatorAttachment())
                .ifPresent(value -> selection.put("authenticatorAttachment", value));
        specified(policy.getUserVerificationRequirement()).ifPresent(value -> selection.put("userVerification", value));
        specified(policy.getRequireResidentKey())
                .ifPresent(value -> selection.put("requireResidentKey", value.equals("Yes")));
        residentKey()
                .ifPresent(value ->
                        selection.put("residentKey", value).put("requireResidentKey", value.equals("required")));
        if (policy.isAvoidSameAuthenticatorRegister()) {
            describe(new Devices(account).all(), options.putArray("excludeCredentials"));
        }
        return options.toString();
    }

    static String relyingPartyId(Account account) {
        return specified(account.realm().getWebAuthnPolicy().getRpId())
                .orElseGet(() ->
                        account.session().getContext().getUri().getBaseUri().getHost());
    }

    Optional<String> takeChallenge() {
        String challenge = login.getAuthNote(WebAuthnConstants.AUTH_CHALLENGE_NOTE);
        login.removeAuthNote(WebAuthnConstants.AUTH_CHALLENGE_NOTE);
        // Claimed too, since a rollback would put the note back.
        return Optional.ofNullable(challenge)
                .filter(unused -> new Claims(account.session())
                        .take(
                                "challenge:" + challenge,
                                Duration.ofSeconds(account.realm().getAccessCodeLifespanLogin())));
    }

    private ObjectNode common() {
        String challenge = Digests.random(32);
        // Where Keycloak's own registration looks for it.
        login.setAuthNote(WebAuthnConstants.AUTH_CHALLENGE_NOTE, challenge);
        ObjectNode options = JsonSerialization.mapper.createObjectNode().put("challenge", challenge);
        if (policy.getCreateTimeout() > 0) {
            options.put("timeout", policy.getCreateTimeout() * 1000L);
        }
        preferredTransports().stream()
                .map(transport -> HINTS.getOrDefault(transport, "security-key"))
                .distinct()
                .forEach(options.putArray("hints")::add);
        return options;
    }

    private void describe(List<Device> devices, ArrayNode descriptors) {
        for (Device device : devices) {
            if (device.method() instanceof WebAuthnMethod && WebAuthnMethod.isReadable(device)) {
                ObjectNode descriptor = descriptors
                        .addObject()
                        .put("type", PUBLIC_KEY)
                        .put("id", device.method().identity(device));
                if (!preferredTransports().isEmpty()) {
                    preferredTransports().forEach(descriptor.putArray("transports")::add);
                }
            }
        }
    }

    /** Keycloak has this choice from 26.7 on. */
    private Optional<String> residentKey() {
        try {
            return specified(
                    (String) WebAuthnPolicy.class.getMethod("getResidentKey").invoke(policy));
        } catch (ReflectiveOperationException older) {
            return Optional.empty();
        }
    }

    private List<String> preferredTransports() {
        return account.settings().get(WebAuthnMethod.TRANSPORTS);
    }

    private static Optional<String> specified(@Nullable String value) {
        return Optional.ofNullable(value)
                .filter(text -> !text.isBlank() && !text.equals(Constants.DEFAULT_WEBAUTHN_POLICY_NOT_SPECIFIED));
    }
}
