package dev.twofactor.admin.users;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.twofactor.method.Can;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.text.Words;
import org.jspecify.annotations.Nullable;

/** A method that the server has, and what an admin must give to add a device of it. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record MethodStatus(
        String id, String name, boolean fallback, boolean addedByAdmin, Can.BeAddedByAdmin.@Nullable Field field) {
    static MethodStatus of(Method method, Words words) {
        return new MethodStatus(
                method.id(),
                words.say(method.nameKey()),
                Methods.isFallback(method),
                method instanceof Can.BeAddedByAdmin,
                method instanceof Can.BeAddedByAdmin added ? added.adminField().orElse(null) : null);
    }
}
