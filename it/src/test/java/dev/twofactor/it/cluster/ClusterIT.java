package dev.twofactor.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Owner;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.server.Postgres;
import dev.twofactor.it.server.ServerOptions;
import dev.twofactor.it.support.AtOnce;
import dev.twofactor.it.support.Wait;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("full")
@Isolated
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
    private Cluster cluster;
    private TestRealm realm;

    @BeforeAll
    void start() {
        cluster = new Cluster();
        realm = TestRealm.create(cluster.first, "cluster").install().useTwilio().useYubico();
    }

    @BeforeEach
    void resetSettings() {
        settings("remember-age", 3600, "throttle-factor", 600, "resend-cooldown", "", "send-limit-user", "");
    }

    @AfterAll
    void stop() {
        cluster.close();
    }

    @Test
    void everyMethodWorksWithRequestsAlternatingBetweenNodes() {
        Owner owner = Owner.in(realm);

        for (String method : Owner.METHODS) {
            Page page = owner.signIn(realm.browser().routeThrough(cluster.alternating()), method);

            assertThat(page.tokens().twoFactor().path("method").asText()).isEqualTo(method);
        }
    }

    @Test
    void aCodeSentByOneNodeIsAcceptedByTheOtherOnce() {
        Owner owner = Owner.in(realm);
        Page page = owner.challenge(on(1), "sms");
        String code = owner.code("sms");

        page.browser().routeThrough(cluster.to(cluster.first));
        page.submit("code", code).expectSignedIn();

        assertThat(owner.challenge(on(1), "sms").submit("code", code).isSignedIn())
                .isFalse();
        assertThat(realm.events().loginErrors(owner.user())).containsExactly("invalid_user_credentials");
    }

    @Test
    void aCallPlacedByOneNodeIsSpokenByTheOther() {
        Owner owner = Owner.in(realm);

        assertThat(owner.signIn(on(1), "call").isSignedIn()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"backup, 600", "backup, 0", "totp, 600", "totp, 0"})
    void aCodeRacedOnBothNodesGivesOneLogin(String method, int throttleFactor) {
        settings("throttle-factor", throttleFactor);
        Owner owner = Owner.in(realm);
        List<Page> logins = IntStream.range(0, 16)
                .mapToObj(i -> owner.challenge(on(i), method))
                .toList();
        String code = owner.code(method);

        List<Page> pages = AtOnce.run(
                logins.stream().map(page -> page.prepare("code", code)).toList());

        assertThat(pages)
                .allMatch(page -> page.status() < 500)
                .filteredOn(Page::isSignedIn)
                .hasSize(1);
    }

    @Test
    void oneOf32ParallelGuessesIsJudged() {
        Owner owner = Owner.in(realm);
        String guess = owner.app().wrongCode();

        List<Page> pages = AtOnce.run(IntStream.range(0, 32)
                .mapToObj(i -> on(i).login(owner.user()).prepare("code", guess))
                .toList());

        assertThat(pages).allMatch(page -> page.status() < 500);
        assertThat(realm.events().loginErrors(owner.user())).hasSize(32).containsOnlyOnce("invalid_user_credentials");
        assertThat(realm.status(owner.user()).at("/devices/0/failures").asInt()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"0, 5", "600, 1"})
    void parallelLoginsSendExactlyWhatTheLimitsAllow(int cooldown, int sends) {
        settings("resend-cooldown", cooldown, "send-limit-user", 5);
        TestUser user = realm.createUser();
        String phone = realm.addPhone(user, "sms");

        List<Page> pages = AtOnce.run(IntStream.range(0, 16)
                .mapToObj(i -> on(i).start().prepare("username", user.username(), "password", user.password()))
                .toList());

        assertThat(pages).allMatch(page -> page.status() < 500);
        assertThat(realm.texts().count(phone)).isEqualTo(sends);
    }

    @Test
    void anOrdinarySmsLoginWritesNothingToTheUsersRows() {
        Assumptions.assumeTrue(cluster.database instanceof Postgres);
        TestUser user = realm.createUser();
        String phone = realm.addPhone(user, "sms");
        Owner.newTokens(user);
        on(0).login(user).submit("code", realm.texts().nextCode(phone)).tokens();
        // PostgreSQL gives a row a new xmin whenever it is written.
        String rows = """
                select id, xmin from user_entity where id = '%1$s' union all select id, xmin from credential where user_id = '%1$s'
                union all select id, xmin from user_attribute where user_id = '%1$s'
                union all select required_action, xmin from user_required_action where user_id = '%1$s' order by id""".formatted(user.id());
        String before = ((Postgres) cluster.database).sql(rows);

        on(0).login(user).submit("code", realm.texts().nextCode(phone)).tokens();

        assertThat(((Postgres) cluster.database).sql(rows)).isEqualTo(before).hasLineCount(5);
    }

    @Test
    @Order(Integer.MAX_VALUE - 1)
    void aLoginOutlivesTheNodeThatSentItsCode() {
        Owner owner = Owner.in(realm);
        Page page = owner.challenge(on(1), "sms");

        cluster.second.kill();
        cluster.awaitSize(cluster.first, 1);
        page.browser().routeThrough(cluster.to(cluster.first));

        assertThat(page.submit("code", owner.code("sms")).tokens().amr()).contains("sms");
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void devicesFailuresUsedTokensAndBrowsersOutliveBothNodes() {
        Owner owner = Owner.in(realm);
        Browser remembered = on(0);
        owner.challenge(remembered, "sms")
                .submit("code", owner.code("sms"), "remember", "on")
                .expectSignedIn();
        remembered.cookies().endSession();
        String used = owner.code("backup");
        owner.challenge(on(0), "backup").submit("code", used).expectSignedIn();
        on(0).login(owner.user()).submit("code", owner.app().wrongCode());
        JsonNode before = withoutWaits(realm.status(owner.user()));

        cluster.second.kill();
        cluster.first.kill();
        cluster.first.start();
        cluster.second.start();
        cluster.awaitBothNodes();

        assertThat(withoutWaits(realm.status(owner.user()))).isEqualTo(before);
        remembered.routeThrough(cluster.to(cluster.second)).login(owner.user()).expectSignedIn();
        on(1).login(owner.user()).post("code", owner.app().code());
        owner.challenge(on(1), "backup").submit("code", used);
        assertThat(realm.events().loginErrors(owner.user()))
                .containsExactly("invalid_user_credentials", "two_factor_throttled", "invalid_user_credentials");
        owner.signIn(on(1), "sms").expectSignedIn();
    }

    /** Stateless nodes hear of a change by polling. */
    private void settings(Object... keysAndValues) {
        realm.settings(keysAndValues);
        if (ServerOptions.STATELESS) {
            Wait.seconds(1);
        }
    }

    private Browser on(int node) {
        return realm.browser().routeThrough(cluster.to(cluster.node(node)));
    }

    private static JsonNode withoutWaits(JsonNode status) {
        status.get("devices").forEach(device -> ((ObjectNode) device).remove("waitSeconds"));
        return status;
    }
}
