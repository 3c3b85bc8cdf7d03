package dev.twofactor.importfile;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The syntax of {@code manage.py dumpdata}: a JSON list of objects, or one object a line. */
final class DumpJson {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();
    private static final Pattern ZERO_FRACTION = Pattern.compile("\\.0+$");
    private static final Set<String> WANTED = Set.of(("username email first_name last_name password last_login"
                    + " is_active active enabled is_enabled disabled is_disabled blocked is_blocked suspended is_suspended secret throttling_failure_count last_used_at is_staff is_superuser date_joined history_date user name confirmed key step t0 digits"
                    + " drift last_t tolerance counter device token number method public_id public_key key_handle sign_count")
            .split(" "));

    private final TextFile text;
    private final JsonParser parser;
    private final String nameField;
    private boolean started;
    private String owner = "";

    DumpJson(TextFile text, String nameField) throws IOException {
        this.text = text;
        this.parser = JSON.createParser(text);
        this.nameField = nameField;
    }

    /** The next item, with an empty model if it is none of Django's, or null at the end. */
    @Nullable
    DumpRecord next() throws IOException {
        try {
            JsonToken token = parser.nextToken();
            if (!started && token == null) {
                throw new UnreadableFileException("The file is empty. Did manage.py dumpdata fail?");
            }
            started = true;
            while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
                token = parser.nextToken();
            }
            if (token == null) {
                return null;
            }
            return token == JsonToken.START_OBJECT ? record() : new DumpRecord("", "", "", Map.of());
        } catch (StreamConstraintsException e) {
            throw new FileTooLargeException("A value " + place() + " is too long or nested too deeply.");
        } catch (JsonProcessingException e) {
            // Jackson's own message quotes the file, which holds secrets.
            throw new UnreadableFileException(syntaxError(String.valueOf(e.getOriginalMessage())));
        }
    }

    private String syntaxError(String cause) {
        if (cause.contains("end-of-input")) {
            return "The file is cut short: its JSON stops " + place() + ". Export it again.";
        }
        return "The file is not valid JSON " + place()
                + ". It must hold the output of manage.py dumpdata --format json and nothing else."
                + text.guess().map(guess -> " " + guess).orElse("");
    }

    private String place() {
        return "at line " + parser.currentLocation().getLineNr() + ", column "
                + parser.currentLocation().getColumnNr();
    }

    private DumpRecord record() throws IOException {
        String model = "";
        String pk = "";
        Map<String, String> fields = new HashMap<>();
        owner = "";
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            if (key.equals("model")) {
                model = Names.clean(scalar()).toLowerCase(Locale.ROOT);
            } else if (key.equals("pk")) {
                pk = scalar();
            } else if (key.equals("fields") && value == JsonToken.START_OBJECT) {
                readFields(fields);
            } else {
                parser.skipChildren();
            }
        }
        return new DumpRecord(model, pk, owner, fields);
    }

    private void readFields(Map<String, String> fields) throws IOException {
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            if (key.equals("user") && value == JsonToken.START_ARRAY) {
                owner = naturalKey();
                fields.put(key, "");
            } else if (WANTED.contains(key) || key.equals(nameField)) {
                fields.put(key, scalar());
            } else {
                parser.skipChildren();
            }
        }
    }

    /** A key of several parts, such as tenant and name, names no Keycloak user. */
    private String naturalKey() throws IOException {
        String name = "";
        int parts = 0;
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            name = scalar();
            parts++;
        }
        return parts == 1 ? name : "";
    }

    private String scalar() throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.VALUE_NULL || token.isStructStart()) {
            parser.skipChildren();
            return "";
        }
        String value = parser.getText();
        if (token == JsonToken.VALUE_NUMBER_FLOAT) {
            return ZERO_FRACTION.matcher(value).replaceFirst("");
        }
        return value.substring(0, Math.min(value.length(), DumpRecord.MAX_VALUE_LENGTH + 1));
    }

    static byte[] write(List<DumpRecord> records) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            json.writeStartArray();
            json.writeStartObject();
            json.writeStringField("model", DjangoDump.PART);
            json.writeEndObject();
            for (DumpRecord record : records) {
                json.writeStartObject();
                json.writeStringField("model", record.model());
                json.writeStringField("pk", record.pk());
                json.writeObjectFieldStart("fields");
                for (Map.Entry<String, String> field : record.fields().entrySet()) {
                    json.writeFieldName(field.getKey());
                    if (field.getKey().equals("user") && !record.owner().isEmpty()) {
                        json.writeArray(new String[] {record.owner()}, 0, 1);
                    } else {
                        json.writeString(field.getValue());
                    }
                }
                json.writeEndObject();
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        return bytes.toByteArray();
    }
}
