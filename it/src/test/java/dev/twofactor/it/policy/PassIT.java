package dev.twofactor.it.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Wait;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass(name = "stock flows: {0}")
@ValueSource(booleans = {false, true})
class PassIT extends RealmTest {
    @Parameter
    boolean stockFlows;

    @BeforeAll
    void prepare() {
        realm.createClient("kiosk");
        realm.install()
                .useTwilio()
                .useYubico()
                .settings("resend-cooldown", 0, "remember-age", 3600, "exempt-clients", "kiosk");
    }

    @BeforeEach
    void bind() {
        realm.flows().bindStockIf(stockFlows);
    }

    @Test
    void itLeadsToTheWizardUnderDenyAndIsNeverMailed() {
        realm.settings("require-for-all", true, "when-not-enrolled", "deny");
        TestUser user = realm.createUser();
        String pass = realm.issuePass(user);

        Page wizard = realm.login(user)
                .submit("code", " " + pass.toLowerCase(Locale.ROOT).replace('-', ' '));

        assertThat(user.sessions()).isEmpty();
        assertThat(PhoneUser.throughWizard(user, wizard).tokens().amr()).contains("sms");
        assertThat(user.credentialTypes()).doesNotContain("two-factor-pass");
        assertThat(realm.mail()
                        .next(user.email(), mail -> mail.subject().contains("temporary pass"))
                        .toString())
                .doesNotContain(pass);
        assertThat(realm.events().admin(user.id() + "/pass")).hasSize(1);
    }

    @Test
    void itWorksOnceAndGivesNoTokenByItself() {
        realm.settings("grace-period", 3600);
        PhoneUser user = PhoneUser.in(realm);
        String pass = realm.issuePass(user.user());
        assertThat(realm.passwordGrant(user, "otp", pass).isGranted()).isFalse();
        realm.api().post("/users/" + user.user().id() + "/unlock").ok();

        Page wizard = toPass(realm.login(user)).submit("code", pass).expect("welcome");

        assertThat(wizard.post("later", "true", "cancel-aia", "true").isSignedIn())
                .isFalse();
        assertThat(wizard.browser().start("client", "kiosk").isSignedIn()).isFalse();
        assertThat(realm.login(user).submit("code", pass).expect("code").error())
                .isNotEmpty();
    }

    @Test
    void whileItIsLiveNothingWeakerOpensTheAccount() {
        PhoneUser enrolled = PhoneUser.in(realm);
        Browser remembered = enrolled.rememberedBrowser();
        TestUser bare = realm.createUser();
        realm.settings("exempt-networks", "127.0.0.0/8, ::1");
        realm.issuePass(enrolled.user());
        realm.issuePass(bare);

        remembered.login(enrolled).expect("code");
        realm.login(bare, "client", "kiosk").expect("code");
        realm.login(bare, "kc_action", "two-factor-add-sms").expect("code");
        assertThat(realm.passwordGrant(bare).isGranted()).isFalse();
        realm.api().delete("/users/" + bare.id() + "/pass").ok();
        realm.login(bare).expectSignedIn();
    }

    @Test
    void itIsThrottledAndExpires() {
        realm.settings("throttle-factor", 600);
        TestUser user = realm.createUser();
        String pass = realm.issuePass(user);

        assertThat(realm.login(user).submit("code", "AAAA").submit("code", pass).name())
                .isEqualTo("code");
        assertThat(realm.events().loginErrors(user)).contains("two_factor_throttled");
        realm.api()
                .post("/users/" + user.id() + "/pass", Json.of("lifetime", 1))
                .ok();
        Wait.seconds(1.2);
        assertThat(realm.status(user).has("passExpires")).isFalse();
    }

    @Test
    void itOverridesTheMethodThatAChangeNeeds() {
        realm.rules("{'clients':['kiosk'],'methods':['yubikey']}");
        TestUser user = realm.createUser();
        realm.addYubiKey(user);
        String pass = realm.issuePass(user);

        PhoneUser.throughWizard(user, toPass(realm.login(user)).submit("code", pass))
                .expectSignedIn();
    }

    @Test
    void theWizardSaysThatItIsSpentAndThatTheLostPhoneStillWorks() {
        PhoneUser user = PhoneUser.in(realm);
        String pass = realm.issuePass(user.user());
        String phone = Numbers.mobile();

        Page welcome = toPass(realm.login(user)).submit("code", pass).expect("welcome");
        assertThat(welcome.text())
                .contains("pass is now used up", "30 minutes")
                .doesNotContain("backup phone", "You need to set it up");

        Page done = welcome.post("method", "sms")
                .submit("phone", phone)
                .submit("code", realm.texts().nextCode(phone))
                .post("skip", "true")
                .expect("done");
        assertThat(done.text()).contains("Your other devices still work").doesNotContain("locks you out");
    }

    private static Page toPass(Page asked) {
        return asked.text().contains("Enter the temporary pass") ? asked : asked.choose("Temporary pass");
    }
}
