package dev.twofactor.it.realm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.it.http.Login;
import dev.twofactor.it.support.Json;
import java.util.List;

/** A user, and what an admin can do to them with stock Keycloak. */
public record TestUser(TestRealm realm, String id, String username, String password, String email) implements Login {
    public static final String PASSWORD = "correct-horse";

    /** Admin REST under {@code /users/{id}}. */
    public Rest admin() {
        return realm.admin().under("/users/" + id);
    }

    public JsonNode representation() {
        return admin().get("").ok().json();
    }

    public TestUser update(Object... fields) {
        ObjectNode changed = ((ObjectNode) representation()).setAll(Json.of(fields));
        admin().put("", changed).ok();
        return new TestUser(
                realm,
                id,
                changed.get("username").asText(),
                password,
                changed.path("email").asText());
    }

    public TestUser require(String... requiredActions) {
        return update("requiredActions", requiredActions);
    }

    public TestUser resetPassword(String newPassword) {
        admin().put("/reset-password", Json.of("type", "password", "value", newPassword, "temporary", false))
                .ok();
        return withPassword(newPassword);
    }

    /** The same user typing another password. Nothing changes on the server. */
    public TestUser withPassword(String typed) {
        return new TestUser(realm, id, username, typed, email);
    }

    /** Grants a realm role, creating it if need be. */
    public TestUser grantRole(String role) {
        if (realm.admin().get("/roles/" + role).status() == 404) {
            realm.admin().post("/roles", Json.of("name", role)).ok();
        }
        admin().post(
                        "/role-mappings/realm",
                        List.of(realm.admin().get("/roles/" + role).ok().json()))
                .ok();
        return this;
    }

    /** For example {@code grantClientRoles("realm-management", "view-users")}. */
    public TestUser grantClientRoles(String clientId, String... roles) {
        String client = "/clients/" + realm.idOfClient(clientId);
        for (String role : roles) {
            List<JsonNode> mapping =
                    List.of(realm.admin().get(client + "/roles/" + role).ok().json());
            // Keycloak's cache of composite roles can fail a request that races another.
            if (admin().post("/role-mappings" + client, mapping).status() != 204) {
                admin().post("/role-mappings" + client, mapping).ok();
            }
        }
        return this;
    }

    /** Joins a top-level group, creating it if need be. */
    public TestUser joinGroup(String group) {
        if (realm.admin().get("/group-by-path/" + group).status() == 404) {
            realm.admin().post("/groups", Json.of("name", group)).ok();
        }
        admin().put(
                        "/groups/"
                                + realm.admin()
                                        .get("/group-by-path/" + group)
                                        .ok()
                                        .json()
                                        .get("id")
                                        .asText(),
                        null)
                .ok();
        return this;
    }

    public List<JsonNode> links() {
        return admin().get("/federated-identity").list();
    }

    public void signOut() {
        admin().post("/logout").ok();
    }

    public List<JsonNode> sessions() {
        return admin().get("/sessions").list();
    }

    public List<JsonNode> credentials() {
        return admin().get("/credentials").list();
    }

    public List<String> credentialTypes() {
        return credentials().stream()
                .map(credential -> credential.get("type").asText())
                .toList();
    }

    /** Stores a credential of any type exactly as given, as an import would. */
    public TestUser addCredential(String type, String label, String credentialData, String secretData) {
        JsonNode credential =
                Json.of("type", type, "userLabel", label, "credentialData", credentialData, "secretData", secretData);
        return update("credentials", List.of(credential));
    }

    /** Gives the user Keycloak's own {@code otp} credential, and returns their authenticator app. */
    public Generator addTotp() {
        return addOtp(Generator.random(), "totp");
    }

    public Generator addHotp() {
        return addOtp(Generator.random(), "hotp");
    }

    /** The type is {@code totp} or {@code hotp}. */
    public Generator addOtp(Generator generator, String type) {
        ObjectNode data = Json.of("subType", type, "digits", generator.digits(), "period", generator.period());
        data.put("counter", 0).put("algorithm", generator.algorithm()).put("secretEncoding", "BASE32");
        String label = "App " + (credentials().size());
        addCredential(
                "otp",
                label,
                data.toString(),
                Json.of("value", generator.base32()).toString());
        return generator;
    }

    /** The brute-force detector's record: {@code numFailures}, {@code disabled} and so on. */
    public JsonNode bruteForce() {
        return realm.admin()
                .get("/attack-detection/brute-force/users/" + id)
                .ok()
                .json();
    }

    /** A token for REST calls as this user, through the password grant. */
    public String accessToken() {
        return realm.passwordGrant(this).tokens().accessToken();
    }

    @Override
    public String toString() {
        return username;
    }
}
