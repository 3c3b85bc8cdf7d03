package dev.twofactor.it.phone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.ProfileAttribute;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PhoneAttributeIT extends RealmTest {
    private ProfileAttribute mobile;

    @BeforeAll
    void prepare() {
        mobile = new ProfileAttribute(realm, "mobile");
        realm.install()
                .useTwilio()
                .settings(
                        "phone-attribute",
                        "mobile",
                        "phone-default-region",
                        "NL",
                        "resend-cooldown",
                        0,
                        "remember-age",
                        3600);
    }

    @BeforeEach
    void lock() {
        mobile.declare("", "admin");
    }

    @Test
    void theDeviceFollowsTheAttributeAndTakesItsBrowsersAlong() {
        String first = Numbers.mobile();
        String second = Numbers.mobile();
        TestUser user = mobile.set(realm.createUser(), "06 " + first.substring(4));
        Browser remembered = new PhoneUser(user, first).rememberedBrowser();
        Page open = realm.login(user);

        mobile.set(user, second);

        assertThat(open.submit("code", realm.texts().nextCode(first)).isSignedIn())
                .isFalse();
        remembered.login(user).submit("code", realm.texts().nextCode(second)).expectSignedIn();
        assertThat(realm.status(user).get("devices")).hasSize(1);
        realm.api()
                .delete("/users/" + user.id() + "/devices/"
                        + realm.status(user).at("/devices/0/id").asText())
                .expect(409);
        mobile.set(user, "");
        realm.login(user).expectSignedIn();
    }

    @Test
    void itStandsBesideTheUsersOwnDevices() {
        String listed = Numbers.mobile();
        TestUser user = realm.createUser();
        user.addTotp();
        mobile.set(user, listed);

        realm.login(user)
                .choose("Text message")
                .submit("code", realm.texts().nextCode(listed))
                .expectSignedIn();
        realm.addPhone(user, "sms");
        assertThat(realm.status(user).findValuesAsText("method")).containsExactlyInAnyOrder("totp", "sms", "sms");
    }

    @Test
    void anUnreadableNumberIsADamagedDevice() {
        TestUser user = mobile.set(realm.createUser(), "ask reception");

        assertThat(realm.login(user).error()).contains("contact your administrator");
        assertThat(realm.status(user).at("/devices/0/damaged").asBoolean()).isTrue();
        assertThat(realm.login(user).expect("code").post("code", "000000").isSignedIn())
                .isFalse();
        assertThat(realm.passwordGrant(user).isGranted()).isFalse();
        assertThat(realm.api().get("/doctor").body()).contains("phone-attribute-unreadable", "phone-attribute-source");
    }

    @Test
    void aNumberThatTheUserCanEditIsNoFactor() {
        String phone = Numbers.mobile();
        TestUser user = mobile.set(realm.createUser(), phone);
        realm.login(user).expect("code");
        Generator app = user.addTotp();
        realm.texts().skipUnread(phone);

        for (Runnable opening :
                List.<Runnable>of(() -> mobile.declare("", "admin", "user"), () -> mobile.declare("ENABLED"))) {
            opening.run();
            assertThat(realm.login(user).expect("code").text()).doesNotContain("Text message");
            assertThat(realm.api().get("/doctor").body()).contains("phone-attribute-editable");
        }

        assertThat(realm.texts().count(phone)).isOne();
        realm.login(user).submit("code", app.code()).expectSignedIn();
    }

    @Test
    void doctorNamesAMistypedAttribute() {
        realm.settings("phone-attribute", "mobil");
        assertThat(realm.api().get("/doctor").body()).contains("phone-attribute-unknown");
    }
}
