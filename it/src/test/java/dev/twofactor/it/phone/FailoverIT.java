package dev.twofactor.it.phone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.server.Ports;
import dev.twofactor.it.standin.Fault;
import dev.twofactor.it.standin.Text;
import dev.twofactor.it.support.Json;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FailoverIT {
    private TestRealm realm;
    private PhoneUser owner;

    @BeforeEach
    void prepare() {
        realm = TestRealm.create()
                .install()
                .useTwilio()
                .useWebhook()
                .settings("sms-gateway", "twilio, webhook", "resend-cooldown", 0, "notify", false);
        owner = PhoneUser.in(realm);
    }

    @AfterEach
    void delete() {
        realm.twilio().recover();
        realm.delete();
    }

    private void signInByWebhook(Page page) {
        page.submit("code", realm.webhook().requests().nextCode(owner.phone())).expectSignedIn();
    }

    @Test
    void aRefusalFailsOverCountsOnceAndAGatewayThatKeepsFailingIsPassedOver() {
        realm.settings("send-limit-user", 5).twilio().fail(Fault.REFUSE);

        IntStream.range(0, 5).forEach(time -> signInByWebhook(realm.login(owner)));

        assertThat(realm.twilio().attempts()).isEqualTo(3);
        assertThat(realm.events().loginErrors(owner.user())).isEmpty();
        assertThat(realm.events()
                        .last(owner.user(), "LOGIN")
                        .at("/details/two_factor_gateway")
                        .asText())
                .isEqualTo("webhook");
    }

    @Test
    void afterATimeOutOnlySendAgainGoesOn() {
        realm.twilio().fail(Fault.HANG);

        Page page = realm.login(owner);

        assertThat(realm.webhook().attempts()).isZero();
        assertThat(realm.events()
                        .last(owner.user(), "LOGIN_ERROR")
                        .at("/details/two_factor_gateway")
                        .asText())
                .isEqualTo("twilio");
        signInByWebhook(page.click("resend"));
        assertThat(realm.twilio().attempts()).isOne();
    }

    @Test
    void aNumberAtFaultAndADoubtDoNotFailOver() {
        for (Fault fault : List.of(
                Fault.twilio(400, 21211, "Invalid"),
                Fault.twilio(400, 21610, "Unsubscribed"),
                Fault.twilio(400, 21408, "Region"),
                Fault.twilio(400, 30450, "Pumping"),
                Fault.status(504, ""),
                Fault.DISCONNECT)) {
            realm.twilio().fail(fault);
            assertThat(realm.login(PhoneUser.in(realm)).error()).isNotEmpty();
        }

        assertThat(realm.webhook().attempts()).isZero();
    }

    @Test
    void aCountryPicksTheFirstAndADeadHostFailsOver() {
        realm.settings("sms-gateway", "twilio", "sms-gateway-by-region", "us:twilio, NL:webhook");
        signInByWebhook(realm.login(owner));
        assertThat(realm.twilio().attempts()).isZero();

        realm.settings("webhook-url", "http://127.0.0.1:" + Ports.free());
        owner.signIn().expectSignedIn();
        for (Object bad : List.of(
                Json.of("sms-gateway", "twilio,log"),
                Json.of("sms-gateway", "twilio,twilio"),
                Json.of("sms-gateway-by-region", "NL:log"),
                Json.of("sms-gateway-by-region", "NL:pigeon"))) {
            realm.api().put("/settings", bad).expect(400);
        }
    }

    @Test
    void aBlockThatNeverConfirmsIsStoppedAndOneThatDoesIsNot() {
        realm.settings("send-limit-block", 3, "send-limit-new-numbers", 8, "send-limit-user", 0);
        Page pumping = realm.login(realm.createUser(), "kc_action", "two-factor-add-sms");
        for (int number = 0; number < 12; number++) {
            pumping = pumping.post("phone", "+3162222000" + number % 6);
        }

        assertThat(realm.texts().all())
                .extracting(Text::to)
                .hasSize(4)
                .containsOnly("+31622220000", "+31622220001", "+31622220002");
        for (int number = 10; number < 22; number++) {
            String phone = "+316333300" + number;
            realm.login(realm.createUser(), "kc_action", "two-factor-add-sms")
                    .submit("phone", phone)
                    .submit("code", realm.texts().nextCode(phone))
                    .expectSignedIn();
        }
    }
}
