package dev.twofactor.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Http;
import dev.twofactor.it.support.Project;
import dev.twofactor.it.support.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class HelpDeskPageIT extends RealmTest {
    private TestUser desk;

    @BeforeAll
    void prepare() {
        realm.install().useTwilio().settings("remember-age", 3600, "resend-cooldown", 0, "notify", false);
        desk = admin("manage-users", "view-events");
    }

    @Test
    void fromANameToAPassIsThreeClicks() {
        TestUser caller = realm.createUser("lastName", "Lostphone");
        AdminPage page = AdminPage.signIn(chromium(), desk, "#/" + realm.name() + "/users")
                .type("search", "lostph");
        Wait.until("one row", () -> chromium().select("tbody tr").size() == 1);
        page.check("users");

        page.press(caller.username())
                .press("Issue a temporary pass")
                .shows("Issue a pass for " + caller.username())
                .press("Issue the pass")
                .shows("It works once")
                .check("pass");

        String pass = chromium().text(".secrets");
        page.press("Done").shows("A temporary pass is live");
        realm.login(caller).submit("code", pass).expect("welcome");
        page.press("Revoke the pass").press("Revoke").shows("Revoked");
        assertThat(caller.credentialTypes()).containsExactly("password");
        assertThat(chromium().select("nav a").eachText()).containsExactly("Overview", "Users", "Import");
    }

    @Test
    void onePageShowsAUserAndDoesEachJob() {
        realm.settings("throttle-factor", 600);
        PhoneUser user = PhoneUser.in(realm);
        user.rememberedBrowser();
        realm.login(user).submit("code", "0");
        AdminPage page = open(desk, user.user())
                .shows("1 wrong code, waits")
                .shows("Firefox")
                .shows("Wrong code");
        page.type("client", "app")
                .press("Explain")
                .shows("Asked for a second factor")
                .check("user");
        assertThat(chromium().text("#devices")).doesNotContain("Not on record");

        page.press("Unlock")
                .shows("may try again")
                .press("Forget them")
                .press("Forget")
                .shows("Forgot");
        page.press("New backup tokens")
                .press("Replace the tokens")
                .shows("Each works once")
                .press("Done")
                .shows("10 backup tokens left");
        page.press("Add a device")
                .type("new-value", "12")
                .type("new-label", "<img src=x>")
                .press("Add")
                .shows("country code");
        page.type("new-value", Numbers.mobile()).press("Add").shows("<img src=x>");
        assertThat(chromium().has("img")).isFalse();
        page.press("Remove")
                .shows("this device of " + user.username())
                .press("Remove")
                .shows("Removed the device");
        JsonNode status = realm.status(user.user());
        assertThat(status.findValuesAsText("label")).containsExactly("<img src=x>");
        assertThat(status.get("rememberedBrowsers").asInt()).isZero();

        page.press("Turn two-factor off").shows("off for " + user.username()).press("Cancel");
        assertThat(realm.status(user.user()).get("enabled").asBoolean()).isTrue();
        page.press("Turn two-factor off").press("Turn it off").shows("Two-factor off");
    }

    @Test
    void aViewerIsOfferedNoJobAndOthersNothing() {
        open(admin("view-users"), PhoneUser.in(realm).user()).shows("Text message");
        assertThat(chromium().select("main button").eachText()).containsExactly("Explain");

        chromium().emulate().clearCookies();
        chromium().open("about:blank");
        AdminPage.signIn(chromium(), realm.createUser(), "").shows("This needs the role");
    }

    @Test
    void theRealmsSecondFactorAppliesToThePage() {
        PhoneUser enrolled = PhoneUser.enrol(admin("view-users"));
        AdminPage page = new AdminPage(chromium()).signInAt(AdminPage.address(realm), enrolled);

        chromium().expect("code").submit("code", enrolled.nextCode());

        page.shows("Who is protected").press("Sign out");
        assertThat(chromium().element("#username").isDisplayed()).isTrue();
    }

    @Test
    void aFileIsTriedThenImportedInBatchesAndReported() throws IOException {
        List<TestUser> users = Stream.generate(realm::createUser).limit(2).toList();
        String strangers = IntStream.range(0, 120)
                .mapToObj(row -> "=stranger" + row + "," + Numbers.mobile() + "\n")
                .collect(Collectors.joining());
        Path folder = Files.createTempDirectory(Project.TARGET, "import");
        Path file = Files.writeString(
                folder.resolve("phones.csv"),
                "user,phone\n" + users.get(0) + "," + Numbers.mobile() + "\n" + strangers + users.get(1) + ","
                        + Numbers.mobile() + "\n");
        AdminPage page = AdminPage.signIn(chromium(), desk, "#/" + realm.name() + "/import");

        chromium().element("#file").sendKeys(file.toString());
        page.shows("122 of 122 users").shows("2 Would be imported").check("import");
        assertThat(users).noneMatch(user -> realm.status(user).get("enabled").asBoolean());
        page.press("Run the import").shows("The import has finished");

        assertThat(users).allMatch(user -> realm.status(user).get("enabled").asBoolean());
        chromium()
                .driver()
                .executeCdpCommand(
                        "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", folder.toString()));
        page.press("Download the report");
        Wait.until("the report", () -> Files.exists(folder.resolve("import-report.csv")));
        assertThat(Files.readAllLines(folder.resolve("import-report.csv")))
                .hasSize(123)
                .anyMatch(line -> line.contains("\"'=stranger7\""));
    }

    @Test
    void itsFilesComeWithAStrictPolicyAndNothingElseIsServed() {
        assertThat(realm.browser().get(realm.url() + "/two-factor-admin").header("Content-Security-Policy"))
                .contains("default-src 'none'", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
        assertThat(Stream.of("PageClient.class", "settings.txt", "%2e%2e/Access.class", "nothing.js")
                        .map(file -> Http.get(AdminPage.address(realm) + file).status()))
                .isSubsetOf(400, 404);
        assertThat(realm.browser()
                        .start("client", "two-factor-admin", "redirect_uri", AdminPage.address(realm))
                        .url())
                .contains("code_challenge_method");
    }

    private TestUser admin(String... roles) {
        return realm.createUser().grantClientRoles("realm-management", roles);
    }

    private AdminPage open(TestUser admin, TestUser user) {
        return AdminPage.signIn(chromium(), admin, "#/" + realm.name() + "/users/" + user.id());
    }
}
