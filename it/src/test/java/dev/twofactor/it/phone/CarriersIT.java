package dev.twofactor.it.phone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Page;
import dev.twofactor.it.http.RelyingApp;
import dev.twofactor.it.http.Tokens;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.standin.Carrier;
import dev.twofactor.it.standin.Fault;
import dev.twofactor.it.standin.Webhook;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Project;
import dev.twofactor.it.support.Randoms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CarriersIT extends RealmTest {
    @BeforeAll
    void prepare() {
        realm.install().useTwilio().settings("resend-cooldown", 0, "notify", false);
    }

    @ParameterizedTest
    @EnumSource(Carrier.class)
    void aUserEnrolsAndSignsIn(Carrier carrier) {
        Webhook provider = carrier.serve(realm);
        TestUser user = realm.createUser();
        String phone = Numbers.mobile();
        realm.login(user, "kc_action", "two-factor-add-" + carrier.method())
                .submit("phone", phone)
                .submit("code", provider.requests().nextCode(phone))
                .expectSignedIn();

        Tokens tokens = realm.login(user)
                .submit("code", provider.requests().nextCode(phone))
                .tokens();

        assertThat(tokens.twoFactor().path("method").asText()).isEqualTo(carrier.method());
        assertThat(realm.events()
                        .last(user, "LOGIN")
                        .at("/details/two_factor_gateway")
                        .asText())
                .isEqualTo(carrier.gateway());
    }

    @Test
    void verifyIsToldWhatBecameOfEachCode() {
        Webhook verify = Carrier.TWILIO_VERIFY.serve(realm);
        AtomicInteger count = new AtomicInteger();
        verify.answering((exchange, lasts) -> exchange.answer(
                exchange.form().containsKey("Status") ? 200 : 201,
                "application/json",
                Json.of("sid", "VE" + "a".repeat(31) + count.incrementAndGet()).toString()));
        TestUser user = realm.createUser();
        String phone = realm.addPhone(user, "sms");
        Page page = realm.login(user).click("resend");
        verify.requests().next(phone);

        page.submit("code", verify.requests().next(phone).fields().get("CustomCode"))
                .expectSignedIn();

        assertThat(List.of(verify.requests().next(""), verify.requests().next("")))
                .extracting(told -> told.url().getPath().replaceFirst(".*VEa+", "")
                        + told.fields().get("Status"))
                .containsExactly("1canceled", "3approved");
    }

    @Test
    void whatsappFallsBackToEnglishAndSharesItsWaitWithTexts() {
        Webhook meta = Carrier.WHATSAPP
                .serve(realm)
                .answering((exchange, lasts) -> exchange.answer(
                        exchange.body().contains("en_US") ? 404 : 200,
                        "application/json",
                        exchange.body().contains("en_US")
                                ? "{\"error\":{\"code\":132001}}"
                                : "{\"messages\":[{\"id\":\"w\"}]}"));
        realm.settings("throttle-factor", 600);
        TestUser user = realm.createUser();
        String phone = realm.addPhone(user, "whatsapp");
        realm.addPhone(user, "sms", phone);

        realm.login(user).submit("code", "0");

        assertThat(meta.requests().all(phone))
                .extracting(sent -> sent.fields().get("template.language.code"))
                .containsExactly("en_US", "en");
        assertThat(realm.status(user).findValuesAsText("failures")).containsExactly("1", "1");
    }

    @Test
    void keycloakItselfIssuesTheWebhooksToken() {
        realm.createClient("sender", "serviceAccountsEnabled", true);
        Webhook hook = Carrier.WEBHOOK.serve(realm);
        realm.settings(
                "webhook-headers",
                "",
                "webhook-oauth-url",
                realm.app().endpoint("token"),
                "webhook-oauth-client-id",
                "sender",
                "webhook-oauth-client-secret",
                RelyingApp.secretOf("sender"));

        Stream.of(1, 2)
                .forEach(time -> realm.api()
                        .post("/send-test", Json.of("phone", Numbers.mobile()))
                        .ok());

        assertThat(hook.requests().all().stream()
                        .map(request -> request.header("Authorization"))
                        .distinct())
                .singleElement()
                .asString()
                .startsWith("Bearer ey");
    }

    @Test
    void aTrialAccountIsNamedAsTheCause() {
        realm.twilio().fail(Fault.twilio(400, 572006, "Invalid template"));

        assertThat(realm.api()
                        .post("/send-test", Json.of("phone", Numbers.mobile()))
                        .expect(502)
                        .body())
                .contains("572006", "trial account");
    }

    @Test
    void aNamedSenderForTextsLeavesCallsWorking() {
        realm.settings(
                "twilio-caller-id", "Acme", "twilio-call-from", realm.twilio().callerId());

        realm.api()
                .post("/send-test", Json.of("phone", Numbers.mobile(), "method", "call"))
                .expect(200);
    }

    @Test
    @Tag("full")
    void kannelHandsTheTextToItsSmsCentre(@TempDir Path folder) throws IOException {
        try (Kannel kannel = new Kannel(folder, "open-sesame")) {
            realm.vault("kannel", "open-sesame");
            realm.api()
                    .put(
                            "/settings",
                            Json.parse(Files.readString(Project.ROOT.resolve("examples/webhook/kannel.json"))
                                    .replace("YOUR-KANNEL:13013", "127.0.0.1:" + kannel.port())))
                    .ok();
            TestUser user = realm.createUser();
            String phone = realm.addPhone(user, "sms");

            realm.login(user).submit("code", kannel.codeSentTo(phone)).expectSignedIn();

            realm.vault("kannel", Randoms.hex(16));
            realm.api().post("/send-test", Json.of("phone", phone)).expect(502);
        } finally {
            realm.settings(
                    "webhook-url",
                    "",
                    "webhook-headers",
                    "",
                    "webhook-content-type",
                    "",
                    "webhook-success",
                    "",
                    "sms-gateway",
                    "twilio");
        }
    }
}
