package dev.twofactor.it.realm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.http.RelyingApp;
import dev.twofactor.it.support.Http;
import dev.twofactor.it.support.Json;
import java.util.List;

/** A second realm that is a realm's identity provider. */
public record OutsideProvider(TestRealm inside, TestRealm outside) {
    public static final String ALIAS = "outside";

    public static OutsideProvider of(TestRealm inside) {
        TestRealm outside = TestRealm.create(inside.server(), inside.name() + "-outside");
        outside.createClient("inside", "redirectUris", List.of(inside.url() + "/broker/" + ALIAS + "/endpoint"));
        JsonNode config = Json.of(
                "clientId",
                "inside",
                "clientSecret",
                RelyingApp.secretOf("inside"),
                "clientAuthMethod",
                "client_secret_post",
                "authorizationUrl",
                outside.app().endpoint("auth"),
                "tokenUrl",
                outside.app().endpoint("token"),
                "defaultScope",
                "openid");
        inside.admin()
                .post(
                        "/identity-provider/instances",
                        Json.of("alias", ALIAS, "providerId", "oidc", "enabled", true, "config", config))
                .ok();
        return new OutsideProvider(inside, outside);
    }

    /** The same over SAML. Users are known by their id there, as over OIDC. */
    public static OutsideProvider overSaml(TestRealm inside) {
        TestRealm outside =
                TestRealm.create(inside.server(), inside.name() + "-outside").install();
        outside.admin()
                .post(
                        "/clients",
                        Json.of(
                                "clientId",
                                inside.url(),
                                "protocol",
                                "saml",
                                "redirectUris",
                                List.of(inside.url() + "/broker/" + ALIAS + "/endpoint"),
                                "attributes",
                                Json.of("saml.client.signature", "false"),
                                "protocolMappers",
                                List.of(Json.of(
                                        "name",
                                        "id",
                                        "protocol",
                                        "saml",
                                        "protocolMapper",
                                        "saml-user-property-mapper",
                                        "config",
                                        Json.of("user.attribute", "id", "attribute.name", "id")))))
                .ok();
        String certificate = Http.get(outside.url() + "/protocol/saml/descriptor")
                .body()
                .replaceFirst("(?s).*?X509Certificate>([^<]+)<.*", "$1");
        JsonNode config = Json.of(
                "entityId",
                inside.url(),
                "singleSignOnServiceUrl",
                outside.url() + "/protocol/saml",
                "signingCertificate",
                certificate,
                "principalType",
                "ATTRIBUTE",
                "principalAttribute",
                "id",
                "postBindingResponse",
                "true");
        inside.admin()
                .post(
                        "/identity-provider/instances",
                        Json.of("alias", ALIAS, "providerId", "saml", "enabled", true, "config", config))
                .ok();
        return new OutsideProvider(inside, outside);
    }

    /** An account there with the user's name and address, which Keycloak offers to link to theirs. */
    public TestUser twinOf(TestUser user) {
        return outside.createUser("username", user.username());
    }

    public Page signIn(Browser browser, TestUser person) {
        return browser.login(person, "kc_idp_hint", ALIAS);
    }

    /** Links a new account there to the user, as an admin, and returns it. */
    public TestUser link(TestUser user) {
        TestUser person = outside.createUser();
        user.admin()
                .post("/federated-identity/" + ALIAS, Json.of("userId", person.id(), "userName", person.username()))
                .ok();
        return person;
    }

    public void checkSignatures(boolean on) {
        String path = "/identity-provider/instances/" + ALIAS;
        JsonNode provider = inside.admin().get(path).ok().json();
        provider.withObjectProperty("config")
                .put("validateSignature", on + "")
                .put("useJwksUrl", "true")
                .put("jwksUrl", outside.app().endpoint("certs"));
        inside.admin().put(path, provider).ok();
    }

    /** An empty alias is none. */
    public void bind(String firstLoginFlow, String postLoginFlow) {
        String path = "/identity-provider/instances/" + ALIAS;
        ObjectNode provider = (ObjectNode) inside.admin().get(path).ok().json();
        provider.put("firstBrokerLoginFlowAlias", firstLoginFlow).put("postBrokerLoginFlowAlias", postLoginFlow);
        inside.admin().put(path, provider).ok();
    }
}
