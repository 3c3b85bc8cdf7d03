package dev.twofactor.it.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.Rest;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Reply;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AdminPermissionsIT extends RealmTest {
    private Api api;
    private TestUser user;
    private String device;
    private String plain;
    private String viewer;
    private String foreigner;

    @BeforeAll
    void prepare() {
        api = Api.of(realm.update("accessTokenLifespan", 3600).install().useTwilio());
        user = realm.createUser();
        device = realm.addDevice(user, "method", "call", "phone", Numbers.mobile())
                .get("id")
                .asText();
        plain = realm.createUser().accessToken();
        viewer = admin("view-realm", "view-users").accessToken();
        foreigner = TestRealm.create()
                .update("accessTokenLifespan", 3600)
                .createUser()
                .grantClientRoles("realm-management", "realm-admin")
                .accessToken();
    }

    static List<OpenApi.Operation> operations() {
        return OpenApi.operations();
    }

    @ParameterizedTest
    @MethodSource("operations")
    void routeRefusesThoseWithoutThePermission(OpenApi.Operation operation) {
        call("", operation).expect(401);
        call(foreigner, operation).expect(403);
        assertThat(Api.cause(call(plain, operation), 403)).isNotEmpty();
        call(viewer, operation).expect(operation.method().equals("GET") ? 200 : 403);

        assertThat(realm.status(user).at("/devices/0/id").asText()).isEqualTo(device);
    }

    @Test
    void rolesForUsersAndForTheRealmDoNotStandInForEachOther() {
        String helpDesk = admin("manage-users").accessToken();
        String operator = admin("manage-realm").accessToken();
        for (OpenApi.Operation operation : OpenApi.operations()) {
            if (!operation.template().matches("/import.*|/access|/users/methods")) {
                boolean aboutUsers = operation.template().matches("/users.*|/summary");
                TestUser target = realm.createUser();
                String id = realm.addDevice(target, "method", "email").get("id").asText();
                String path = operation.path(target.id(), id) + operation.query();

                api.as(aboutUsers ? operator : helpDesk)
                        .send(operation.method(), path, operation.exampleBody())
                        .expect(403);
                api.as(aboutUsers ? helpDesk : operator)
                        .send(operation.method(), path, operation.exampleBody())
                        .ok();
            }
        }
    }

    @Test
    void onlyThoseWhoMaySearchLearnThatAnIdIsUnknown() {
        api.as(plain).get("/users/nobody").expect(403);
        assertThat(Api.cause(api.as(viewer).get("/users/nobody"), 404)).contains("no user");
    }

    @Test
    void searchingWithoutViewingShowsNobody() {
        Api searcher = api.as(admin("query-users").accessToken());

        assertThat(searcher.get("/users").list()).isEmpty();
        assertThat(searcher.get("/users?username=" + user.username()).list()).isEmpty();
        searcher.get("/summary").expect(403);
    }

    @Test
    void doctorNamesAdminsOnlyToThoseWhoMayViewThem() {
        TestUser operator =
                realm.createUser("username", "aaa-operator").grantClientRoles("realm-management", "view-realm");

        assertThat(api.as(viewer).finding("admin-without-device")).contains("aaa-operator");
        assertThat(api.as(operator.accessToken()).finding("admin-without-device"))
                .endsWith("no device.");
    }

    @Test
    void fineGrainedPermissionsLimitAHelpDeskToItsUsers() {
        TestRealm fine = TestRealm.create().update("adminPermissionsEnabled", true);
        TestUser helpDesk = fine.createUser().grantClientRoles("realm-management", "query-users");
        TestUser hidden = fine.createUser("username", "a-hidden");
        TestUser managed = fine.createUser("username", "b-managed").joinGroup("branch");
        TestUser viewed = fine.createUser("username", "c-viewed");
        Rest rules = fine.admin().under("/clients/" + fine.idOfClient("admin-permissions") + "/authz/resource-server");
        rules.post("/policy/user", Json.of("name", "desk", "users", List.of(helpDesk.id())))
                .ok();
        String group =
                fine.admin().get("/group-by-path/branch").json().get("id").asText();
        permit(rules, "Groups", group, "view-members", "manage-members");
        permit(rules, "Users", viewed.id(), "view");
        Api desk = Api.of(fine).as(helpDesk.accessToken());

        assertThat(desk.get("/users").json().findValuesAsText("username")).containsExactly("b-managed", "c-viewed");
        assertThat(desk.get("/users?first=1&max=1").json().findValuesAsText("username"))
                .containsExactly("c-viewed");
        assertThat(desk.get("/users?username=a-hidden").list()).isEmpty();
        desk.get("/summary").expect(403);
        desk.get("/users/" + hidden.id()).expect(403);
        desk.get("/users/" + viewed.id()).ok();
        desk.delete("/users/" + viewed.id()).expect(403);
        desk.post("/users/" + managed.id() + "/devices", Json.of("method", "email"))
                .expect(201);
        desk.delete("/users/" + managed.id()).expect(204);
    }

    private static void permit(Rest rules, String type, String resource, String... scopes) {
        rules.post(
                        "/permission/scope",
                        Json.of(
                                "name",
                                type,
                                "resourceType",
                                type,
                                "resources",
                                List.of(resource),
                                "scopes",
                                scopes,
                                "policies",
                                List.of("desk")))
                .ok();
    }

    private TestUser admin(String... roles) {
        return realm.createUser().grantClientRoles("realm-management", roles);
    }

    private Reply call(String token, OpenApi.Operation operation) {
        return api.as(token)
                .send(
                        operation.method(),
                        operation.path(user.id(), device) + operation.query(),
                        operation.exampleBody());
    }
}
