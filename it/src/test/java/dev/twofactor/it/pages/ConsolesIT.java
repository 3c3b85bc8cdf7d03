package dev.twofactor.it.pages;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.chromium.Chromium;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.Rest;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Reply;
import dev.twofactor.it.support.Wait;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;

class ConsolesIT extends RealmTest {

    @BeforeAll
    void prepare() {
        realm.install().useTwilio().useYubico().settings("resend-cooldown", 0, "remember-age", 3600);
    }

    @Test
    void accountConsoleListsEachTypeWithWorkingButtons() {
        TestUser user = realm.createUser();
        String phone = realm.addPhone(user, "sms");
        realm.addYubiKey(user);
        Chromium page = chromium().open(realm.url() + "/account/account-security/signing-in");
        page.element("#password");
        page.submit("username", user.username(), "password", user.password())
                .fill("remember", "on")
                .submit("code", realm.texts().nextCode(phone));

        page.element("[data-testid='two-factor-sms/credential-list']");
        page.screenshot("account-console");
        assertThat(page.text())
                .contains(
                        "Text message",
                        "Phone call",
                        "Email",
                        "YubiKey",
                        "Backup tokens",
                        "Remembered browsers",
                        "Get a code by text message.")
                .doesNotContain("two-factor-");
        page.leave(page.element("[data-testid='two-factor-call/create']")::click)
                .expect("add-phone")
                .click("Cancel");
        page.leave(page.element("[data-testid='two-factor-yubikey/credential-list'] [data-testrole=remove]")::click)
                .click("kc-accept");

        assertThat(user.credentialTypes())
                .containsExactly("password", "two-factor-sms", "two-factor-state", "two-factor-browser");
    }

    @Test
    void adminConsoleListsDevicesAndSettingsInWords() {
        TestUser user = realm.createUser();
        realm.addPhone(user, "call", "+31101234567");
        realm.addDevice(user, "method", "email");
        realm.issueBackupTokens(user);
        TestUser admin = realm.createUser().grantClientRoles("realm-management", "realm-admin");
        String console = realm.server().url() + "/admin/%s/console/#/%1$s".formatted(realm.name());
        Chromium page = chromium().open(console + "/users/" + user.id() + "/credentials");
        page.element("#password");
        page.submit("username", admin.username(), "password", admin.password());

        Wait.until("the credentials", () -> page.text().contains("+31 ** *** **67"));
        page.screenshot("admin-console-credentials");
        assertThat(page.text()).contains("Two-factor-call", "Two-factor-email", "Two-factor-backup");

        page.driver().get(console + "/authentication/required-actions");
        Wait.until("the actions", () -> page.text().contains("setup wizard and settings"));
        page.driver()
                .findElement(By.xpath("//tr[contains(., 'setup wizard and settings')]/td[last()]//button"))
                .click();
        Wait.until("the settings", () -> page.text().contains("twilio-auth-token"));
        page.screenshot("admin-console-settings");
    }

    @Test
    void tryAnotherWayHasANameALineAndAnIconForEach() {
        TestUser user = realm.createUser();
        user.addTotp();
        realm.addPhone(user, "sms");
        realm.addPhone(user, "call");
        realm.addDevice(user, "method", "email");
        realm.addYubiKey(user);
        realm.issueBackupTokens(user);

        Page ways = realm.login(user).tryAnotherWay();

        assertThat(ways.alternatives())
                .containsExactly(
                        "Authenticator app", "Text message", "Phone call", "Email", "YubiKey", "Backup tokens");
        assertThat(ways.select(".select-auth-box-desc").eachText()).hasSize(6).allMatch(line -> line.endsWith("."));
        assertThat(ways.select("i.list-view-pf-icon-lg").eachAttr("class"))
                .hasSize(6)
                .doesNotHaveDuplicates();
    }

    @Test
    void accountApiRemovesADeviceOnlyForALoginThatJustProvedOne() {
        TestUser user = realm.createUser();
        String passwordOnly = realm.login(user).tokens().accessToken();
        String phone = realm.addPhone(user, "sms");
        realm.issueBackupTokens(user);
        String device = "/credentials/" + realm.status(user).at("/devices/0/id").asText();

        assertThat(realm.account(passwordOnly).delete(device).status()).isEqualTo(400);
        String verified = realm.login(user)
                .submit("code", realm.texts().nextCode(phone))
                .tokens()
                .accessToken();
        assertThat(realm.account(verified).get("/credentials").ok().body()).doesNotContain("hashes");
        realm.account(verified).delete(device).ok();

        assertThat(user.credentialTypes()).containsExactly("password");
    }

    @Test
    void adminConsoleEditsTheSettingsAndNamesABadOne() {
        String action = "/authentication/required-actions/two-factor-setup";
        JsonNode fields =
                realm.admin().get(action + "/config-description").ok().json().get("properties");
        Map<String, String> asTheFormPostsThem = new HashMap<>();
        fields.forEach(field -> asTheFormPostsThem.put(
                field.get("name").asText(), field.path("defaultValue").asText("")));
        TestRealm own = TestRealm.create().install();

        asTheFormPostsThem.put("code-digits", "8");
        own.admin()
                .put(action + "/config", Json.of("config", asTheFormPostsThem))
                .ok();
        asTheFormPostsThem.put("code-lifetime", "601");
        Reply refusal = own.admin().put(action + "/config", Json.of("config", asTheFormPostsThem));

        assertThat(refusal.expect(400).body()).contains("The setting code-lifetime must be");
        assertThat(own.api().get("/settings").json().get("code-digits").asText())
                .isEqualTo("8");
        assertThat(asTheFormPostsThem).containsKeys("twilio-auth-token", "remember-age", "throttle-factor-sms");
    }

    @Test
    void providerPageShowsTheVersion() {
        Rest server = realm.serverAdmin();

        JsonNode info = server.get("/serverinfo")
                .ok()
                .json()
                .at("/providers/authenticator/providers/two-factor-sms/operationalInfo");

        assertThat(info.path("version").asText()).matches("\\d+\\.\\d+\\.\\d+.*");
    }
}
