package dev.twofactor.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Wait;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;

class SettingsPageIT extends RealmTest {
    private TestUser admin;

    @BeforeAll
    void prepare() {
        realm.install().useTwilio();
        admin = realm.createUser().grantClientRoles("realm-management", "realm-admin");
    }

    @Test
    void theOverviewCountsAndOffersInstallWhereThatIsTheFix() {
        PhoneUser.in(realm);
        TestUser late = realm.createUser().joinGroup("staff");
        realm.settings("require-for-groups", "staff").flows().updateRequiredAction("two-factor-gate", "enabled", false);

        AdminPage page = AdminPage.signIn(chromium(), admin, "")
                .shows("1 required to enrol")
                .shows(late.username())
                .shows("Run install")
                .check("overview");
        page.press("Run install")
                .shows("Enable the required action two-factor-gate")
                .press("Install")
                .shows("Made 1 change");

        assertThat(realm.api().get("/doctor").body()).doesNotContain("gate-off");
    }

    @Test
    void onlyTheChosenGatewaysShowAndNoSecretDoes() {
        AdminPage page =
                open("text-messages-and-calls").shows("Twilio auth token").check("settings");
        assertThat(chromium().text()).doesNotContain("Webhook URL", "AWS region");
        assertThat(page.value("twilio-auth-token")).isEmpty();
        String phone = Numbers.mobile();
        page.type("test-phone", phone).press("Send a test").shows("The gateway twilio took");
        assertThat(realm.texts().count(phone)).isOne();

        page.choose("sms-gateway-1", "webhook")
                .type("webhook-url", "ftp://nowhere")
                .press("Notices and nudges")
                .press("Save")
                .shows("Mend the marked fields");

        Wait.until(
                "the faulty field",
                () -> "webhook-url".equals(chromium().focused().getDomAttribute("id")));
        assertThat(chromium().text("#webhook-url-about .error")).contains("must be");
        page.press("Discard");
    }

    @Test
    void twoAdminsDoNotOverwriteEachOther() {
        AdminPage page = open("codes-and-limits").type("code-lifetime", "120");
        realm.settings("code-lifetime", 200, "login-timeout", 500);

        page.press("Save").shows("Another admin has just set this to: 200");
        assertThat(setting("code-lifetime")).isEqualTo("200");
        page.press("Save").shows("Saved.");

        assertThat(List.of(setting("code-lifetime"), setting("login-timeout"))).containsExactly("120", "500");
    }

    @Test
    void theRulesEditorWarnsAnAdminWhoWouldLockThemselvesOut() {
        realm.settings("when-not-enrolled", "deny", "rules", "[]");
        AdminPage page = open("rules")
                .press("Add a rule")
                .type("rule-0-name", "Admins")
                .tick("rule-0-admins")
                .tick("rule-0-webauthn")
                .type("rule-0-age", "900")
                .check("rules");

        page.press("Save").shows("This would lock you out").press("Cancel");
        assertThat(setting("rules")).isEqualTo("[]");
        page.type("rule-0-clients", "payroll, app")
                .press("Save")
                .shows("Saved.")
                .shows("Warning: ")
                .shows("payroll");
        assertThat(Json.parse(setting("rules")).get(0))
                .isEqualTo(Json.of(
                        "name",
                        "Admins",
                        "admins",
                        true,
                        "methods",
                        List.of("webauthn"),
                        "maxAge",
                        900,
                        "clients",
                        List.of("payroll", "app")));
    }

    @Test
    void anEndedLoginOrADeadServerLosesNoTyping() {
        realm.settings("send-limit-user", 21);
        AdminPage page = open("codes-and-limits").type("send-limit-user", "33");
        ChromeDriver driver = chromium().driver();
        driver.executeCdpCommand("Network.enable", Map.of());
        driver.executeCdpCommand("Network.setBlockedURLs", Map.of("urls", List.of("*/admin/realms/*")));
        page.press("Save").shows("Keycloak does not answer");
        driver.executeCdpCommand("Network.setBlockedURLs", Map.of("urls", List.of()));
        admin.signOut();
        Wait.seconds(1.1);

        String first = driver.getWindowHandle();
        page.press("Save").press("Sign in again");
        Wait.until("a second window", () -> driver.getWindowHandles().size() == 2);
        driver.switchTo()
                .window(driver.getWindowHandles().stream()
                        .filter(handle -> !handle.equals(first))
                        .findFirst()
                        .orElseThrow());
        chromium().element("#username").sendKeys(admin.username());
        chromium().element("#password").sendKeys(admin.password(), Keys.ENTER);
        driver.switchTo().window(first);
        Wait.until("the new login", () -> !chromium().has(".alert.warning"));
        page.press("Save").shows("Saved.");

        assertThat(setting("send-limit-user")).isEqualTo("33");
    }

    @Test
    void everyKeyOfOursHasAGroupAndEveryGroupPassesAxe() {
        assertThat(realm.api().get("/settings/keys").json().findValuesAsText("group"))
                .noneMatch(group -> group.matches("Other|Gateway.*"));
        AdminPage page = open("").shows("Grace period");

        for (String group : chromium().select(".split nav a").eachText()) {
            page.press(group);
            assertThat(chromium().accessibilityViolations("html")).as(group).isEmpty();
        }
    }

    private AdminPage open(String group) {
        return AdminPage.signIn(chromium(), admin, "#/" + realm.name() + "/settings/" + group);
    }

    private String setting(String key) {
        return realm.api().get("/settings").json().get(key).asText();
    }

    @Test
    void aReloadKeepsTheViewAndBackStillWorks() {
        AdminPage page =
                open("").press("Users").shows("Name or email").press("Import").shows("Drop a file");

        chromium().reload();
        page.shows("Drop a file");
        chromium().back();

        assertThat(page.shows("Name or email").chromium().url()).endsWith("/users");
    }
}
