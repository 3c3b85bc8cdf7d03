package dev.twofactor.it.storage;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.Rest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Admin REST stores a user's credentials by the same code as a realm import. */
class ImportedUserIT extends RealmTest {
    @BeforeAll
    void prepare() {
        realm.install().useTwilio().settings("resend-cooldown", 0);
    }

    @Test
    void aBlockComesAlong() {
        TestUser user = realm.createUser();
        user.addCredential(
                "two-factor-state", "State", "{\"version\":1,\"entries\":{\"block/since\":1}}", "{\"version\":1}");

        assertThat(realm.login(user).title()).isEqualTo("Your account is blocked");
    }

    @Test
    void aPassComesAlong() {
        TestUser user = realm.createUser();
        JsonNode data =
                Json.of("version", 1, "used", "false", "expires", Long.toString(System.currentTimeMillis() + 600_000));
        user.addCredential("two-factor-pass", "Pass", data.toString(), "{\"version\":1,\"salt\":\"s\",\"hash\":\"h\"}");

        assertThat(realm.login(user).expect("code").text()).contains("Enter the temporary pass");
    }

    @Test
    void itsUserCannotRemoveAPass() {
        PhoneUser user = PhoneUser.in(realm);
        Rest account = realm.account(user.signIn().tokens().accessToken());
        realm.issuePass(user.user());
        JsonNode pass = user.user().credentials().stream()
                .filter(credential -> credential.get("type").asText().equals("two-factor-pass"))
                .findFirst()
                .orElseThrow();

        assertThat(account.get("/credentials").ok().body()).doesNotContain("secretData");
        assertThat(account.delete("/credentials/" + pass.get("id").asText()).status())
                .isEqualTo(400);
        assertThat(user.user().credentialTypes()).contains("two-factor-pass");
    }
}
