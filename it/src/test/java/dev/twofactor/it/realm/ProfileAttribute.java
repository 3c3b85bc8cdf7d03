package dev.twofactor.it.realm;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.it.support.Json;
import java.util.List;
import java.util.Map;

/** An attribute in a realm's user profile. */
public record ProfileAttribute(TestRealm realm, String name) {
    /** With no editor, it is not declared. An empty policy leaves unmanaged attributes off. */
    public void declare(String unmanagedPolicy, String... editors) {
        ObjectNode profile =
                (ObjectNode) realm.admin().get("/users/profile").ok().json();
        ArrayNode attributes = profile.withArrayProperty("attributes");
        attributes.removeIf(attribute -> attribute.get("name").asText().equals(name));
        if (editors.length > 0) {
            attributes.add(Json.of(
                    "name", name, "permissions", Json.of("view", List.of("admin", "user"), "edit", List.of(editors))));
        }
        realm.admin()
                .put(
                        "/users/profile",
                        profile.put("unmanagedAttributePolicy", unmanagedPolicy.isEmpty() ? null : unmanagedPolicy))
                .ok();
    }

    public TestUser set(TestUser user, String value) {
        return user.update("attributes", Map.of(name, List.of(value)));
    }
}
