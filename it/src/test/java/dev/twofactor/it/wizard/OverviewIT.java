package dev.twofactor.it.wizard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OverviewIT extends RealmTest {

    private static final String MANAGE = "two-factor-manage";

    @BeforeAll
    void prepare() {
        realm.install().useTwilio().settings("throttle-factor", 0, "resend-cooldown", 0, "remember-age", 3600);
    }

    @Test
    void saysThatItIsOffAndLeadsFromAFirstDeviceToTokens() {
        TestUser user = realm.createUser();
        Page page = realm.login(user, "kc_action", MANAGE);
        assertThat(page.title()).endsWith("is off");
        assertThat(page.hasField("disable")).isFalse();

        page = page.submit("method", "totp");
        page = page.submit(
                "code", Generator.ofBase32(page.text("#two-factor-secret")).code());
        page = page.expect("backup-tokens")
                .click("generate")
                .submit("saved", "on")
                .expect("manage");

        assertThat(page.title()).endsWith("is on");
        assertThat(page.text("#two-factor-tokens")).contains("left: 10.");
        assertThat(page.click("done").parameter("kc_action_status")).isEqualTo("success");
    }

    @Test
    void listsMaskedDevicesAndChangesTheDefault() {
        TestUser user = realm.createUser();
        String phone = realm.addPhone(user, "sms", "+12024561111");
        user.addTotp();
        Page page = open(user, phone);
        assertThat(page.select("[data-device]").eachText())
                .satisfiesExactly(
                        first -> assertThat(first).contains("Text message", "Default", "+1 ***-***-**11"),
                        second -> assertThat(second).contains("Authenticator app", "Backup"));
        assertThat(page.html()).doesNotContain("2024561111");

        page = page.click("Make default");

        assertThat(page.select("[data-device]").get(0).text()).contains("Authenticator app");
        assertThat(realm.login(user).text()).contains("authenticator app");
        assertThat(realm.texts().count(phone)).isOne();
    }

    @Test
    void warnsOfALockOutUntilThereIsADeviceThatWouldNotBeLostWithTheFirst() {
        TestUser user = realm.createUser();
        String phone = realm.addPhone(user, "sms");
        realm.addPhone(user, "call", phone);

        Page page = open(user, phone);
        assertThat(page.text()).contains("locks you out");

        user.addTotp();
        assertThat(page.reload().expect("manage").text()).doesNotContain("locks you out");
    }

    @Test
    void nameStaysTextAndABadOneIsExplained() {
        TestUser user = realm.createUser();
        String phone = realm.addPhone(user, "sms");
        realm.addPhone(user, "sms");
        String name = "<b>Mum's</b> \"${url}\" {0} 📱";

        Page page = open(user, phone).click("rename").submit("label", name);

        assertThat(page.text("[data-device] strong")).contains(name);
        assertThat(page.click("remove").text("#two-factor-lead")).contains(name);
        page = page.reload().click("back");
        page = page.click(page.select("[name=rename]").get(1));
        for (Map.Entry<String, String> bad : Map.of(
                        " ", "Enter a name", "x".repeat(65), "64 characters", name, "Another device")
                .entrySet()) {
            page = page.submit("label", bad.getKey());
            assertThat(page.error()).contains(bad.getValue());
            assertThat(page.select("#label").val()).isEqualTo(bad.getKey());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"remove", "disable"})
    void withTheLastDeviceGoTheTokensAndBrowsers(String button) {
        TestUser user = realm.createUser();
        String phone = realm.addPhone(user, "sms");
        realm.issueBackupTokens(user);
        Page question = open(user, phone).click(button).expect(button);
        assertThat(question.text()).contains("backup tokens and remembered browsers");
        assertThat(user.credentialTypes()).contains("two-factor-sms", "two-factor-backup", "two-factor-browser");

        Page page = question.click("confirm");

        assertThat(page.title()).endsWith("is off");
        assertThat(user.credentialTypes()).containsExactly("password");
        assertThat(realm.events().of(user, "REMOVE_CREDENTIAL")).isNotEmpty();
    }

    @Test
    void touchesNothingButTheUsersOwnDevices() {
        TestUser user = realm.createUser();
        TestUser other = realm.createUser();
        realm.addPhone(other, "sms");
        Page page = open(user, realm.addPhone(user, "sms"));

        for (String id : List.of(
                user.credentials().get(0).get("id").asText(),
                other.credentials().get(1).get("id").asText())) {
            for (String field : List.of("remove", "rename", "default", "revoke")) {
                page = page.post(field, id).expect("manage").post("confirm", "true");
            }
        }

        assertThat(user.credentialTypes()).contains("password", "two-factor-sms");
        assertThat(other.credentialTypes()).containsExactly("password", "two-factor-sms");
    }

    private Page open(TestUser user, String phone) {
        return realm.login(user, "kc_action", MANAGE)
                .submit("code", realm.texts().nextCode(phone), "remember", "on")
                .expect("manage");
    }
}
