package dev.twofactor.it.deadends;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Wait;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lockouts that nobody meant. */
class LockoutsIT extends RealmTest {
    private static final String WRONG = "1234567";

    @BeforeAll
    void prepare() {
        realm.install().useTwilio().settings("resend-cooldown", 0, "notify", false, "throttle-factor", 0);
    }

    @BeforeEach
    void reset() {
        realm.update(
                "bruteForceProtected",
                true,
                "failureFactor",
                3,
                "quickLoginCheckMilliSeconds",
                0,
                "waitIncrementSeconds",
                600,
                "permanentLockout",
                false);
        realm.settings("send-limit-user", 20, "send-limit-number", 20, "totp-tolerance", 1);
    }

    @Test
    void lockForWrongPasswordsEndsByAResetEvenWithATypo() {
        PhoneUser user = PhoneUser.in(realm);
        for (int failures = 1; failures <= 3; failures++) {
            realm.login(user.user().withPassword("wrong"));
            awaitFailures(user.user(), failures);
        }
        assertThat(user.user().bruteForce().get("disabled").asBoolean()).isTrue();

        Page typo = PhoneUser.sent(reset(user)).submit("code", WRONG);
        awaitFailures(user.user(), 4);

        user.answer(typo)
                .submit("password-new", "new-one", "password-confirm", "new-one")
                .expectSignedIn();
        awaitFailures(user.user(), 0);
    }

    @Test
    void lockForWrongCodesHoldsInAReset() {
        PhoneUser user = PhoneUser.in(realm);
        Page page = PhoneUser.sent(reset(user));
        for (int failures = 1; failures <= 3; failures++) {
            page = page.submit("code", WRONG);
            awaitFailures(user.user(), failures);
        }

        assertThat(user.answer(page).error()).contains("locked");
    }

    @Test
    void typosWhileAddingAPhoneAreNoFailedLogins() {
        realm.update("permanentLockout", true);
        TestUser user = realm.createUser().require("two-factor-add-sms");
        String phone = Numbers.mobile();
        Page page = realm.login(user).submit("phone", phone);

        for (int typo = 0; typo < 4; typo++) {
            page = page.submit("code", WRONG);
            assertThat(page.error()).contains("not right");
        }

        assertThat(user.bruteForce().get("numFailures").asInt()).isZero();
        page.submit("code", realm.texts().nextCode(phone)).expectSignedIn();
    }

    @ParameterizedTest
    @ValueSource(strings = {"send-limit-user", "send-limit-number"})
    void unlockGivesBackTheSendsOfALoginAndOfAnEnrolment(String limit) {
        realm.settings(limit, 1);
        PhoneUser user = PhoneUser.in(realm);
        TestUser enrolling = realm.createUser().require("two-factor-add-sms");
        String number = Numbers.mobile();
        Page login = realm.login(user).click("resend");
        Page enrolment = realm.login(enrolling).submit("phone", number).click("resend");
        assertThat(List.of(login.error(), enrolment.error())).allMatch(error -> error.contains("too many"));

        Stream.of(user.user(), enrolling)
                .forEach(each ->
                        realm.api().post("/users/" + each.id() + "/unlock").ok());

        assertThat(login.click("resend").click("resend").error()).contains("too many");
        enrolment.click("resend");
        assertThat(List.of(user.textsSent(), realm.texts().count(number))).containsExactly(2, 2);
    }

    @ParameterizedTest
    @CsvSource({"2, false, true", "-2, true, true"})
    void correctedClockWorksByItsSecondCodeAndNoCodeWorksTwice(int drift, boolean first, boolean second) {
        realm.update("bruteForceProtected", false).settings("totp-tolerance", 2);
        TestUser user = realm.createUser();
        // Steps of an hour, so that none ends during the test.
        Generator app = user.addOtp(Generator.random().withPeriod(3600).withTimeLeft(20), "totp");
        realm.login(user).submit("code", app.code(drift)).expectSignedIn();
        realm.settings("totp-tolerance", 1);

        assertThat(Stream.of(0, 1, 1, 0, drift)
                        .map(ahead -> realm.login(user)
                                .submit("code", app.code(ahead))
                                .isSignedIn()))
                .containsExactly(first, second, false, false, false);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void passwordAloneEndsNoSessionUnderASessionLimiter(boolean conditional) {
        TestRealm limited = TestRealm.create();
        Object[] limit = {"userRealmLimit", "1", "userClientLimit", "0", "behavior", "Terminate oldest session"};
        limited.flows()
                .create("limited")
                .add("auth-cookie", "ALTERNATIVE")
                .subFlow("own forms", "ALTERNATIVE", forms -> {
                    forms.add("auth-username-password-form", "REQUIRED");
                    if (conditional) {
                        forms.subFlow(
                                "some",
                                "CONDITIONAL",
                                some -> some.add("conditional-user-role", "REQUIRED", "condUserRole", "offline_access")
                                        .add("user-session-limits", "REQUIRED", limit));
                    } else {
                        forms.add("user-session-limits", "REQUIRED", limit);
                    }
                })
                .bind("browserFlow");
        limited.flows()
                .named("direct grant")
                .copy("limited grant")
                .add("user-session-limits", "REQUIRED", limit)
                .bind("directGrantFlow");
        assertThat(doctor(limited)).contains("session-limit-first");
        limited.install().useTwilio().settings("resend-cooldown", 0);
        PhoneUser user = PhoneUser.in(limited);
        Browser owner = user.signIn().browser();
        List<JsonNode> before = user.user().sessions();

        Page asked = limited.login(user).expect("code");
        assertThat(limited.passwordGrant(user).isGranted()).isFalse();
        owner.start().expectSignedIn();
        assertThat(user.user().sessions())
                .extracting(session -> session.get("id"))
                .containsExactly(before.get(0).get("id"));

        user.answer(asked).expectSignedIn();
        assertThat(user.user().sessions()).hasSize(1);
        assertThat(owner.start().isSignedIn()).isFalse();
        assertThat(doctor(limited)).doesNotContain("session-limit-first", "-bypass", "policy-missing");
    }

    private static String doctor(TestRealm of) {
        return of.api().get("/doctor").ok().json().toString();
    }

    private Page reset(PhoneUser user) {
        Browser browser = realm.browser();
        browser.start().click("Forgot Password?").submit("username", user.username());
        return browser.get(realm.mail().next(user.user().email()).link());
    }

    private static void awaitFailures(TestUser user, int count) {
        Wait.until(
                count + " failures", () -> user.bruteForce().get("numFailures").asInt() == count);
    }
}
