package dev.twofactor.admin.imports;

import dev.twofactor.admin.rest.Errors;
import dev.twofactor.admin.rest.JsonBody;
import dev.twofactor.importfile.Capacity;
import dev.twofactor.importfile.Encoding;
import dev.twofactor.importfile.TokenFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Optional;

/** The body of {@code /import/tokens}: a list as it is, or JSON that holds a file and what goes with it. */
final class TokenUpload {
    private TokenUpload() {}

    static TokenFile read(InputStream body, Encoding encoding) throws IOException {
        byte[] bytes = body.readNBytes(JsonBody.LARGEST_UPLOAD + 1);
        Capacity.REQUEST.require(bytes.length);
        if (!new String(bytes, 0, Math.min(bytes.length, 100), StandardCharsets.UTF_8)
                .strip()
                .startsWith("{")) {
            return TokenFile.read(
                    new ByteArrayInputStream(bytes),
                    encoding,
                    new TokenFile.Companions(Optional.empty(), "", ""),
                    Capacity.REQUEST);
        }
        JsonBody json = JsonBody.upload(bytes).allowing("file", "users", "key", "passphrase");
        return TokenFile.read(
                decoded("file", json.requiredText("file")),
                encoding,
                new TokenFile.Companions(
                        json.text("users").map(users -> decoded("users", users)),
                        json.text("key").orElse(""),
                        json.text("passphrase").orElse("")),
                Capacity.REQUEST);
    }

    private static InputStream decoded(String field, String base64) {
        try {
            return new ByteArrayInputStream(Base64.getDecoder().decode(base64.replaceAll("\\s", "")));
        } catch (IllegalArgumentException e) {
            throw Errors.badRequest("The field " + field + " must be a file in base64.");
        }
    }
}
