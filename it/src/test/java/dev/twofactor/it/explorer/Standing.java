package dev.twofactor.it.explorer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The ways into one account at one moment, as Keycloak's own admin API shows them.
 *
 * @param factors by id: each device, set of tokens and passkey that somebody chose to add
 * @param failures whether a wrong code is on record
 */
record Standing(
        Map<String, Factor> factors,
        String address,
        boolean automatic,
        String passwordDate,
        boolean linked,
        boolean failures,
        String listedPhone,
        Instant passExpires,
        boolean blocked) {
    /** @param address the number or the mailbox, or else empty */
    record Factor(Secret secret, String address, boolean isDevice) {}

    static Standing of(TestUser user, Scene scene) {
        JsonNode account = user.representation();
        Map<String, Factor> factors = new TreeMap<>();
        String address = account.path("email").asText();
        boolean automatic = scene.isAutomatic() && account.path("emailVerified").asBoolean();
        String passwordDate = "";
        boolean failures = false;
        boolean blocked = false;
        Instant passExpires = Instant.MIN;
        for (JsonNode credential : user.credentials()) {
            String type = credential.path("type").asText();
            JsonNode data = Json.parse(credential.path("credentialData").asText());
            if (type.equals("password")) {
                passwordDate = credential.path("createdDate").asText();
            } else if (type.equals("two-factor-pass")) {
                passExpires = data.path("used").asBoolean()
                        ? Instant.EPOCH
                        : Instant.ofEpochMilli(data.path("expires").asLong());
            } else if (data.path("automatic").asBoolean() && data.has("address")) {
                // Codes stay with the old address until the new one is verified.
                address = automatic ? address : data.path("address").asText();
                automatic = true;
            } else if (!data.path("automatic").asBoolean()) {
                blocked |= data.path("entries").path("block/since").asLong() > 0;
                failures |= data.toString().contains("/failures");
                factor(type, data)
                        .ifPresent(factor -> factors.put(credential.path("id").asText(), factor));
            }
        }
        return new Standing(
                factors,
                address,
                automatic,
                passwordDate,
                !account.path("federatedIdentities").isEmpty(),
                failures,
                scene.has(Scene.Extra.LISTED_PHONE)
                        ? account.at("/attributes/mobile/0").asText()
                        : "",
                passExpires,
                blocked);
    }

    private static Optional<Factor> factor(String type, JsonNode data) {
        return Optional.ofNullable(
                switch (type) {
                    case "two-factor-sms", "two-factor-call" ->
                        new Factor(Secret.PHONE, data.path("phone").asText(), true);
                    case "two-factor-email" ->
                        new Factor(Secret.MAILBOX, data.path("address").asText(), true);
                    case "otp" -> new Factor(Secret.APP, "", true);
                    case "two-factor-backup" -> new Factor(Secret.BACKUP_TOKENS, "", false);
                    case "webauthn-passwordless" -> new Factor(Secret.PASSKEY, "", false);
                    default -> null;
                });
    }

    boolean hasChosenDevice() {
        return factors.values().stream().anyMatch(Factor::isDevice);
    }

    boolean isEnrolled() {
        return automatic || !listedPhone.isEmpty() || hasChosenDevice();
    }

    boolean hasPhone() {
        return !listedPhone.isEmpty() || factors.values().stream().anyMatch(factor -> factor.secret() == Secret.PHONE);
    }

    boolean accepts(Secret secret, String shownAt) {
        return (secret == Secret.MAILBOX && automatic && address.equals(shownAt))
                || (secret == Secret.PHONE && listedPhone.equals(shownAt))
                || factors.values().stream()
                        .anyMatch(factor ->
                                factor.secret() == secret && factor.address().equals(shownAt));
    }
}
