package dev.twofactor.it.ldap;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.Owner;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.standin.Mail;
import dev.twofactor.it.support.AtOnce;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Pairs;
import java.net.URI;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What must hold for the users of a read-only LDAP directory, whether Keycloak imports them or not. */
abstract class DirectoryUsers extends RealmTest {
    private final Directory directory = new Directory();
    private final boolean imported;

    DirectoryUsers(boolean imported) {
        this.imported = imported;
    }

    @BeforeAll
    void prepare() {
        directory.federate(realm, imported);
        realm.install().useTwilio().settings("remember-age", 3600, "resend-cooldown", 0);
    }

    @AfterAll
    void stop() {
        directory.close();
    }

    @Test
    void enrolsAndSignsInWithoutAWriteToTheDirectory() {
        TestUser user = person();
        String entry = directory.entryOf(user.username());
        String phone = Numbers.mobile();

        realm.login(user, "kc_action", "two-factor-add-sms")
                .submit("phone", phone)
                .submit("code", realm.texts().nextCode(phone));
        Page page = realm.login(user).submit("code", realm.texts().nextCode(phone));

        assertThat(page.tokens().amr()).contains("pwd", "sms", "mfa");
        assertThat(user.id().startsWith("f:")).isNotEqualTo(imported);
        assertThat(directory.entryOf(user.username())).isEqualTo(entry);
    }

    @Test
    void enrolsAnAuthenticatorAppWhoseCodesWorkOnce() {
        TestUser user = person();
        Page setup = realm.login(user, "kc_action", "two-factor-add-totp");
        String link = setup.select("a[href^=otpauth]").attr("href");
        Generator app =
                Generator.ofBase32(Pairs.decode(URI.create(link).getRawQuery()).get("secret"));
        long step = app.step();
        setup.submit("code", app.at(step));
        realm.settings("throttle-factor", 0);

        realm.login(user)
                .submit("code", app.at(step))
                .submit("code", app.at(step + 1))
                .expectSignedIn();

        assertThat(realm.events().loginErrors(user)).containsExactly("invalid_user_credentials");
    }

    @Test
    void oneOfManyParallelGuessesIsJudgedAndTheWaitHoldsUntilUnlocked() {
        realm.settings("throttle-factor", 600);
        TestUser user = person();
        String phone = realm.addPhone(user, "sms");
        List<Supplier<Page>> guesses = Stream.generate(() -> realm.login(user).prepare("code", "0"))
                .limit(8)
                .toList();
        realm.texts().skipUnread(phone);
        Page honest = realm.login(user);
        String code = realm.texts().nextCode(phone);

        assertThat(AtOnce.run(guesses)).allMatch(page -> page.status() < 500);
        Page waiting = honest.submit("code", code);

        assertThat(realm.events().loginErrors(user)).hasSize(9).containsOnlyOnce("invalid_user_credentials");
        assertThat(realm.status(user).at("/devices/0/failures").asInt()).isEqualTo(1);
        realm.api().post("/users/" + user.id() + "/unlock").ok();
        waiting.post("code", code).expectSignedIn();
    }

    @Test
    void aRacedBackupTokenWorksOnce() {
        TestUser user = person();
        realm.addPhone(user, "sms");
        String token = Owner.newTokens(user).get(3);

        List<Page> pages = AtOnce.run(Stream.generate(
                        () -> Owner.switchTo("backup", realm.login(user)).prepare("code", token))
                .limit(4)
                .toList());

        assertThat(pages)
                .allMatch(page -> page.status() < 500)
                .filteredOn(Page::isSignedIn)
                .hasSize(1);
        assertThat(realm.status(user).get("backupTokens").asInt()).isEqualTo(9);
        assertThat(Owner.switchTo("backup", realm.login(user))
                        .post("code", token)
                        .isSignedIn())
                .isFalse();
    }

    @Test
    void aRememberedBrowserOutlastsAPasswordChangeInTheDirectoryButNotASignOut() {
        TestUser user = person();
        String phone = realm.addPhone(user, "sms");
        Browser browser = realm.browser();
        browser.login(user)
                .submit("code", realm.texts().nextCode(phone), "remember", "on")
                .expectSignedIn();
        directory.changePassword(user.username(), "changed");
        browser.cookies().endSession();

        assertThat(browser.login(user.withPassword("changed"))
                        .tokens()
                        .twoFactor()
                        .path("remembered")
                        .asBoolean())
                .isTrue();
        assertThat(realm.texts().count(phone)).isEqualTo(1);

        user.admin().post("/logout").ok();
        browser.cookies().endSession();
        assertThat(browser.login(user.withPassword("changed")).hasField("code")).isTrue();
    }

    @Test
    void statusShowsTheDevicesInTheirOrderAndDisableRemovesEverything() {
        TestUser user = person();
        realm.addPhone(user, "sms");
        Owner.newTokens(user);
        realm.addDevice(user, "method", "email", "default", true, "label", "Work");

        JsonNode status = realm.status(user);
        assertThat(status.findValuesAsText("method")).containsExactly("email", "sms");
        assertThat(status.findValuesAsText("label")).contains("Work");
        assertThat(realm.api().get("/users?username=" + user.username()).list()).containsExactly(status);
        realm.login(user)
                .submit("code", realm.mail().next(user.email(), Mail::hasCode).code(), "remember", "on")
                .expectSignedIn();

        realm.api().delete("/users/" + user.id()).ok();

        assertThat(user.credentialTypes()).noneMatch(type -> type.startsWith("two-factor"));
        realm.login(user).expectSignedIn();
    }

    @Test
    void theDirectorysNumberIsADeviceWithNoEnrolment() {
        realm.settings("phone-attribute", "mobile");
        String uid = directory.addPerson();
        TestUser user = null;
        for (String phone : List.of(Numbers.mobile(), Numbers.mobile())) {
            directory.setMobile(uid, phone);
            realm.admin().post("/clear-user-cache").ok();
            user = realm.findUser(uid, TestUser.PASSWORD);
            realm.login(user).submit("code", realm.texts().nextCode(phone)).expectSignedIn();
        }

        assertThat(realm.status(user).get("devices")).hasSize(1);
        realm.login(person()).expectSignedIn();
    }

    @Test
    void oneNumberServesTextsAndCallsAndANameIsNeverAServerError() {
        TestUser user = person();
        realm.addPhone(user, "call", realm.addPhone(user, "sms"));
        realm.addDevice(user, "method", "email", "label", "Backup tokens");

        realm.issueBackupTokens(user);

        assertThat(realm.status(user).findValuesAsText("method")).containsExactly("sms", "call", "email");
        realm.api()
                .post(
                        "/users/" + user.id() + "/devices",
                        Json.of("method", "sms", "phone", Numbers.mobile(), "label", "Backup tokens"))
                .expect(imported ? 201 : 409);
    }

    private TestUser person() {
        return realm.findUser(directory.addPerson(), TestUser.PASSWORD);
    }
}
