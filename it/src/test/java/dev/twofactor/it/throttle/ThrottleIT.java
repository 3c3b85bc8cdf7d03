package dev.twofactor.it.throttle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.AtOnce;
import dev.twofactor.it.support.Wait;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ThrottleIT extends RealmTest {

    private static final String WRONG = "1234567";
    private static final String JUDGED = "invalid_user_credentials";
    private static final String THROTTLED = "two_factor_throttled";

    @BeforeAll
    void prepare() {
        realm.install()
                .useTwilio()
                .settings("throttle-factor", 600, "resend-cooldown", 0, "send-limit-user", 0, "send-limit-number", 0);
    }

    @Test
    void duringTheWaitNothingIsJudgedCountedOrSent() {
        TestUser user = realm.createUser();
        String phone = realm.addPhone(user, "sms");
        Page page = realm.login(user).submit("code", WRONG);
        assertThat(page.error()).isEqualTo("That code is not right. Wait 10 minutes, then try again.");

        page = page.submit("code", realm.texts().nextCode(phone)).submit("code", WRONG);

        assertThat(page.error()).isEqualTo("Too many failed attempts. Wait 10 minutes, then try again.");
        assertThat(realm.events().loginErrors(user)).containsExactly(JUDGED, THROTTLED, THROTTLED);
        assertThat(page.click("resend").error()).contains("10 minutes");
        assertThat(realm.login(user).error()).contains("10 minutes");
        assertThat(realm.texts().count(phone)).isOne();
    }

    @Test
    void waitDoublesAndASuccessClearsIt() {
        TestUser user = realm.createUser();
        String phone = realm.addPhone(user, "sms");
        Page page = realm.login(user);
        for (String wait : List.of("10 minutes", "20 minutes", "40 minutes")) {
            realm.settings("throttle-factor-sms", "0.001");
            page = page.submit("code", WRONG);
            realm.settings("throttle-factor-sms", "");
            page = page.reload();
            assertThat(page.error()).contains(wait);
        }

        realm.settings("throttle-factor-sms", "0.001");
        page.submit("code", realm.texts().nextCode(phone)).expectSignedIn();
        realm.settings("throttle-factor-sms", "");

        assertThat(realm.status(user).findValuesAsText("failures")).containsExactly("0");
        assertThat(realm.login(user).submit("code", WRONG).error()).contains("10 minutes");
    }

    @Test
    void otherDevicesAreUntouched() {
        TestUser user = realm.createUser();
        realm.addPhone(user, "sms");
        String other = realm.addPhone(user, "sms");

        Page page = realm.login(user).submit("code", WRONG).click("Send text message to");

        page.submit("code", realm.texts().nextCode(other)).expectSignedIn();
        assertThat(realm.login(user).error()).contains("Too many failed attempts");
    }

    @Test
    void enrolmentCodeIsThrottledEvenAfterStartingOver() {
        TestUser user = realm.createUser();
        String phone = Numbers.mobile();
        Page page = realm.login(user, "kc_action", "two-factor-add-sms")
                .submit("phone", phone)
                .submit("code", WRONG);

        assertThat(page.submit("code", realm.texts().nextCode(phone)).error()).contains("Too many failed attempts");
        assertThat(realm.login(user, "kc_action", "two-factor-add-sms")
                        .submit("phone", phone)
                        .error())
                .contains("Too many failed attempts");
        assertThat(realm.texts().count(phone)).isOne();
    }

    @Test
    void ofThirtyTwoParallelGuessesOneIsJudged() {
        TestUser user = realm.createUser();
        realm.addPhone(user, "sms");
        List<Supplier<Page>> guesses = Stream.generate(() -> realm.login(user).prepare("code", WRONG))
                .limit(32)
                .toList();

        List<Page> pages = AtOnce.run(guesses);

        assertThat(pages).extracting(Page::status).containsOnly(200);
        assertThat(realm.events().loginErrors(user))
                .hasSize(32)
                .containsOnlyOnce(JUDGED)
                .containsOnly(JUDGED, THROTTLED);
    }

    @Test
    void keycloaksDetectionCountsEachWrongCodeOnceLocksAndIsCleared() {
        TestRealm guarded =
                TestRealm.create().install().useTwilio().settings("throttle-factor", 0, "resend-cooldown", 0);
        guarded.update(
                "bruteForceProtected",
                true,
                "failureFactor",
                3,
                "quickLoginCheckMilliSeconds",
                0,
                "waitIncrementSeconds",
                600);
        TestUser user = guarded.createUser();
        String phone = guarded.addPhone(user, "sms");

        guess(guarded.login(user), user, 2)
                .submit("code", guarded.texts().nextCode(phone))
                .expectSignedIn();
        awaitFailures(user, 0);
        Page locked = guess(guarded.login(user), user, 3)
                .submit("code", guarded.texts().nextCode(phone));

        assertThat(locked.error()).contains("locked");
        guarded.events().last(user, "USER_DISABLED_BY_TEMPORARY_LOCKOUT");
        assertThat(user.bruteForce().get("numFailures").asInt()).isEqualTo(3);
    }

    private static Page guess(Page first, TestUser user, int times) {
        Page page = first;
        for (int count = 1; count <= times; count++) {
            page = page.submit("code", WRONG);
            awaitFailures(user, count);
        }
        return page;
    }

    private static void awaitFailures(TestUser user, int count) {
        Wait.until(
                () -> count + " failures in " + user.bruteForce(),
                Wait.PATIENCE,
                () -> user.bruteForce().get("numFailures").asInt() == count);
    }
}
