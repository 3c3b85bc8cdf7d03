package dev.twofactor.method;

import dev.twofactor.spi.Internal;
import dev.twofactor.spi.SupportedSpi;
import jakarta.ws.rs.HttpMethod;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.keycloak.http.HttpRequest;
import org.keycloak.models.KeycloakSession;

/** The fields of a posted form. */
@SupportedSpi
public final class Form {
    /** Longer than anything a field may hold, so a cut value is still refused, and cheaply. */
    private static final int LONGEST = 8192;

    private final Map<String, List<String>> fields;

    private Form(Map<String, List<String>> fields) {
        this.fields = fields;
    }

    @Internal
    public static Form empty() {
        return new Form(Map.of());
    }

    public static Form of(KeycloakSession session) {
        HttpRequest request = session.getContext().getHttpRequest();
        return new Form(
                HttpMethod.POST.equals(request.getHttpMethod()) ? request.getDecodedFormParameters() : Map.of());
    }

    public boolean has(String name) {
        return fields.containsKey(name);
    }

    /** Empty if the field is missing. */
    public String text(String name) {
        List<String> values = fields.getOrDefault(name, List.of());
        String value = values.isEmpty() ? "" : Objects.requireNonNullElse(values.get(0), "");
        return value.length() > LONGEST ? value.substring(0, LONGEST) : value;
    }

    public boolean isTicked(String name) {
        return has(name) && !Set.of("", "off", "false", "0").contains(text(name));
    }
}
