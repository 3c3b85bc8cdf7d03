package dev.twofactor.it.deadends;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.standin.Mail;
import dev.twofactor.it.standin.StandIns;
import dev.twofactor.it.support.Json;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a page, a text or an app shows to somebody who has to act on it. */
class WhatPagesSayIT extends RealmTest {
    @BeforeAll
    void prepare() {
        realm.install()
                .useTwilio()
                .useYubico()
                .settings("resend-cooldown", 0, "remember-age", 3600, "phone-default-region", "US");
    }

    @Test
    void displayNameIsLookedUpInTheRealmsTexts() {
        realm.update(
                "displayName",
                "${shopName}",
                "internationalizationEnabled",
                true,
                "supportedLocales",
                List.of("en"),
                "defaultLocale",
                "en");
        realm.admin()
                .post("/localization/en", Json.of("shopName", "Corner Shop"))
                .ok();
        PhoneUser user = PhoneUser.in(realm);
        Mail notice = realm.mail().next(user.user().email());

        Page app = user.answer(realm.login(user, "kc_action", "two-factor-add-totp"));

        assertThat(notice.subject()).startsWith("Corner Shop:");
        assertThat(realm.texts().all(user.phone()).get(0).body()).contains("Corner Shop");
        assertThat(app.select("#two-factor-link").attr("href")).contains("issuer=Corner%20Shop");
    }

    @ParameterizedTest
    @CsvSource({"add, true", "add, false", "remove, true", "remove, false"})
    void tickedBoxEndsOtherSessionsAndRememberedBrowsers(String change, boolean ticked) {
        PhoneUser user = PhoneUser.in(realm);
        realm.addYubiKey(user.user());
        Browser thief = user.answerAndRemember(realm.login(user)).browser();
        Page overview = user.answer(realm.login(user, "kc_action", "two-factor-manage"));
        String[] box = ticked ? new String[] {"logout-sessions", "on"} : new String[0];

        Page done;
        if (change.equals("add")) {
            String number = Numbers.mobile();
            Page typo = overview.submit("method", "sms").submit("phone", number).click("Verify", box);
            assertThat(typo.has("[name=logout-sessions][checked]")).isEqualTo(ticked);
            assertThat(user.user().sessions()).hasSize(1);
            done = typo.submit("code", realm.texts().nextCode(number));
        } else {
            done = overview.click(overview.select("[name=remove]").last()).click("confirm", box);
        }

        done.click("done").expectSignedIn();
        assertThat(user.user().sessions()).hasSize(ticked ? 1 : 2);
        assertThat((ticked ? thief.login(user) : thief.start()).isSignedIn()).isEqualTo(!ticked);
    }

    @Test
    void choiceShowsWhereACodeWouldGoBeforeOneIsSent() {
        TestUser user = realm.createUser("email", "o'{0}x@example.com");
        user.addTotp();
        String phone = realm.addPhone(user, "sms", "+31611111177");
        realm.addDevice(user, "method", "email");

        assertThat(realm.login(user).text("#two-factor-other-ways")).contains("+31 * ******77");
        chromium().login(user).click("Try another way").screenshot("choice-with-number");

        assertThat(chromium().text()).contains("+31 * ******77", "o****x@example.com");
        assertThat(realm.texts().count(phone)).isZero();
    }

    @Test
    void wizardKnowsAnEnrolledUserAndSuggestsABackupPhoneUntilThereIsOne() {
        TestUser user = realm.createUser();
        Generator app = user.addTotp();
        String number = Numbers.mobile();
        chromium()
                .login(user, "kc_action", "two-factor-setup")
                .submit("code", app.code())
                .expect("welcome")
                .screenshot("welcome-enrolled");
        assertThat(chromium().text()).contains("already has a second factor");
        assertThat(chromium().accessibilityViolations("#two-factor-page")).isEmpty();

        chromium().click("Add a backup phone").submit("phone", number).screenshot("confirm-with-sign-out");
        chromium().submit("code", realm.texts().nextCode(number)).click("skip").expect("done");

        assertThat(chromium().text()).doesNotContain("backup phone");
    }

    @Test
    void wizardEndsByOfferingABackupPhone() {
        TestUser user = realm.createUser();
        String number = Numbers.mobile();
        Page done = realm.login(user, "kc_action", "two-factor-setup")
                .click("two-factor-start")
                .submit("method", "yubikey")
                .submit("code", StandIns.newYubiKey().touch())
                .submit("saved", "on");

        done.expect("done")
                .click("Add a backup phone")
                .submit("phone", number)
                .submit("code", realm.texts().nextCode(number))
                .click("done")
                .expectSignedIn();

        assertThat(realm.status(user).get("devices").findValuesAsText("method")).containsExactly("yubikey", "sms");
    }

    @ParameterizedTest
    @CsvSource({"8, '', 8", "8, 6, 6", "6, 8, 8", "6, '', 6"})
    void appsFollowCodeDigitsUntilTheyHaveTheirOwn(String codeDigits, String appDigits, int expected) {
        realm.settings("code-digits", codeDigits, "totp-digits", appDigits);
        Page page = realm.login(realm.createUser(), "kc_action", "two-factor-add-totp");

        assertThat(page.select("#two-factor-link").attr("href")).contains("digits=" + expected);
        assertThat(realm.api().get("/doctor").json().toString().contains("totp-digits"))
                .isEqualTo(expected == 8);
        page.submit(
                        "code",
                        Generator.ofBase32(page.text("#two-factor-secret"))
                                .withDigits(expected)
                                .code())
                .expectSignedIn();
    }

    @Test
    void numberWithTwoLikelyReadingsIsAskedAboutAndRefusedOverRest() {
        TestUser user = realm.createUser();
        chromium()
                .login(user, "kc_action", "two-factor-add-sms")
                .submit("phone", "6592345678")
                .screenshot("which-number");
        assertThat(chromium().accessibilityViolations("#two-factor-page")).isEmpty();
        assertThat(Stream.of("+16592345678", "+6592345678").map(realm.texts()::count))
                .containsOnly(0);
        assertThat(realm.api()
                        .post("/users/" + user.id() + "/devices", Json.of("method", "sms", "phone", "6592345678"))
                        .expect(400)
                        .body())
                .contains("ambiguous");

        chromium().click("+65 9234 5678").submit("code", realm.texts().nextCode("+6592345678"));

        assertThat(chromium().isSignedIn()).isTrue();
    }
}
