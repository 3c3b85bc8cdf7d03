package dev.twofactor.it.policy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Cookie;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.http.Tokens;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Wait;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PolicyIT extends RealmTest {
    private static final JsonNode UNVERIFIED = Json.of("verified", false);

    private TestUser user;

    @BeforeAll
    void prepare() {
        realm.update("registrationAllowed", true).install().useTwilio();
        realm.settings("require-for-clients", "bank, vault", "resend-cooldown", 0, "notify", false);
        realm.createClient("bank");
        realm.createClient("vault");
    }

    @BeforeEach
    void createUser() {
        user = realm.createUser();
    }

    @Test
    void enrollingDuringTheLoginCountsAsVerified() {
        realm.settings("require-for-all", true);
        Page welcome = realm.login(user);

        assertThat(welcome.hasField("later")).isFalse();
        Page done = enrol(welcome.post("later", "true", "cancel-aia", "true", "skip", "true")
                .click("Back"));

        assertThat(done.tokens().amr()).containsExactly("pwd", "sms", "mfa");
        assertThat(done.browser().start("client", "bank").isSignedIn()).isTrue();
    }

    @Test
    void protectedClientAsksAPasswordOnlySessionOnceAndOthersNever() {
        Browser browser = realm.login(user).expectSignedIn().browser();

        assertThat(browser.start("client", "bank", "prompt", "none").parameter("error"))
                .isEqualTo("interaction_required");
        Page welcome = browser.start("client", "bank");
        assertThat(browser.start("prompt", "none").tokens().twoFactor()).isEqualTo(UNVERIFIED);

        assertThat(enrol(browser.start("client", "bank")).tokens().amr()).containsExactly("pwd", "sms", "mfa");
        assertThat(welcome.name()).isEqualTo("welcome");
        assertThat(browser.start("client", "vault", "prompt", "none").tokens().amr())
                .contains("mfa");
    }

    @Test
    void sessionFromBeforeTheEnrolmentIsAskedOnce() {
        Browser browser = realm.login(user).expectSignedIn().browser();
        PhoneUser enrolled = PhoneUser.enrol(user);

        assertThat(browser.start("client", "bank", "prompt", "none").parameter("error"))
                .isEqualTo("login_required");
        assertThat(enrolled.textsSent()).isZero();

        assertThat(enrolled.answer(browser.start("client", "bank")).tokens().amr())
                .containsExactly("pwd", "sms", "mfa");
        assertThat(browser.start("client", "vault").isSignedIn()).isTrue();
        assertThat(enrolled.textsSent()).isOne();
    }

    @Test
    void rolesCountDirectlyAndThroughCompositesAndClients() {
        realm.settings("require-for-roles", "payer, account.delete-account");
        realm.createUser().grantRole("payer");
        composite("finance", realm.admin().get("/roles/payer").json());

        assertCovered(realm.createUser().grantRole("payer"));
        assertCovered(realm.createUser().grantRole("finance"));
        assertCovered(realm.createUser().grantClientRoles("account", "delete-account"));
        realm.login(user.grantRole("reader")).expectSignedIn();
    }

    @Test
    void groupsCountWithTheirSubgroups() {
        realm.settings("require-for-groups", "/staff");
        String staff = realm.admin().post("/groups", Json.of("name", "staff")).createdId();
        realm.admin()
                .post("/groups/" + staff + "/children", Json.of("name", "night"))
                .ok();

        assertCovered(realm.createUser().joinGroup("staff"));
        assertCovered(realm.createUser().joinGroup("staff/night"));
        realm.login(user.joinGroup("guests")).expectSignedIn();
    }

    @Test
    void adminsCountWithAnyAdminRoleHoweverTheyGotIt() {
        realm.settings("require-for-admins", true);
        composite(
                "helpdesk",
                realm.admin()
                        .get("/clients/" + realm.idOfClient("realm-management") + "/roles/view-users")
                        .json());
        String group = realm.admin().post("/groups", Json.of("name", "support")).createdId();
        realm.admin()
                .post(
                        "/groups/" + group + "/role-mappings/realm",
                        List.of(realm.admin().get("/roles/helpdesk").json()))
                .ok();

        assertCovered(realm.createUser().grantClientRoles("realm-management", "view-events"));
        assertCovered(realm.createUser().grantRole("helpdesk"));
        assertCovered(realm.createUser().joinGroup("support"));
        realm.login(user.grantRole("admin")).expectSignedIn();
    }

    @Test
    void graceLetsTheWizardBePutOffForASessionUntilItRunsOut() {
        realm.settings("grace-period", 172_800);
        Page welcome = realm.login(user, "client", "bank");
        assertThat(welcome.text()).contains("Time left to set it up: 2 days");

        Page inside = welcome.click("later");
        assertThat(inside.tokens().twoFactor()).isEqualTo(UNVERIFIED);
        inside.browser().start("client", "vault", "prompt", "none").expectSignedIn();
        Page nextLogin = realm.login(user, "client", "bank");
        assertThat(nextLogin.hasField("later")).isTrue();

        realm.settings("grace-period", 1);
        Wait.seconds(1);
        assertThat(nextLogin.click("later").isSignedIn()).isFalse();
        assertThat(inside.browser().start("client", "bank").expect("welcome").hasField("later"))
                .isFalse();
    }

    @Test
    void denyExplainsAndTakesNoAnswer() {
        realm.settings("when-not-enrolled", "deny", "grace-period", 3600);

        Page stopped = realm.login(user, "client", "bank", "kc_action", "two-factor-setup")
                .expect("stop");

        assertThat(stopped.text()).contains("Ask your administrator");
        stopped.reload().expect("stop");
        assertThat(realm.events().loginErrors(user)).containsOnly("two_factor_not_enrolled");
        assertThat(user.admin().get("/sessions").list()).isEmpty();
    }

    @Test
    void denyLetsInAUserWhomAnAdminAskedToEnrol() {
        realm.settings("when-not-enrolled", "deny");

        Page done = enrol(realm.login(user.require("two-factor-setup"), "client", "bank"));

        assertThat(done.tokens().amr()).contains("mfa");
    }

    @Test
    void clientThatIsNotCoveredLetsADeniedUserEnrolAndLeaveAgain() {
        realm.settings("when-not-enrolled", "deny");
        Browser browser =
                enrol(realm.login(user, "kc_action", "two-factor-setup")).browser();
        browser.start("client", "bank").expectSignedIn();

        browser.start("kc_action", "two-factor-manage").click("disable").click("confirm");

        assertThat(realm.login(user, "client", "bank").name()).isEqualTo("stop");
    }

    @Test
    void registrationEndsInTheWizard() {
        Page done = enrol(register("newcomer"));

        assertThat(done.tokens().amr()).containsExactly("pwd", "sms", "mfa");
    }

    @Test
    void registrationEndsInTheDenial() {
        realm.settings("when-not-enrolled", "deny");

        register("stranger").expect("stop").reload().expect("stop");

        assertThat(realm.findUser("stranger", "").admin().get("/sessions").list())
                .isEmpty();
    }

    @Test
    void lastDeviceCannotBeRemovedByAnyRoute() {
        realm.settings("require-for-all", true);
        Generator app = user.addTotp();
        String id = realm.status(user).at("/devices/0/id").asText();
        Page signedIn = realm.login(user).submit("code", app.code());
        Page overview =
                signedIn.browser().start("kc_action", "two-factor-manage").expect("manage");

        assertThat(overview.hasField("remove") || overview.hasField("disable")).isFalse();
        overview.post("remove", id)
                .post("confirm", "true")
                .post("disable", "true")
                .post("confirm", "true");
        assertThat(signedIn.browser()
                        .start("kc_action", "delete_credential:" + id)
                        .title())
                .isEqualTo("This is your last device");
        realm.account(signedIn.tokens().accessToken())
                .delete("/credentials/" + id)
                .expect(400);

        assertThat(user.credentialTypes()).contains("otp");
    }

    @Test
    void twoOpenPagesCannotRemoveTheLastTwoDevices() {
        realm.settings("require-for-all", true);
        PhoneUser enrolled = PhoneUser.enrol(user);
        realm.addPhone(user, "call");
        List<Page> questions = Json.list(realm.status(user).get("devices")).stream()
                .map(device -> enrolled.answer(realm.login(
                        user,
                        "kc_action",
                        "delete_credential:" + device.get("id").asText())))
                .toList();

        questions.get(1).click("accept").expectSignedIn();
        Page refused = questions.get(0).click("accept");

        assertThat(refused.text()).contains("must have a second factor");
        assertThat(user.credentialTypes()).containsExactlyInAnyOrder("password", "two-factor-sms", "two-factor-state");
    }

    @Test
    void impersonatorIsNotAskedIsNotVerifiedAndChangesNothing() {
        PhoneUser enrolled = PhoneUser.enrol(user);
        user.addTotp();
        List<JsonNode> before = user.credentials();
        Browser admin = impersonate();

        Tokens tokens = admin.start("client", "bank").tokens();
        assertThat(tokens.twoFactor()).isEqualTo(UNVERIFIED);
        assertThat(tokens.amr()).isEmpty();

        for (JsonNode device : realm.status(user).get("devices")) {
            realm.account(tokens.accessToken())
                    .delete("/credentials/" + device.get("id").asText())
                    .expect(400);
        }
        for (String action : List.of(
                "two-factor-manage",
                "two-factor-add-totp",
                "CONFIGURE_TOTP",
                "delete_credential:" + enrolled.deviceId())) {
            assertThat(admin.start("kc_action", action).hasField("password"))
                    .as(action)
                    .isTrue();
        }
        assertThat(user.credentials()).isEqualTo(before);
        assertThat(enrolled.textsSent()).isZero();
    }

    @Test
    void impersonatorDoesNotEnrolForTheUser() {
        user.require("two-factor-setup");

        assertThat(impersonate().start("client", "bank").tokens().twoFactor()).isEqualTo(UNVERIFIED);
        assertThat(Json.strings(user.representation().get("requiredActions"))).containsExactly("two-factor-setup");

        user.require("CONFIGURE_TOTP");
        assertThat(impersonate().start().title()).isEqualTo("Not while impersonating");
    }

    private Browser impersonate() {
        Browser browser = realm.browser();
        user.admin().post("/impersonation").ok().headers("Set-Cookie").stream()
                .map(header -> header.split("[=;]"))
                .forEach(parts -> browser.cookies()
                        .put(new Cookie(parts[0], parts[1], Map.of("path", "/realms/" + realm.name() + "/"))));
        return browser;
    }

    private Page register(String name) {
        return realm.browser()
                .start("client", "bank")
                .click("Register")
                .submit(
                        "username",
                        name,
                        "email",
                        name + "@example.com",
                        "firstName",
                        "New",
                        "lastName",
                        "Comer",
                        "password",
                        TestUser.PASSWORD,
                        "password-confirm",
                        TestUser.PASSWORD);
    }

    private Page enrol(Page welcome) {
        String phone = Numbers.mobile();
        return welcome.expect("welcome")
                .click("Set it up")
                .submit("method", "sms")
                .submit("phone", phone)
                .submit("code", realm.texts().nextCode(phone))
                .submit("saved", "on")
                .click("done");
    }

    private void composite(String name, JsonNode part) {
        realm.admin().post("/roles", Json.of("name", name)).ok();
        realm.admin().post("/roles/" + name + "/composites", List.of(part)).ok();
    }

    private void assertCovered(TestUser covered) {
        assertThat(realm.login(covered).name()).isEqualTo("welcome");
    }
}
