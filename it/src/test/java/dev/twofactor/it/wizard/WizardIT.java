package dev.twofactor.it.wizard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.chromium.Chromium;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.standin.StandIns;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WizardIT extends RealmTest {

    private static final String SETUP = "two-factor-setup";

    @BeforeAll
    void prepare() {
        realm.install().useTwilio().useYubico().settings("throttle-factor", 0, "resend-cooldown", 0, "notify", false);
    }

    @ParameterizedTest
    @CsvSource({
        "webauthn, Security key",
        "yubikey, YubiKey",
        "totp, Authenticator app",
        "sms, Text message",
        "call, Phone call",
        "email, Email"
    })
    void newUserGoesThroughAndSignsInLater(String method, String name) {
        TestUser user = realm.createUser().require(SETUP);
        Chromium page = chromium().login(user).expect("welcome").click("two-factor-start");
        page.addSecurityKey();

        Runnable prove = enrol(page.leave(page.element("[name=method][value=" + method + "]")::click), user, method);
        page.expect("save-tokens")
                .fill("saved", "on")
                .click("Continue")
                .expect("done")
                .click("done")
                .tokens();
        page.emulate().clearCookies();
        page.login(user);
        assertThat(page.text("#two-factor-other-ways"))
                .contains("Backup tokens")
                .doesNotContain(name);
        prove.run();

        assertThat(page.tokens().twoFactor().get("method").asText()).isEqualTo(method);
    }

    /** Returns how to answer a later login. */
    private Runnable enrol(Chromium page, TestUser user, String method) {
        if (method.equals("webauthn")) {
            page.click("registerWebAuthn");
            return () -> page.click("authenticateWebAuthnButton");
        }
        String phone = Numbers.mobile();
        if (page.hasField("phone")) {
            page.submit("phone", phone);
        }
        Supplier<String> codes = switch (method) {
            case "sms" -> () -> realm.texts().nextCode(phone);
            case "call" -> () -> realm.calls().nextCode(phone);
            case "email" -> () -> realm.mail().nextCode(user.email());
            case "yubikey" -> StandIns.newYubiKey()::touch;
            default -> {
                Generator app = Generator.ofBase32(page.text("#two-factor-secret"));
                var ahead = IntStream.of(0, 1).iterator();
                yield () -> app.code(ahead.nextInt());
            }
        };
        Runnable prove = () -> page.submit("code", codes.get());
        prove.run();
        return prove;
    }

    @Test
    void lostPhoneIsReplacedWithABackupToken() {
        TestUser user = realm.createUser();
        realm.addPhone(user, "sms");
        String token = realm.issueBackupTokens(user).get(0);
        String newPhone = Numbers.mobile();

        Chromium page = chromium()
                .login(user, "kc_action", "two-factor-manage")
                .choose("Backup tokens")
                .submit("code", token);
        page.expect("manage").clickable("Add a device").click();
        page.leave(page.element("[name=method][value=sms]")::click)
                .submit("phone", newPhone)
                .submit("code", realm.texts().nextCode(newPhone));
        assertThat(page.click("remove")
                        .click("confirm")
                        .click("done")
                        .tokens()
                        .twoFactor()
                        .get("verified")
                        .asBoolean())
                .isTrue();

        assertThat(realm.status(user).get("devices")).hasSize(1);
        assertThat(realm.status(user).get("backupTokens").asInt()).isEqualTo(9);
        realm.login(user).submit("code", realm.texts().nextCode(newPhone)).expectSignedIn();
    }

    @Test
    void offersWhatIsConfiguredStrongestFirstAndWarnsOfTexts() {
        assertThat(choice().values("method")).containsExactly("webauthn", "yubikey", "totp", "sms", "call", "email");
        assertThat(choice().text("[value=sms]")).contains("less safe");

        realm.settings("call-gateway", "", "yubikey-client-id", "", "email-method", "off");

        assertThat(choice().values("method")).containsExactly("webauthn", "totp", "sms");
        choice().post("method", "call").expect("choose");
    }

    @Test
    void choiceIsSkippedWhereTheFlowHasOneMethod() {
        TestRealm own = TestRealm.create().install().settings("email-method", "off");
        own.flows().bound("browserFlow").require("two-factor-webauthn", "DISABLED");

        Page page = own.login(own.createUser().require(SETUP))
                .click("two-factor-start")
                .expect("add-totp");

        assertThat(page.click("Back").name()).isEqualTo("welcome");
    }

    @Test
    void backWorksAtEveryStepAndNothingUnprovedIsStored() {
        TestUser user = realm.createUser().require(SETUP);
        String phone = Numbers.mobile();
        Page page = realm.login(user)
                .click("two-factor-start")
                .submit("method", "sms")
                .submit("phone", phone);

        page = page.click("back")
                .expect("add-phone")
                .click("back")
                .expect("choose")
                .click("back")
                .expect("welcome");
        assertThat(user.credentialTypes()).containsExactly("password");

        page = page.click("two-factor-start")
                .submit("method", "sms")
                .submit("phone", phone)
                .submit("code", realm.texts().nextCode(phone));
        page = page.expect("save-tokens")
                .click("back")
                .expect("choose")
                .click("skip")
                .expect("save-tokens")
                .click("skip")
                .expect("done");
        assertThat(page.text()).contains("locks you out");
        page.click("back").expect("save-tokens").click("skip").click("done").expectSignedIn();
        assertThat(user.credentialTypes()).containsExactly("password", "two-factor-sms", "two-factor-state");
        assertThat(user.representation().get("requiredActions")).isEmpty();
    }

    @Test
    void requiredWizardIsNotPassedByCancellingSkippingOrRestarting() {
        realm.settings("grace-period", 3600);
        TestUser user = realm.createUser().require(SETUP);
        Page page = realm.login(user, "kc_action", SETUP);

        for (String field : List.of("cancel-aia", "later", "skip", "done", "saved", "back", "skip")) {
            page = page.post(field, "true");
            assertThat(page.has("#two-factor-page")).as(field).isTrue();
        }

        assertThat(page.browser().login(user).name()).isEqualTo("welcome");
    }

    @Test
    void optionalWizardCanBeCancelled() {
        Page page = choice().submit("method", "totp").click("Cancel");

        assertThat(page.parameter("kc_action_status")).isEqualTo("cancelled");
    }

    private Page choice() {
        return realm.login(realm.createUser(), "kc_action", SETUP)
                .click("two-factor-start")
                .expect("choose");
    }
}
