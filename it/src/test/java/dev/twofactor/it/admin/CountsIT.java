package dev.twofactor.it.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.cli.Cli;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.ProfileAttribute;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class CountsIT extends RealmTest {
    @BeforeAll
    void prepare() {
        realm.install().useTwilio().settings("resend-cooldown", 0, "notify", false);
    }

    @Test
    void theSummaryAgreesWithEachUsersStatusWhateverGivesThemADevice() {
        ProfileAttribute mobile = new ProfileAttribute(realm, "mobile");
        mobile.declare("", "admin");
        mobile.set(realm.createUser("emailVerified", false), Numbers.mobile());
        realm.issueBackupTokens(realm.createUser("emailVerified", false));
        realm.issueBackupTokens(PhoneUser.in(realm).user());
        realm.createUser().addTotp();
        realm.createUser();
        TestUser late = realm.createUser("emailVerified", false).joinGroup("staff");
        realm.createUser("emailVerified", false, "enabled", false).joinGroup("staff");
        realm.settings("phone-attribute", "mobile", "email-method", "automatic", "require-for-groups", "staff");

        JsonNode summary = Api.of(realm).get("/summary").json();

        List<JsonNode> users = realm.api().get("/users").list();
        assertThat(summary.get("users").asInt()).isEqualTo(users.size());
        assertThat(summary.get("enabled").asLong())
                .isEqualTo(users.stream()
                        .filter(user -> user.get("enabled").asBoolean())
                        .count());
        assertThat(List.of("sms", "email", "totp"))
                .allSatisfy(method -> assertThat(
                                summary.at("/methods/" + method).asLong())
                        .isPositive()
                        .isEqualTo(users.stream()
                                .filter(user -> user.findValuesAsText("method").contains(method))
                                .count()));
        assertThat(summary.at("/methods/backup").asInt()).isOne();
        assertThat(summary.get("notEnrolledUsers").findValuesAsText("id")).containsExactly(late.id());
    }

    @Test
    void lastUseIsNotedOnceAndShownToAdminAndUser() {
        PhoneUser user = PhoneUser.in(realm);
        assertThat(realm.status(user.user()).findValue("lastUsed")).isNull();

        user.signIn();
        List<JsonNode> stored = user.user().credentials();
        Page overview = user.signIn().browser().start("kc_action", "two-factor-manage");

        assertThat(user.user().credentials())
                .isEqualTo(stored)
                .filteredOn(credential -> credential.get("type").asText().startsWith("two-factor"))
                .allMatch(credential -> credential.hasNonNull("userLabel"));
        assertThat(realm.status(user.user()).findValue("lastUsed").asLong())
                .isBetween(System.currentTimeMillis() - 60_000, System.currentTimeMillis());
        assertThat(overview.text()).contains("Last used around");
        assertThat(Cli.asClient(realm).run("report", "--csv").lines())
                .anyMatch(line -> line.matches(user.username() + ",.*,\\d{4}-\\d\\d-\\d\\d"));
    }

    @Test
    void keycloaksOwnStepCountsAsAUseToo() {
        TestUser user = realm.createUser();
        Generator app = user.addTotp();
        realm.flows().bindStock();
        try {
            realm.login(user).submit("otp", app.code()).expectSignedIn();
        } finally {
            realm.flows().bindInstalled();
        }

        assertThat(realm.status(user).findValue("lastUsed").asLong()).isPositive();
    }
}
