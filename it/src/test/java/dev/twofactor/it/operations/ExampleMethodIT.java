package dev.twofactor.it.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.chromium.Chromium;
import dev.twofactor.it.cli.Cli;
import dev.twofactor.it.http.Markup;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.http.Tokens;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.server.KeycloakProcess;
import dev.twofactor.it.server.KeycloakServer;
import dev.twofactor.it.support.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** A third party's method, in a JAR of its own beside ours. */
@Tag("full")
@Isolated
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ExampleMethodIT {
    private KeycloakProcess server;
    private TestRealm realm;

    private record Holder(TestUser user, Map<String, String> card) {
        String answer(Markup page) {
            return Pattern.compile("\\b[A-E][1-5]\\b")
                    .matcher(page.document().select("#two-factor-lead").text())
                    .results()
                    .map(cell -> card.get(cell.group()))
                    .collect(Collectors.joining(" "));
        }

        static Holder of(TestUser user, Markup page) {
            Map<String, String> card = new HashMap<>();
            for (Element row : page.document().select("#grid-card tr:has(th[scope=row])")) {
                List<String> cells = row.select("td").eachText();
                IntStream.range(0, cells.size())
                        .forEach(at ->
                                card.put("ABCDE".charAt(at) + row.select("th").text(), cells.get(at)));
            }
            return new Holder(user, card);
        }
    }

    @BeforeAll
    void start(@TempDir Path folder) throws IOException {
        server = KeycloakServer.named("example-method")
                .provider(ExampleJar.build("method", folder))
                .start();
        realm = TestRealm.create(server, "grid").install();
    }

    @AfterAll
    void stop() {
        server.close();
    }

    private Holder holder() {
        TestUser user = realm.createUser();
        Page page = realm.login(user, "kc_action", "two-factor-add-grid");
        Holder holder = Holder.of(user, page);
        page.submit("code", holder.answer(page)).expectSignedIn();
        return holder;
    }

    @Test
    void theWizardOffersItAndALoginAsksForIt() {
        TestUser user = realm.createUser().require("two-factor-setup");
        Holder holder;
        try (Chromium chromium = Chromium.borrow(realm.app())) {
            chromium.login(user)
                    .expect("welcome")
                    .leave(() -> chromium.element("#two-factor-page button").click())
                    .expect("choose");
            chromium.leave(() -> chromium.element("button[value=grid]").click()).screenshot("grid-add");
            assertThat(chromium.accessibilityViolations("#two-factor-page")).isEmpty();
            holder = Holder.of(user, chromium);
            chromium.submit("code", holder.answer(chromium)).expect("save-tokens");
        }
        try (Chromium chromium = Chromium.borrow(realm.app())) {
            user.update("requiredActions", List.of());
            chromium.login(user).expect("grid").screenshot("grid-login");
            Tokens tokens = chromium.submit("code", holder.answer(chromium)).tokens();
            assertThat(tokens.amr()).containsExactly("pwd", "otp", "mfa");
            assertThat(tokens.twoFactor().path("method").asText()).isEqualTo("grid");
        }
    }

    @Test
    void theOverviewRestAndTheCommandLineShowIt() {
        Holder holder = holder();
        Page asked = realm.login(holder.user(), "kc_action", "two-factor-manage");

        assertThat(asked.submit("code", holder.answer(asked))
                        .expect("manage")
                        .document()
                        .text())
                .contains("Grid card");
        assertThat(realm.status(holder.user()).at("/devices/0/method").asText()).isEqualTo("grid");
        assertThat(realm.api().get("/summary").json().at("/methods/grid").asInt())
                .isPositive();
        assertThat(Cli.asClient(realm).run("report", "--summary").out()).contains("grid");
        assertThat(realm.api().get("/settings").json().has("throttle-factor-grid"))
                .isTrue();
        assertThat(realm.api().get("/doctor").body()).doesNotContain("\"error\"");
    }

    @Test
    void anAnswerWorksOnceAndWrongOnesAreThrottled() {
        Holder holder = holder();
        Page first = realm.login(holder.user());
        Page second = realm.login(holder.user());
        String answer = holder.answer(first);
        first.submit("code", answer).expectSignedIn();
        realm.settings("throttle-factor-grid", 600);

        Page refused = second.submit("code", answer).expect("grid");

        assertThat(refused.submit("code", holder.answer(refused))
                        .expect("grid")
                        .document()
                        .text())
                .contains("10 minutes");
        assertThat(realm.events().loginErrors(holder.user()))
                .contains("invalid_user_credentials", "two_factor_throttled");
        realm.settings("throttle-factor-grid", "");
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void withoutItsJarItsUsersAreNotLetInByPassword() {
        Holder holder = holder();
        TestUser other = realm.createUser();
        Generator app = other.require("two-factor-add-grid").addTotp();
        realm.settings("throttle-factor-grid", 2);
        server.stop();
        server.options().withoutProviders().provider(Project.PROVIDER_JAR);
        server.start();

        assertThat(realm.login(holder.user()).isSignedIn()).isFalse();
        assertThat(realm.passwordGrant(holder.user()).isGranted()).isFalse();
        assertThat(realm.api().get("/doctor").body()).contains("step-unknown", "action-unknown", "Deploy the JAR");
        realm.install();
        Cli.asClient(realm).run("settings", "throttle-factor-grid=").expect(0);
        realm.login(holder.user()).expect("stop");
        realm.login(other).submit("code", app.code()).expectSignedIn();
        realm.api().delete("/users/" + holder.user().id()).ok();
        realm.login(holder.user()).expectSignedIn();
    }
}
