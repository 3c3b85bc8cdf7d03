package dev.twofactor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
    private static Run run(String line) {
        return Run.of(Map.of(), line);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'' | Commands:",
                "staus ann | Did you mean: two-factor-cli status",
                "status | USER",
                "import | django",
                "install --dryrun | --dry-run",
                "settings code-digits=8 notify | KEY=VALUE",
                "report --csv --json | Choose one",
                "doctor --call | --send-test",
                "status ann --otp 123456 | goes with --user",
                "status ann --user admin | needs --server URL and --realm NAME",
                "status ann --user admin --realm r --server ftp://localhost | --server must be",
                "status ann --user admin --realm r --server http://localhost | KC_CLI_PASSWORD",
                "status ann --client c --realm r --server http://localhost | KC_CLI_CLIENT_SECRET"
            })
    void wrongUsageExitsWithTwoAndSaysWhatToDo(String line, String advice) {
        Run run = run(line);

        assertThat(run.err()).contains(advice);
        assertThat(run.out()).isEmpty();
        assertThat(run.status()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "status",
                "disable",
                "report",
                "install",
                "uninstall",
                "doctor",
                "settings",
                "add-device",
                "remove-device",
                "forget-browsers",
                "unlock",
                "pass",
                "explain",
                "backup-tokens",
                "import",
                "import django",
                "import csv",
                "import tokens",
                "import keycloak",
                "completion"
            })
    void everyCommandHasHelpWithAnExampleAndAPlaceInTheManual(String command) throws IOException {
        Run run = run(command + " --help");

        assertThat(run.status()).isZero();
        assertThat(run.out().substring(run.out().indexOf("Examples:"))).contains("two-factor-cli " + command);
        String manual = Files.readString(Path.of("../docs/command-line.md"))
                + Files.readString(Path.of("../docs/moving-in.md"));
        assertThat(manual).contains("`" + command);
        assertThat(manual)
                .contains(Pattern.compile("--[a-z-]+")
                        .matcher(run.out())
                        .results()
                        .map(option -> option.group())
                        .toList());
    }

    @Test
    void completionKnowsTheCommandsAndTheirOptions() {
        assertThat(run("completion").out()).contains("complete -F", "backup-tokens", "--create-users");
    }

    @Test
    void aMissingFileIsNamedBeforeAnySignIn(@TempDir Path folder) {
        Run run = run("import django " + folder.resolve("dump.json"));

        assertThat(run.err()).contains("dump.json: there is no such file");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void aReportNeverOverwritesAFile(@TempDir Path folder) throws IOException {
        Path list = Files.writeString(folder.resolve("phones.csv"), "user,phone");

        assertThat(run("import csv " + list + " --report " + list).err()).contains("exists already");
        assertThat(list).hasContent("user,phone");
    }

    @Test
    void aSavedTokenIsNotSentToAnotherServer(@TempDir Path folder) throws IOException {
        String saved = "{'realm':'master','endpoints':{'http://localhost/one':{'master':{'token':'t'}}}}";
        Path config = Files.writeString(folder.resolve("kcadm.config"), saved.replace('\'', '"'));

        assertThat(run("status ann --server http://localhost/other --config " + config)
                        .err())
                .contains("has no login to the realm master");
    }
}
