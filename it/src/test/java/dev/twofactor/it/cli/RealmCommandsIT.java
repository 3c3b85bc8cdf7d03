package dev.twofactor.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.support.Json;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RealmCommandsIT extends RealmTest {
    @Test
    void installClosesWhatDoctorFindsAndUninstallOpensItAgain() {
        TestRealm fresh = TestRealm.create();
        Cli cli = Cli.asClient(fresh);

        assertThat(cli.run("install", "--dry-run").expect(0).out()).contains("Nothing was changed");
        assertThat(cli.run("doctor").expect(1).out()).contains("error [direct-grant-bypass]", "Fix: ");

        cli.run("install").expect(0);
        assertThat(cli.run("doctor").expect(0).out()).contains("No way round");

        assertThat(cli.run("uninstall", "--json").expect(0).json().get("changes"))
                .isNotEmpty();
        assertThat(fresh.admin().get("").json().get("browserFlow").asText()).isEqualTo("browser");
    }

    @Test
    void settingsChangeTogetherOrNotAtAllAndASecretIsNotShown() {
        realm.install();
        Cli cli = Cli.asClient(realm);
        String secret = "twilio-auth-token=" + cli.file("token.txt", "\uFEFFs3cret\r\n");

        assertThat(cli.run("settings", "code-digits=8", "--from-file", secret).lines())
                .containsExactly("code-digits=8", "twilio-auth-token=**********");
        assertThat(cli.run("settings", "code-digits=6", "code-lifetime=soon")
                        .expect(1)
                        .err())
                .contains("code-lifetime", "Nothing was changed", "--describe");
        assertThat(cli.run("settings", "code-digits").lines()).containsExactly("8");
    }

    @Test
    @Tag("full")
    void settingsDescribeThemselves() {
        assertThat(Cli.asClient(realm)
                        .run("settings", "--describe", "email-method")
                        .lines()
                        .get(0))
                .isEqualTo("email-method (default enrol; one of off, enrol, automatic)");
    }

    @Test
    void doctorSendsATestAndShowsTheProvidersAnswer() {
        realm.install().useTwilio();
        String number = Numbers.mobile();

        assertThat(Cli.asClient(realm)
                        .run("doctor", "--send-test", number.substring(0, 3), number.substring(3))
                        .expect(0)
                        .out())
                .contains("Test to " + number + " through twilio: ");
        assertThat(realm.texts().count(number)).isEqualTo(1);
    }

    @Test
    void reportReadsOnPastItsFirstPage() {
        List<String> names = IntStream.rangeClosed(1000, 1500)
                .mapToObj(number -> "user" + number)
                .toList();
        TestRealm large = TestRealm.create(
                realm.server(),
                "report-pages",
                "users",
                names.stream().map(name -> Json.of("username", name)).toList());

        assertThat(Cli.asClient(large).run("report", "--csv").lines().stream()
                        .skip(1)
                        .map(row -> row.split(",")[0]))
                .containsExactlyElementsOf(names);
    }

    @Test
    void reportListsUsersAndCountsAsTheServerDoes() {
        TestRealm small = TestRealm.create();
        small.createUser("username", "ann").addTotp();
        small.createUser("username", "-zoë");
        Cli cli = Cli.asClient(small);

        assertThat(cli.run("report", "--csv").lines())
                .containsExactly(
                        "username,status,methods,backup_tokens,remembered_browsers,last_used",
                        "'-zoë,disabled,,0,0,",
                        "ann,enabled,totp,0,0,");
        assertThat(cli.run("report", "--not-enrolled").expect(0).out())
                .contains("-zoë")
                .doesNotContain("ann")
                .containsPattern("totp +1 +50%");
        assertThat(cli.run("report", "--json").expect(0).json().get("summary"))
                .isEqualTo(((ObjectNode) small.api().get("/summary").json())
                        .remove(List.of("notEnrolled", "notEnrolledUsers")));
    }
}
