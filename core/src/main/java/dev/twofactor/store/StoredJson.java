package dev.twofactor.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.memo.Memo;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.keycloak.common.util.Time;
import org.keycloak.credential.CredentialModel;
import org.keycloak.models.utils.KeycloakModelUtils;
import org.keycloak.util.JsonSerialization;

/** The versioned JSON in our credentials. */
public final class StoredJson {
    private static final int VERSION = 1;
    private static final int LONGEST_KEPT = 1024;
    private static final Memo<String, Optional<JsonNode>> DATA = new Memo<>(256);

    private StoredJson() {}

    public static ObjectNode create() {
        return JsonSerialization.mapper.createObjectNode().put("version", VERSION);
    }

    /** A credential that is not stored yet. It has its id already, so that state can be kept under it meanwhile. */
    public static CredentialModel credential(String type, JsonNode data, JsonNode secret) {
        CredentialModel credential = new CredentialModel();
        credential.setId(KeycloakModelUtils.generateId());
        credential.setType(type);
        credential.setCreatedDate(Time.currentTimeMillis());
        credential.setCredentialData(data.toString());
        credential.setSecretData(secret.toString());
        return credential;
    }

    /** The same, for a credential that has no secret. */
    public static CredentialModel credential(String type, JsonNode data) {
        return credential(type, data, create());
    }

    /** What Keycloak's APIs show of a credential. Other requests share the result, so change only a copy. */
    public static JsonNode data(CredentialModel credential) {
        String text = Objects.requireNonNullElse(credential.getCredentialData(), "");
        return checked(credential, text.length() > LONGEST_KEPT ? parse(text) : DATA.get(text, StoredJson::parse));
    }

    /** What Keycloak's APIs never show. */
    public static ObjectNode secret(CredentialModel credential) {
        return checked(credential, parse(Objects.requireNonNullElse(credential.getSecretData(), "")));
    }

    public static String text(CredentialModel credential, JsonNode json, String field) {
        String text = json.path(field).asText("");
        if (text.isEmpty()) {
            throw new UnreadableCredentialException(credential, "it has no " + field);
        }
        return text;
    }

    private static Optional<JsonNode> parse(String text) {
        try {
            return Optional.of(JsonSerialization.mapper.readTree(text));
        } catch (IOException e) {
            // The parser's message quotes the text, which may be a secret.
            return Optional.empty();
        }
    }

    private static ObjectNode checked(CredentialModel credential, Optional<JsonNode> parsed) {
        JsonNode json = parsed.orElseThrow(() -> new UnreadableCredentialException(credential, "it is not JSON"));
        int version = json.path("version").isInt() ? json.path("version").intValue() : 0;
        if (version > VERSION) {
            throw new UnreadableCredentialException(credential, "a later release wrote it, in format " + version);
        }
        if (version != VERSION || !(json instanceof ObjectNode object)) {
            throw new UnreadableCredentialException(credential, "it has no format version");
        }
        return object;
    }
}
