package dev.twofactor.it.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.http.RelyingApp;
import dev.twofactor.it.realm.OutsideProvider;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.Rest;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.server.KeycloakProcess;
import dev.twofactor.it.server.KeycloakServer;
import dev.twofactor.it.support.Http;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Pairs;
import dev.twofactor.it.support.Reply;
import dev.twofactor.it.support.Unchecked;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** The protocols and permissions that most servers leave off. */
@Isolated
@Tag("full")
class OptionalFeaturesIT {
    private static KeycloakProcess server;
    private static TestRealm realm;

    @BeforeAll
    static void start() {
        server = KeycloakServer.named("optional-features")
                .buildOption("features", "docker,admin-fine-grained-authz:v1")
                .option("spi-login-protocol--openid-connect--allow-client-initiated-account-linking", true)
                .start();
        realm = TestRealm.create(server, "optional");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void dockerTakesAPasswordAloneOnlyFromUsersWithNoDevice() {
        realm.admin()
                .post("/clients", Json.of("clientId", "registry", "protocol", "docker-v2"))
                .ok();
        URI token = URI.create(realm.url() + "/protocol/docker-v2/auth?service=registry");

        Predicate<TestUser> getsIn =
                user -> send(Http.request(token), user).body().contains("\"token\"");
        assertGateCloses(getsIn);
        assertInstallCloses("docker-bypass", getsIn);
    }

    @Test
    void samlEcpTakesAPasswordAloneOnlyFromUsersWithNoDevice() {
        Map<String, String> attributes = Map.of(
                "saml.allow.ecp.flow",
                "true",
                "saml.client.signature",
                "false",
                "saml.server.signature",
                "false",
                "saml_assertion_consumer_url_post",
                RelyingApp.callback());
        realm.admin()
                .post(
                        "/clients",
                        Json.of(
                                "clientId",
                                "ecp",
                                "protocol",
                                "saml",
                                "attributes",
                                attributes,
                                "redirectUris",
                                List.of(RelyingApp.callback())))
                .ok();
        String envelope = """
                <s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>\
                <p:AuthnRequest xmlns:p="urn:oasis:names:tc:SAML:2.0:protocol" ID="id1" Version="2.0" IssueInstant="%s">\
                <a:Issuer xmlns:a="urn:oasis:names:tc:SAML:2.0:assertion">ecp</a:Issuer>\
                </p:AuthnRequest></s:Body></s:Envelope>""".formatted(Instant.now());

        Predicate<TestUser> getsIn = user -> {
            HttpRequest.Builder request = Http.request(URI.create(realm.url() + "/protocol/saml"))
                    .header("Content-Type", "text/xml")
                    .POST(HttpRequest.BodyPublishers.ofString(envelope));
            return send(request, user).body().contains("AuthnStatement");
        };
        assertGateCloses(getsIn);
        assertInstallCloses("saml-ecp-bypass", getsIn);
    }

    @Test
    void deprecatedLinkNeedsAFreshFactor() {
        OutsideProvider provider = OutsideProvider.of(realm);
        realm.install().useTwilio().settings("remember-age", 3600, "resend-cooldown", 0, "notify", false);
        PhoneUser user = PhoneUser.in(realm);

        Page refused = startDeprecatedLink(user.rememberedBrowser().login(user))
                .enterPassword(provider.outside().createUser());

        assertThat(refused.text()).contains("Nothing was changed");
        assertThat(user.user().links()).isEmpty();
        startDeprecatedLink(user.signIn()).enterPassword(provider.outside().createUser());
        assertThat(user.user().links()).hasSize(1);
    }

    @Test
    void firstVersionOfFineGrainedPermissionsLimitsAHelpDeskToItsGroup() {
        TestUser helpDesk = realm.createUser().grantClientRoles("realm-management", "query-users");
        TestUser hidden = realm.createUser("username", "a-hidden");
        TestUser member = realm.createUser("username", "b-member").joinGroup("branch");
        String group =
                realm.admin().get("/group-by-path/branch").json().get("id").asText();
        JsonNode scopes = realm.admin()
                .put("/groups/" + group + "/management/permissions", Json.of("enabled", true))
                .ok()
                .json();
        Rest rules = realm.admin().under("/clients/" + realm.idOfClient("realm-management") + "/authz/resource-server");
        rules.post("/policy/user", Json.of("name", "desk", "users", List.of(helpDesk.id())))
                .ok();
        for (String scope : List.of("view-members", "manage-members")) {
            String permission = "/permission/scope/"
                    + scopes.get("scopePermissions").get(scope).asText();
            rules.put(
                            permission,
                            ((ObjectNode) rules.get(permission).json()).setAll(Json.of("policies", List.of("desk"))))
                    .ok();
        }
        Api desk = Api.of(realm).as(helpDesk.accessToken());

        assertThat(desk.get("/users?max=1").json().findValuesAsText("username")).containsExactly("b-member");
        desk.delete("/users/" + hidden.id()).expect(403);
        desk.delete("/users/" + member.id()).expect(204);
    }

    private static void assertInstallCloses(String finding, Predicate<TestUser> getsIn) {
        Api api = Api.of(realm);
        TestUser enrolled = realm.createUser();
        enrolled.addTotp();
        api.uninstall();
        assertThat(api.errors()).contains(finding);
        assertThat(enrolled).matches(getsIn);

        api.install();

        assertThat(api.errors()).isEmpty();
        assertThat(enrolled).matches(getsIn.negate());
        assertThat(realm.createUser()).matches(getsIn);
    }

    /** With no step of ours in the protocol's flow. */
    private static void assertGateCloses(Predicate<TestUser> getsIn) {
        Api api = Api.of(realm);
        TestUser enrolled = realm.createUser();
        enrolled.addTotp();
        api.install();
        api.uninstall();
        realm.flows().updateRequiredAction("two-factor-gate", "enabled", true);
        try {
            assertThat(enrolled).matches(getsIn.negate());
            assertThat(realm.createUser()).matches(getsIn);
        } finally {
            realm.flows().updateRequiredAction("two-factor-gate", "enabled", false);
        }
    }

    private static Page startDeprecatedLink(Page signedIn) {
        String session = signedIn.tokens().accessClaims().get("sid").asText();
        byte[] hash = Unchecked.get(() -> MessageDigest.getInstance("SHA-256")
                .digest(("n" + session + "app" + OutsideProvider.ALIAS).getBytes(StandardCharsets.UTF_8)));
        return signedIn.browser()
                .get(realm.url() + "/broker/" + OutsideProvider.ALIAS + "/link?"
                        + Pairs.encode(Map.of(
                                "client_id",
                                "app",
                                "redirect_uri",
                                RelyingApp.callback(),
                                "nonce",
                                "n",
                                "hash",
                                Base64.getUrlEncoder().withoutPadding().encodeToString(hash))));
    }

    private static Reply send(HttpRequest.Builder request, TestUser user) {
        byte[] login = (user.username() + ":" + user.password()).getBytes(StandardCharsets.UTF_8);
        Reply reply = Http.send(
                request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login)));
        assertThat(reply.status()).as("%s", reply).isLessThan(500);
        return reply;
    }
}
