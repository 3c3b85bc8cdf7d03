package dev.twofactor.it.apps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.onelogin.saml2.authn.AuthnRequest;
import com.onelogin.saml2.authn.AuthnRequestParams;
import com.onelogin.saml2.authn.SamlResponse;
import com.onelogin.saml2.settings.IdPMetadataParser;
import com.onelogin.saml2.settings.Saml2Settings;
import com.onelogin.saml2.settings.SettingsBuilder;
import com.onelogin.saml2.util.Constants;
import com.onelogin.saml2.util.Util;
import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.http.RelyingApp;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Http;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Pairs;
import dev.twofactor.it.support.Unchecked;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The service provider is OneLogin's java-saml, in strict mode. */
class SamlIT extends RealmTest {
    private static final String ENTITY = "https://sp.example.com";

    private static final String REFEDS = "https://refeds.org/profile/mfa";

    private Saml2Settings provider;

    @BeforeAll
    void prepare() {
        realm.install().useTwilio().settings("notify", false);
        realm.admin()
                .post(
                        "/clients",
                        Json.of(
                                "clientId",
                                ENTITY,
                                "protocol",
                                "saml",
                                "redirectUris",
                                List.of(RelyingApp.callback()),
                                "attributes",
                                Json.of("saml.client.signature", "false")))
                .ok();
        Map<String, Object> values = Unchecked.get(() -> IdPMetadataParser.parseXML(
                Util.loadXML(Http.get(realm.url() + "/protocol/saml/descriptor").body())));
        values.putAll(Map.of(
                SettingsBuilder.STRICT_PROPERTY_KEY,
                true,
                SettingsBuilder.SECURITY_WANT_MESSAGES_SIGNED,
                true,
                SettingsBuilder.SECURITY_ALLOW_REPEAT_ATTRIBUTE_NAME_PROPERTY_KEY,
                true,
                SettingsBuilder.SP_ENTITYID_PROPERTY_KEY,
                ENTITY,
                SettingsBuilder.SP_ASSERTION_CONSUMER_SERVICE_URL_PROPERTY_KEY,
                RelyingApp.callback(),
                SettingsBuilder.SP_NAMEIDFORMAT_PROPERTY_KEY,
                Constants.NAMEID_UNSPECIFIED));
        provider = new SettingsBuilder().fromValues(values).build();
    }

    @Test
    void attributesTellWhatTheTokensTell() {
        PhoneUser user = PhoneUser.in(realm);

        Page posted = user.answer(start(realm.browser(), false).enterPassword(user));

        String time = posted.browser().start().tokens().twoFactor().get("time").asText();
        assertThat(attributes(posted))
                .containsEntry("amr", List.of("pwd", "sms", "mfa"))
                .containsEntry("two_factor_verified", List.of("true"))
                .containsEntry("two_factor_method", List.of("sms"))
                .containsEntry("two_factor_remembered", List.of("false"))
                .containsEntry("two_factor_time", List.of(time));
    }

    @Test
    void gateAsksWhenTheStockFlowsAreBound() {
        PhoneUser user = PhoneUser.in(realm);
        realm.flows().bindStock();
        try {
            assertThat(attributes(user.answer(start(realm.browser(), false).enterPassword(user))))
                    .containsEntry("amr", List.of("pwd", "sms", "mfa"));
        } finally {
            realm.flows().bindInstalled();
        }
    }

    @Test
    void passwordAloneIsSaidSo() {
        assertThat(attributes(start(realm.browser(), false).enterPassword(realm.createUser())))
                .containsEntry("amr", List.of("pwd"))
                .containsEntry("two_factor_verified", List.of("false"))
                .doesNotContainKey("two_factor_method");
    }

    @Test
    void policyNamesAProviderByItsEntityId() {
        realm.settings("require-for-clients", ENTITY);

        assertThat(start(realm.browser(), false)
                        .enterPassword(realm.createUser())
                        .name())
                .isEqualTo("welcome");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void passiveRequestIsRefusedWithoutAText(boolean byPost) {
        TestUser user = realm.createUser();
        Browser browser = realm.login(user).expectSignedIn().browser();
        PhoneUser enrolled = PhoneUser.enrol(user);

        Page posted = byPost
                ? browser.post(provider.getIdpSingleSignOnServiceUrl().toString(), "SAMLRequest", request(true, false))
                : start(browser, true);

        assertThat(xml(posted)).contains("status:NoPassive");
        assertThat(enrolled.textsSent()).isZero();
        assertThat(attributes(enrolled.answer(start(browser, false))))
                .containsEntry("two_factor_verified", List.of("true"));
    }

    @Test
    void aRequestForMfaStepsUpAndIsAnsweredWithItsContext() {
        realm.settings("remember-age", 3600, "resend-cooldown", 0);
        PhoneUser user = PhoneUser.in(realm);
        Browser browser = user.rememberedBrowser();
        assertThat(xml(start(browser, false).enterPassword(user))).doesNotContain(REFEDS);

        Page posted = user.answer(askForMfa(browser));

        assertThat(attributes(posted)).containsKey("amr");
        assertThat(xml(posted)).contains("AuthnContextClassRef>" + REFEDS);
        assertThat(xml(start(browser, false))).doesNotContain(REFEDS);
    }

    @Test
    void aRequestForMfaThatCannotBeMetGetsItsStatusSigned() {
        String answer = xml(askForMfa(realm.browser()).enterPassword(realm.createUser()));

        assertThat(answer).contains("status:NoAuthnContext").doesNotContain("<saml:Assertion");
        assertThat(Util.validateSign(
                        Util.loadXML(answer), provider.getIdpx509cert(), null, null, Util.RESPONSE_SIGNATURE_XPATH))
                .isTrue();
    }

    private Page askForMfa(Browser browser) {
        provider.setRequestedAuthnContext(List.of(REFEDS));
        try {
            return start(browser, false);
        } finally {
            provider.setRequestedAuthnContext(List.of());
        }
    }

    private static String xml(Page posted) {
        return new String(
                Base64.getDecoder().decode(posted.values("SAMLResponse").get(0)), UTF_8);
    }

    private Page start(Browser browser, boolean passive) {
        return browser.get(provider.getIdpSingleSignOnServiceUrl() + "?"
                + Pairs.encode(Map.of("SAMLRequest", request(passive, true))));
    }

    private String request(boolean passive, boolean deflated) {
        return Unchecked.get(() -> new AuthnRequest(provider, new AuthnRequestParams(false, passive, true))
                .getEncodedAuthnRequest(deflated));
    }

    private Map<String, List<String>> attributes(Page posted) {
        return Unchecked.get(() -> {
            SamlResponse response = new SamlResponse(
                    provider,
                    RelyingApp.callback(),
                    posted.values("SAMLResponse").get(0));
            assertThat(response.isValid()).as(response::getError).isTrue();
            return response.getAttributes();
        });
    }
}
