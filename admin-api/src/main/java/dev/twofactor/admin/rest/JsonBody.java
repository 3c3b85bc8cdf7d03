package dev.twofactor.admin.rest;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A request's JSON object. It is read after the permission check, and its errors never quote a value. */
public final class JsonBody {
    public static final int LARGEST_UPLOAD = 32 << 20;

    private static final int MOST_BYTES = 256 * 1024;
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private final ObjectNode object;

    private JsonBody(ObjectNode object) {
        this.object = object;
    }

    /** No body is the same as an empty object. */
    public static JsonBody read(@Nullable InputStream body) {
        return of(parse(body == null ? InputStream.nullInputStream() : body, MOST_BYTES));
    }

    /** One that carries a file. */
    public static JsonBody upload(byte[] body) {
        return of(parse(new ByteArrayInputStream(body), LARGEST_UPLOAD));
    }

    private static JsonBody of(JsonNode json) {
        if (json.isMissingNode()) {
            return new JsonBody(JSON.createObjectNode());
        }
        if (json instanceof ObjectNode object) {
            return new JsonBody(object);
        }
        throw Errors.badRequest("The body must be a JSON object.");
    }

    public JsonBody allowing(String... names) {
        for (String name : fields().keySet()) {
            if (!List.of(names).contains(name)) {
                throw Errors.badRequest("The field " + Errors.brief(name) + " does not belong here. "
                        + (names.length == 0 ? "The body must be {}." : "Allowed: " + String.join(", ", names) + "."));
            }
        }
        return this;
    }

    public Map<String, JsonNode> fields() {
        Map<String, JsonNode> fields = new LinkedHashMap<>();
        object.properties().forEach(field -> fields.put(field.getKey(), field.getValue()));
        return fields;
    }

    public Optional<String> text(String name) {
        JsonNode value = object.path(name);
        if (object.hasNonNull(name) && !value.isTextual()) {
            throw Errors.badRequest("The field " + name + " must be a string.");
        }
        return Optional.of(value.asText("").strip()).filter(text -> !text.isEmpty());
    }

    public String requiredText(String name) {
        return text(name).orElseThrow(() -> Errors.badRequest("The field " + name + " is missing."));
    }

    public long number(String name, long least, long most, long usual) {
        String text = object.hasNonNull(name) ? object.get(name).asText().strip() : Long.toString(usual);
        if (!text.matches("\\d{1,15}") || Long.parseLong(text) < least || Long.parseLong(text) > most) {
            throw Errors.badRequest(
                    "The field " + name + " must be a whole number from " + least + " to " + most + ".");
        }
        return Long.parseLong(text);
    }

    public boolean flag(String name) {
        if (object.hasNonNull(name) && !object.path(name).isBoolean()) {
            throw Errors.badRequest("The field " + name + " must be true or false.");
        }
        return object.path(name).asBoolean();
    }

    private static JsonNode parse(InputStream body, int mostBytes) {
        try {
            byte[] bytes = body.readNBytes(mostBytes + 1);
            if (bytes.length > mostBytes) {
                throw Errors.badRequest("The body can have " + mostBytes / 1024 + " KB at most.");
            }
            return JSON.readTree(bytes);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String fault = e.getOriginalMessage().startsWith("Duplicate field") ? "names a field twice" : "is not JSON";
            throw Errors.badRequest("The body " + fault
                    + (at == null ? "." : ": see line " + at.getLineNr() + ", column " + at.getColumnNr() + "."));
        } catch (IOException e) {
            throw Errors.badRequest("The body cannot be read as text. Send UTF-8.");
        }
    }
}
