package dev.twofactor.device;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.store.Digests;
import dev.twofactor.store.StoredJson;
import dev.twofactor.store.UnreadableCredentialException;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.keycloak.credential.CredentialModel;
import org.keycloak.models.UserModel;

/**
 * A browser as the server knows it.
 *
 * @param deviceId the device that authorised it
 * @param stamp a hash of what was true of the account then, and must still be
 * @param signature made with the key in the cookie, which the server does not keep
 */
public record RememberedBrowser(
        String id,
        String name,
        Method method,
        String deviceId,
        Instant created,
        Instant expires,
        String stamp,
        String signature) {

    /** Empty for an unreadable credential, which is then as good as expired. */
    static Optional<RememberedBrowser> read(CredentialModel credential, Methods methods) {
        try {
            JsonNode data = StoredJson.data(credential);
            ObjectNode secret = StoredJson.secret(credential);
            return methods.byId(data.path("method").asText())
                    .map(method -> new RememberedBrowser(
                            credential.getId(),
                            Objects.requireNonNullElse(credential.getUserLabel(), ""),
                            method,
                            data.path("device").asText(),
                            Instant.ofEpochMilli(data.path("created").asLong()),
                            Instant.ofEpochMilli(data.path("expires").asLong()),
                            secret.path("stamp").asText(),
                            secret.path("signature").asText()));
        } catch (UnreadableCredentialException e) {
            return Optional.empty();
        }
    }

    CredentialModel toCredential() {
        CredentialModel credential = StoredJson.credential(
                RememberedBrowsers.TYPE,
                StoredJson.create()
                        .put("method", method.id())
                        .put("device", deviceId)
                        .put("created", created.toEpochMilli())
                        .put("expires", expires.toEpochMilli()),
                StoredJson.create().put("stamp", stamp).put("signature", signature));
        credential.setId(id);
        credential.setUserLabel(name);
        return credential;
    }

    RememberedBrowser signedWith(String key, UserModel user) {
        String signed = String.join("|", user.getId(), id, deviceId, Long.toString(expires.toEpochMilli()), stamp);
        return new RememberedBrowser(
                id,
                name,
                method,
                deviceId,
                created,
                expires,
                stamp,
                Digests.text(Digests.hmac(Digests.utf8(key), signed)));
    }
}
