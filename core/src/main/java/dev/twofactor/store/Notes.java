package dev.twofactor.store;

import java.io.IOException;
import java.util.Optional;
import org.keycloak.models.UserModel;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.keycloak.util.JsonSerialization;

/** What a login remembers between requests. Each note is the user's, since a login can change users halfway. */
public final class Notes {
    private final AuthenticationSessionModel authSession;
    private final String prefix;

    public Notes(AuthenticationSessionModel authSession, UserModel user) {
        this.authSession = authSession;
        this.prefix = "two-factor." + user.getId() + ".";
    }

    public Optional<String> get(String name) {
        return Optional.ofNullable(authSession.getAuthNote(prefix + name));
    }

    public boolean has(String name) {
        return get(name).isPresent();
    }

    public void set(String name, String value) {
        authSession.setAuthNote(prefix + name, value);
    }

    public void mark(String name) {
        set(name, "true");
    }

    public void remove(String name) {
        authSession.removeAuthNote(prefix + name);
    }

    public <T> Optional<T> read(String name, Class<T> type) {
        return get(name).map(json -> {
            try {
                return JsonSerialization.readValue(json, type);
            } catch (IOException e) {
                // Without its cause, which quotes the note.
                throw new IllegalStateException("The login's note " + name + " is unreadable");
            }
        });
    }

    public void write(String name, Object value) {
        set(name, JsonSerialization.mapper.valueToTree(value).toString());
    }
}
