package dev.twofactor.it.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.http.Tokens;
import dev.twofactor.it.realm.OutsideProvider;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Wait;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The provider is a second realm, with the extension as its second factor. */
class TrustedProvidersIT extends RealmTest {
    private final Map<String, OutsideProvider> providers = new HashMap<>();

    @BeforeAll
    void prepare() {
        providers.put("oidc", OutsideProvider.of(realm));
        providers.put("saml", OutsideProvider.overSaml(TestRealm.create()));
        providers
                .values()
                .forEach(provider -> Stream.of(provider.inside(), provider.outside())
                        .forEach(side -> side.install().useTwilio().settings("resend-cooldown", 0, "notify", false)));
    }

    @BeforeEach
    void trust() {
        providers.values().forEach(provider -> {
            provider.checkSignatures(true);
            provider.bind("two-factor first broker login", "two-factor post broker login");
            provider.inside().settings("trusted-providers", "outside", "rules", "");
        });
    }

    @ParameterizedTest
    @CsvSource({"oidc, true", "oidc, false", "saml, true", "saml, false"})
    void itsSignCountsAndItsSilenceDoesNot(String protocol, boolean postLoginFlow) {
        OutsideProvider provider = providers.get(protocol);
        provider.bind("two-factor first broker login", postLoginFlow ? "two-factor post broker login" : "");
        PhoneUser user = PhoneUser.in(provider.inside());
        TestUser there = provider.link(user.user());
        back(provider.signIn(provider.inside().browser(), there)).expect("code");

        Page inside = back(
                PhoneUser.enrol(there).answer(provider.signIn(provider.inside().browser(), there)));

        Tokens tokens = inside.tokens();
        assertThat(tokens.amr()).containsExactly("mfa");
        assertThat(tokens.twoFactor().get("method").asText()).isEqualTo("provider");
        inside.browser().start("kc_action", "two-factor-add-sms").expect("code");
    }

    @ParameterizedTest
    @ValueSource(strings = {"oidc", "saml"})
    void itNeedsTheSignatureCheckAndTheNamedSign(String protocol) {
        OutsideProvider provider = providers.get(protocol);
        PhoneUser there =
                PhoneUser.enrol(provider.link(PhoneUser.in(provider.inside()).user()));

        provider.inside().settings("trusted-providers", "outside:amr=hwk");
        signIn(provider, there).expect("code");
        provider.inside().settings("trusted-providers", "outside:amr=sms");
        signIn(provider, there).expectSignedIn();
        provider.checkSignatures(false);
        signIn(provider, there).expect("code");
        assertThat(provider.inside().api().get("/doctor").body()).contains("trusted-provider-ignored");
    }

    @Test
    void itsAgeIsTheProviders() {
        OutsideProvider provider = providers.get("oidc");
        PhoneUser there = PhoneUser.enrol(provider.link(PhoneUser.in(realm).user()));
        Browser browser = there.signIn().browser();
        Wait.seconds(3.1);
        realm.rules("{'maxAge':2}");

        assertThat(browser.get(realm.app().loginUrl("kc_idp_hint", "outside")).name())
                .isEqualTo("code");
    }

    @Test
    void itNeverLinksAnAccount() {
        OutsideProvider provider = providers.get("oidc");
        PhoneUser user = PhoneUser.in(realm);
        PhoneUser twin = PhoneUser.enrol(provider.twinOf(user.user()));

        Page page = signIn(provider, twin).click("linkAccount");
        page = page.hasField("password")
                ? page.enterPassword(user)
                : page.browser().get(realm.mail().next(user.user().email()).link());

        page.expect("code");
        assertThat(user.user().links()).isEmpty();
    }

    private static Page signIn(OutsideProvider provider, PhoneUser there) {
        return back(there.answer(provider.signIn(provider.inside().browser(), there.user())));
    }

    private static Page back(Page page) {
        return page.hasField("SAMLResponse")
                ? page.post(
                        "SAMLResponse",
                        page.values("SAMLResponse").get(0),
                        "RelayState",
                        page.values("RelayState").get(0))
                : page;
    }
}
