package dev.twofactor.it.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.OutsideProvider;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An identity provider with Keycloak's own first broker login, and no post login flow. */
class GateAndProvidersIT extends RealmTest {
    private OutsideProvider provider;
    private PhoneUser user;

    @BeforeAll
    void prepare() {
        provider = OutsideProvider.of(realm);
        realm.install().useTwilio().settings("remember-age", 3600, "resend-cooldown", 0, "notify", false);
        realm.createClient("kiosk");
        realm.flows().bindStock();
    }

    @BeforeEach
    void enrol() {
        provider.bind("first broker login", "");
        user = PhoneUser.in(realm);
    }

    @Test
    void linkedUserIsAskedAndANewcomerIsNot() {
        Page asked = provider.signIn(realm.browser(), provider.link(user.user()));

        assertThat(user.answer(asked).tokens().amr()).containsExactly("sms", "mfa");
        provider.signIn(realm.browser(), provider.outside().createUser()).expectSignedIn();
    }

    @ParameterizedTest
    @ValueSource(strings = {"app", "kiosk"})
    void linkByMailWaitsForTheFactorAtAnyClientAndOnARememberedBrowser(String client) {
        Browser browser = user.rememberedBrowser();
        realm.settings("exempt-clients", "kiosk");
        browser.login(provider.twinOf(user.user()), "kc_idp_hint", OutsideProvider.ALIAS, "client", client)
                .click("linkAccount");

        Page asked = browser.get(realm.mail().next(user.user().email()).link())
                .expect("code")
                .reload();

        assertThat(user.user().links()).isEmpty();
        assertThat(realm.events().of(user.user(), "FEDERATED_IDENTITY_LINK")).isEmpty();
        assertThat(user.answer(asked).tokens().amr()).containsExactly("sms", "mfa");
        assertThat(user.user().links()).hasSize(1);
    }

    @Test
    void automaticLinkWaitsToo() {
        realm.flows()
                .create("auto")
                .add("idp-create-user-if-unique", "ALTERNATIVE")
                .add("idp-auto-link", "ALTERNATIVE");
        provider.bind("auto", "");

        Page asked =
                provider.signIn(realm.browser(), provider.twinOf(user.user())).expect("code");

        assertThat(user.user().links()).isEmpty();
        user.answer(asked).expectSignedIn();
        assertThat(user.user().links()).hasSize(1);
    }

    @Test
    void mailedCodeMakesNoLinkByMail() {
        TestUser mailed = realm.createUser();
        realm.addDevice(mailed, "method", "email");
        Browser browser = provider.signIn(realm.browser(), provider.twinOf(mailed))
                .click("linkAccount")
                .browser();

        assertThat(browser.get(realm.mail().next(mailed.email()).link()).text()).contains("same mailbox");
        assertThat(mailed.links()).isEmpty();
    }

    @Test
    void userWithoutADeviceLinksAsBefore() {
        TestUser plain = realm.createUser();
        Browser browser = provider.signIn(realm.browser(), provider.twinOf(plain))
                .click("linkAccount")
                .browser();

        browser.get(realm.mail().next(plain.email()).link()).expectSignedIn();

        assertThat(plain.links()).hasSize(1);
    }

    @Test
    void linkFromAnAppIsRolledBackIfTheProofEndedWhileTheUserWasAtTheProvider() {
        Page atProvider = user.signIn()
                .browser()
                .start("kc_action", "idp_link:" + OutsideProvider.ALIAS)
                .click("continue");
        user.user().resetPassword("set-by-admin");

        Page refused = atProvider.enterPassword(provider.outside().createUser());

        assertThat(refused.status()).isEqualTo(400);
        assertThat(refused.text()).contains("Nothing was changed", "Sign in again");
        assertThat(user.user().links()).isEmpty();
    }
}
