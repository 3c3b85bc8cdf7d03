package dev.twofactor.it.deadends;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.standin.YubiKey;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** An admin asks for a device that the user has, or cannot add as things stand. */
class PendingActionsIT extends RealmTest {
    private static final String ADD_EMAIL = "two-factor-add-email";

    @BeforeAll
    void prepare() {
        realm.install().useTwilio().useYubico().settings("resend-cooldown", 0, "notify", false, "throttle-factor", 0);
        ObjectNode profile = (ObjectNode) realm.admin().get("/users/profile").json();
        profile.get("attributes").forEach(attribute -> ((ObjectNode) attribute).remove("required"));
        realm.admin().put("/users/profile", profile).ok();
    }

    @Test
    void numberThatTheAdminAddedEndsTheAction() {
        PhoneUser user = PhoneUser.in(realm);
        user.user().require("two-factor-add-sms");

        user.answer(realm.login(user))
                .expect("add-phone")
                .submit("phone", user.phone())
                .expectSignedIn();

        assertThat(user.textsSent()).isOne();
        assertThat(realm.status(user.user()).get("devices")).hasSize(1);
        assertThat(user.user().representation().get("requiredActions")).isEmpty();
    }

    @Test
    void yubiKeyThatTheAdminAddedEndsTheActionAndItsPasswordIsUsedUp() {
        TestUser user = realm.createUser().require("two-factor-add-yubikey");
        YubiKey key = realm.addYubiKey(user);
        Page asked = realm.login(user).submit("code", key.touch()).expect("add-yubikey");
        String otp = key.touch();

        asked.submit("code", otp).expectSignedIn();

        assertThat(realm.login(user).submit("code", otp).isSignedIn()).isFalse();
    }

    @Test
    void actionForAMethodThatIsOffWaitsOnlyForAUserWhoProvedAnother() {
        PhoneUser user = PhoneUser.in(realm);
        user.user().require(ADD_EMAIL);
        realm.settings("email-method", "off");
        try {
            user.signIn();
            realm.login(realm.createUser().require(ADD_EMAIL)).expect("stop");
        } finally {
            realm.settings("email-method", "enrol");
        }
        user.answer(realm.login(user)).expect("confirm");
    }

    @Test
    void userWithoutAnAddressIsAskedForOneAndHasItOnceItIsProved() {
        TestUser user = realm.createUser("email", "", "emailVerified", false).require(ADD_EMAIL);
        String address = user.username() + "@example.org";
        Page page = realm.login(user).expect("add-email").submit("email", "nobody");
        assertThat(page.error()).contains("cannot be used");
        page = page.submit("email", realm.createUser().email());
        assertThat(page.error()).contains("Another account");

        page = page.submit("email", "typo@example.org")
                .click("back")
                .submit("email", " <" + address.toUpperCase(Locale.ROOT) + "> ");
        page = page.submit("code", realm.mail().nextCode("typo@example.org"));
        assertThat(user.representation().has("email")).isFalse();
        page.submit("code", realm.mail().nextCode(address)).expectSignedIn();

        assertThat(user.representation().get("email").asText()).isEqualTo(address);
        assertThat(user.representation().get("emailVerified").asBoolean()).isTrue();
        realm.login(user).submit("code", realm.mail().nextCode(address)).expectSignedIn();
    }

    @Test
    void addressThatOnlyAdminsMayEditIsNotAskedFor() {
        JsonNode before = realm.admin().get("/users/profile").json();
        JsonNode profile = before.deepCopy();
        ((ObjectNode) profile.at("/attributes/1/permissions")).putArray("edit").add("admin");
        realm.admin().put("/users/profile", profile).ok();
        try {
            Page page = realm.login(realm.createUser("email", "").require(ADD_EMAIL));
            assertThat(page.expect("stop").text()).contains("Ask your administrator to add one");
        } finally {
            realm.admin().put("/users/profile", before).ok();
        }
    }

    @Test
    void addressPageIsAccessible() {
        chromium()
                .login(realm.createUser("email", "").require(ADD_EMAIL))
                .expect("add-email")
                .screenshot("add-email");

        assertThat(chromium().accessibilityViolations("#two-factor-page")).isEmpty();
    }
}
