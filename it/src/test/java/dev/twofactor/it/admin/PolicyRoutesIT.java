package dev.twofactor.it.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.cli.Cli;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyRoutesIT extends RealmTest {
    private Api api;

    @BeforeAll
    void prepare() {
        api = Api.of(realm.install());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "[{'methods':['pigeon']}] | has the method pigeon",
                "[{'methods':['backup']}] | needs a method beside",
                "[{'methods':['totp']},{'admins':true,'methods':['webauthn']}] | shares no method",
                "[{'maxage':5}] | unknown field maxage",
                "[{ | is not JSON"
            })
    void rulesThatNobodyCanMeetAreRefused(String rules, String cause) {
        assertThat(Api.cause(api.settings("rules", rules.replace('\'', '"')), 400))
                .contains(cause);
    }

    @Test
    void rulesMayBeSentAsJson() {
        realm.rules("{'name':'First'}");
        api.send("PUT", "/settings", "{\"rules\": [{\"name\": \"All\", \"methods\": [\"sms\"]}]}")
                .ok();

        assertThat(api.get("/users/" + realm.createUser().id() + "/explain?client=app")
                        .ok()
                        .json()
                        .at("/rules/0")
                        .asText())
                .isEqualTo("All");
        assertThat(api.finding("rule-unmeetable")).contains("All");
    }

    @Test
    void doctorWarnsOfABlockThatCoversTheServer() {
        realm.settings("exempt-networks", "127.0.0.0/8, 198.51.100.0/24");

        assertThat(api.finding("exempt-network-proxy")).contains("127.0.0.0/8").doesNotContain("198.51");
    }

    @Test
    void aPassHasLimitsAndNobodyIssuesTheirOwn() {
        TestUser desk = realm.createUser().grantClientRoles("realm-management", "manage-users");
        TestUser user = realm.createUser();
        Api asDesk = api.as(desk.accessToken());

        asDesk.post("/users/" + desk.id() + "/pass", "{}").expect(403);
        assertThat(Api.cause(asDesk.post("/users/" + user.id() + "/pass", Json.of("lifetime", 2_592_001)), 400))
                .contains("lifetime");
        long expires = asDesk.post("/users/" + user.id() + "/pass", "{}")
                .ok()
                .json()
                .get("expires")
                .asLong();
        assertThat(expires - System.currentTimeMillis()).isBetween(3_500_000L, 3_600_000L);
        assertThat(asDesk.get("/users/" + user.id()).json().get("passExpires").asLong())
                .isEqualTo(expires);
        asDesk.delete("/users/" + user.id() + "/pass").ok();
        asDesk.get("/users/" + user.id() + "/explain?client=nowhere").expect(404);
    }

    @Test
    void theCommandLineIssuesAndExplains() {
        TestUser user = realm.createUser();
        Cli cli = Cli.asClient(realm);

        String pass =
                cli.run("pass", user.username(), "--lifetime", "600").lines().get(0);

        assertThat(cli.run("explain", user.username(), "app").expect(0).out()).contains("ask", "temporary pass");
        realm.login(user).submit("code", pass).expect("welcome");
    }
}
