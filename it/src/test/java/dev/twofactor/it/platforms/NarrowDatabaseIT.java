package dev.twofactor.it.platforms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.server.KeycloakProcess;
import dev.twofactor.it.server.MariaDb;
import dev.twofactor.it.server.ServerOptions;
import dev.twofactor.it.support.AtOnce;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Project;
import dev.twofactor.it.support.Wait;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** The least forgiving platform: MariaDB with no room for emoji and, where Keycloak has it, the single-use store in a table. */
@Isolated
@Tag("full")
class NarrowDatabaseIT {
    private static MariaDb database;
    private static KeycloakProcess server;
    private static TestRealm realm;

    @BeforeAll
    static void start() {
        database = new MariaDb("utf8mb3");
        ServerOptions options = database.keycloak("narrow");
        server = (Project.keycloakVersion().matches("26\\.[4-6]\\..*")
                        ? options
                        : options.features("stateless").clustered())
                .start();
        realm = TestRealm.create(
                        server,
                        "narrow",
                        "internationalizationEnabled",
                        true,
                        "supportedLocales",
                        List.of("en"),
                        "defaultLocale",
                        "en")
                .install()
                .useTwilio()
                .settings("throttle-factor", 600, "resend-cooldown", 0);
    }

    @AfterAll
    static void stop() {
        server.close();
        database.close();
    }

    @Test
    void anEmojiIsRefusedWithItsCauseAndOtherScriptsAreKept() {
        PhoneUser user = PhoneUser.in(realm);

        Page refused = user.answer(realm.login(user, "kc_action", "two-factor-manage"))
                .click("rename")
                .submit("label", "Phone 📱");

        assertThat(refused.error()).contains("emoji");
        assertThat(refused.submit("label", "携帯").expect("manage").text()).contains("携帯");
        assertThat(realm.api()
                        .post("/users/" + user.user().id() + "/devices", Json.of("method", "email", "label", "📧"))
                        .expect(400)
                        .body())
                .contains("emoji");
        assertThat(realm.api()
                        .put("/settings", Json.of("require-for-groups", "🎉"))
                        .expect(400)
                        .body())
                .contains("emoji");
        assertThat(realm.api().get("/summary").json().at("/methods/sms").asInt())
                .isPositive();
    }

    @Test
    void aGuessCountsThoughItsRequestIsRolledBack() {
        PhoneUser user = PhoneUser.in(realm);
        Page asked = realm.login(user);
        asked.browser().failToDraw(true);
        assertThat(asked.submit("code", "0").status()).isGreaterThanOrEqualTo(400);
        asked.browser().failToDraw(false);
        assertThat(asked.submit("code", user.nextCode()).isSignedIn()).isFalse();
        Wait.until(
                "the count",
                () -> realm.status(user.user()).at("/devices/0/failures").asInt() == 1);
    }

    @Test
    void oneOfManyParallelGuessesIsJudged() {
        PhoneUser user = PhoneUser.in(realm);

        List<Page> pages = AtOnce.run(Stream.generate(() -> realm.login(user).prepare("code", "0"))
                .limit(12)
                .toList());

        assertThat(pages).allMatch(page -> page.status() < 500);
        assertThat(realm.events().loginErrors(user.user())).containsOnlyOnce("invalid_user_credentials");
    }
}
