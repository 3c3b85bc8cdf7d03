package dev.twofactor.importfile;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One object of a Django dump, cut down to the fields that an import reads. Every value is text; null is empty.
 *
 * @param pk empty where the dump has natural primary keys
 * @param owner the name in the field {@code user}, where the dump has natural foreign keys, and otherwise empty
 */
public record DumpRecord(String model, String pk, String owner, Map<String, String> fields) {
    /** Longer values are cut to one more than this, so that they can be told from values that fit. */
    public static final int MAX_VALUE_LENGTH = 4096;

    public static final String TOKEN_SET = "otp_static.staticdevice";
    public static final String TOKEN = "otp_static.statictoken";

    public String field(String name) {
        return fields.getOrDefault(name, "");
    }

    /** A site can have a user model of its own, under any name. They all have these two fields, as do their histories. */
    @JsonIgnore
    public boolean isUser() {
        return model.equals("auth.user")
                || (fields.containsKey("password")
                        && fields.containsKey("last_login")
                        && !fields.containsKey("history_date"));
    }

    /** Any device of django-otp, whether or not it can be imported. A site's own model must show some sign of being one. */
    @JsonIgnore
    public boolean isDevice() {
        return model.matches("(otp_|two_factor|phonenumber\\.).*device")
                || (fields.keySet().containsAll(List.of("confirmed", "user", "name"))
                        && (model.matches(".*(otp|mfa|2fa|factor|sms|yubi|u2f|fido|webauthn|duo|authy).*")
                                || Stream.of(
                                                "key",
                                                "secret",
                                                "token",
                                                "number",
                                                "public_key",
                                                "throttling_failure_count",
                                                "last_used_at")
                                        .anyMatch(fields::containsKey)));
    }

    @JsonIgnore
    public boolean isConfirmed() {
        return Set.of("true", "1").contains(Names.fold(field("confirmed")));
    }

    /** The name of the user that this is or belongs to, where the record itself holds it. */
    public Optional<String> userName(String nameField) {
        String field = !nameField.isEmpty() ? nameField : fields.containsKey("username") ? "username" : "email";
        return Optional.of(Names.clean(isUser() ? field(field) : owner)).filter(name -> !name.isEmpty());
    }

    /** Names the record in a report. */
    public String source() {
        return pk.isEmpty() ? model : model + " " + pk;
    }

    /** Leaves the fields out, since they hold secrets. */
    @Override
    public String toString() {
        return source();
    }
}
