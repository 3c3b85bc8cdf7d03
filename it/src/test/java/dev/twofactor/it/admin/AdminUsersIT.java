package dev.twofactor.it.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.it.http.Browser;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Reply;
import dev.twofactor.it.support.Wait;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdminUsersIT extends RealmTest {
    private Api api;
    private TestUser user;
    private String path;

    @BeforeAll
    void install() {
        api = Api.of(realm.update("bruteForceProtected", true).install().useTwilio());
    }

    @BeforeEach
    void newUser() {
        user = realm.createUser();
        path = "/users/" + user.id();
    }

    @Test
    void statusListsDevicesMaskedWithTheDefaultFirst() {
        assertThat(status().get("enabled").asBoolean()).isFalse();
        add("method", "call", "phone", " +41 (52) 420-42-42 ").expect(201);
        add("method", "email").expect(201);
        user.addTotp();
        JsonNode key = add("method", "YubiKey", "publicId", "CCCCCCBCGUJH", "label", "Desk <b>key</b>", "default", true)
                .json();

        JsonNode status = status();
        assertThat(key.get("default").asBoolean()).isTrue();
        assertThat(status.get("enabled").asBoolean()).isTrue();
        assertThat(status.findValuesAsText("method")).containsExactly("yubikey", "call", "email", "totp");
        assertThat(status.findValuesAsText("default")).containsExactly("true", "false", "false", "false");
        assertThat(status.findValuesAsText("label")).startsWith("Desk <b>key</b>", "+41 ** *** ** 42");
        assertThat(status.toString()).doesNotContain("4204242", user.email());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}                                                         | method is missing
            {"method": "totp"}                                         | must be sms, call, whatsapp, email or yubikey
            {"method": "sms"}                                          | phone is missing
            {"method": "sms", "phone": 31612345678}                    | phone must be a string
            {"method": "sms", "phone": "0612345678"}                   | country code
            {"method": "sms", "phone": "+31101234567"}                 | landline
            {"method": "sms", "number": "+31612345678"}                | number does not belong
            {"method": "email", "phone": "+31612345678"}               | phone does not belong
            {"method": "email", "default": "yes"}                      | default must be true or false
            {"method": "yubikey", "publicId": "xyz"}                   | public id
            {"method": "email", "method": "sms"}                       | twice
            {"method": "email"                                         | not JSON
            ["email"]                                                  | JSON object
            """)
    void badDeviceIsRefusedWithTheCause(String body, String cause) {
        assertThat(Api.cause(api.post(path + "/devices", body), 400)).contains(cause);
        assertThat(user.credentialTypes()).containsExactly("password");
    }

    @Test
    void sameNumberOrSameNameTwiceIsAConflict() {
        add("method", "sms", "phone", "+31612345678", "label", "Work").ok();

        assertThat(Api.cause(add("method", "sms", "phone", "0031 6 1234 5678"), 409))
                .contains("already");
        assertThat(Api.cause(add("method", "sms", "phone", Numbers.mobile(), "label", "work"), 409))
                .contains("name");
        assertThat(status().get("devices")).hasSize(1);
    }

    @Test
    void disableRemovesKeycloaksOwnFactorsToo() {
        realm.addPhone(user, "sms");
        user.addTotp();
        user.addCredential("webauthn", "Key", "{\"counter\": 0}", "{}");
        user.addCredential("recovery-authn-codes", "Codes", "{\"remaining\": 1, \"total\": 1}", "{\"codes\": []}");
        api.post(path + "/backup-tokens", null).ok();

        api.delete(path).expect(204);

        assertThat(user.credentialTypes()).containsExactly("password");
        realm.login(user).expectSignedIn();
    }

    @Test
    void lastDeviceTakesTheBackupTokensWithIt() {
        String first = add("method", "email").json().get("id").asText();
        String second =
                add("method", "sms", "phone", Numbers.mobile()).json().get("id").asText();
        api.post(path + "/backup-tokens", null).ok();

        api.delete(path + "/devices/" + first).expect(204);
        assertThat(status().get("backupTokens").asInt()).isEqualTo(10);
        api.delete(path + "/devices/" + second).expect(204);
        assertThat(status().get("backupTokens").asInt()).isZero();
    }

    @Test
    void onlyTheUsersOwnDevicesCanBeRemoved() {
        String others =
                realm.addDevice(realm.createUser(), "method", "email").get("id").asText();

        api.delete(path + "/devices/" + others).expect(404);
        api.delete(path + "/devices/" + user.credentials().get(0).get("id").asText())
                .expect(404);
    }

    @Test
    void automaticEmailCannotBeRemoved() {
        realm.settings("email-method", "automatic");

        assertThat(Api.cause(
                        api.delete(path + "/devices/"
                                + status().at("/devices/0/id").asText()),
                        409))
                .contains("email-method");
    }

    @Test
    void newBackupTokensWorkAndEndTheOldOnes() {
        realm.settings("throttle-factor", 0).addPhone(user, "sms");
        String old =
                api.post(path + "/backup-tokens", null).json().at("/tokens/0").asText();
        Reply reply = api.post(path + "/backup-tokens", null);
        List<String> tokens = Json.strings(reply.json().get("tokens"));

        assertThat(tokens).hasSize(10).doesNotHaveDuplicates();
        assertThat(reply.header("Cache-Control")).contains("no-store");
        assertThat(realm.passwordGrant(user, "otp", tokens.get(3)).isGranted()).isTrue();
        assertThat(realm.passwordGrant(user, "otp", old).isGranted()).isFalse();
        assertThat(status().get("backupTokens").asInt()).isEqualTo(9);
        assertThat(realm.events().admin(user.id()).toString()).doesNotContain(tokens);
    }

    @Test
    void unlockEndsTheWaitAndKeycloaksCount() {
        realm.settings("throttle-factor", 3600);
        Generator app = user.addTotp();
        realm.passwordGrant(user, "otp", app.wrongCode());
        Wait.until(
                () -> "a counted failure",
                Wait.PATIENCE,
                () -> user.bruteForce().get("numFailures").asInt() == 1);
        assertThat(status().at("/devices/0/failures").asInt()).isEqualTo(1);
        assertThat(status().at("/devices/0/waitSeconds").asInt()).isBetween(3000, 3600);

        api.post(path + "/unlock", null).expect(204);

        assertThat(user.bruteForce().get("numFailures").asInt()).isZero();
        assertThat(realm.passwordGrant(user, "otp", app.code()).isGranted()).isTrue();
    }

    @Test
    void forgottenBrowserIsAskedAgain() {
        realm.settings("remember-age", 3600);
        String number = realm.addPhone(user, "sms");
        Browser browser = realm.browser();
        browser.login(user)
                .submit("code", realm.texts().nextCode(number), "remember", "on")
                .expectSignedIn();
        browser.logout();
        assertThat(status().get("rememberedBrowsers").asInt()).isEqualTo(1);

        api.delete(path + "/browsers").expect(204);

        assertThat(status().get("rememberedBrowsers").asInt()).isZero();
        assertThat(browser.login(user).isSignedIn()).isFalse();
    }

    @Test
    void everyChangeWritesOneAdminEventAndARefusalNone() {
        String number = Numbers.mobile();
        String device = add("method", "sms", "phone", number).json().get("id").asText();
        add("method", "sms", "phone", number).expect(409);
        api.post(path + "/backup-tokens", null).ok();
        api.post(path + "/unlock", null).ok();
        api.delete(path + "/browsers").ok();
        api.delete(path + "/devices/" + device).ok();
        api.delete(path).ok();

        List<JsonNode> events = realm.events().admin("two-factor" + path);
        assertThat(events)
                .extracting(event -> event.at("/details/two_factor_action").asText())
                .containsExactlyInAnyOrder(
                        "add-device", "backup-tokens", "unlock", "forget-browsers", "remove-device", "disable");
        assertThat(events).allMatch(event -> event.get("operationType").asText().equals("ACTION"));
        assertThat(events.toString()).contains(device).doesNotContain(number.substring(1));
    }

    @Test
    void nameMatchesWholeAndInAnyCase() {
        realm.createUser("username", "annabel");
        realm.createUser("username", "ann+x@example.com");

        assertThat(names("?username=ANNABEL")).containsExactly("annabel");
        assertThat(names("?username=ann%2Bx@example.com")).containsExactly("ann+x@example.com");
        assertThat(List.of("ann", "ann*", "ann%25", ""))
                .allSatisfy(name -> assertThat(names("?username=" + name)).isEmpty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"max=0", "max=5001", "max=ten", "first=-1", "search=ann"})
    void badPagingIsRefusedByName(String query) {
        assertThat(Api.cause(api.get("/users?" + query), 400)).contains(query.split("=")[0]);
    }

    @Test
    void pagesAndSummaryCountEachUserOnceAndNoServiceAccount() {
        realm.createClient("robot", "serviceAccountsEnabled", true);
        List<ObjectNode> crowd = IntStream.range(0, 210)
                .mapToObj(n -> Json.of("username", "crowd" + n))
                .toList();
        realm.admin().post("/partialImport", Json.of("users", crowd)).ok();
        JsonNode before = api.get("/summary").json();
        realm.addPhone(user, "sms");
        realm.addPhone(user, "sms");

        JsonNode after = api.get("/summary").json();
        List<String> names = Stream.of(0, 150, 300)
                .flatMap(first -> names("?max=150&first=" + first).stream())
                .toList();
        assertThat(names)
                .doesNotHaveDuplicates()
                .hasSize(after.get("users").asInt())
                .contains("crowd209")
                .doesNotContain("service-account-robot");
        Map.of("/enabled", 1, "/disabled", -1, "/methods/sms", 1, "/methods/call", 0)
                .forEach((count, change) -> assertThat(
                                after.at(count).asInt() - before.at(count).asInt())
                        .as(count)
                        .isEqualTo(change));
    }

    private List<String> names(String query) {
        return api.get("/users" + query).ok().json().findValuesAsText("username");
    }

    private JsonNode status() {
        return api.get(path).ok().json();
    }

    private Reply add(Object... fields) {
        return api.post(path + "/devices", Json.of(fields));
    }
}
