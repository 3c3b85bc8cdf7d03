package dev.twofactor.admin.users;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.twofactor.method.Can;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.settings.Settings;
import dev.twofactor.text.Words;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;

/** A method that the server has, and what an admin must give to add a device of it. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record MethodStatus(
        String id,
        String name,
        boolean fallback,
        boolean addedByAdmin,
        Can.BeAddedByAdmin.@Nullable Field field,
        @Nullable String lacks) {
    static MethodStatus of(Method method, Words words, KeycloakSession session) {
        return new MethodStatus(
                method.id(),
                words.say(method.nameKey()),
                Methods.isFallback(method),
                method instanceof Can.BeAddedByAdmin,
                method instanceof Can.BeAddedByAdmin added ? added.adminField().orElse(null) : null,
                method.lacks(session.getContext().getRealm(), Settings.of(session))
                        .orElse(null));
    }
}
