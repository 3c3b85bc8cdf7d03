package dev.twofactor.it.standin;

import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Randoms;
import dev.twofactor.it.support.Secrets;
import java.util.List;
import java.util.Locale;

/** A provider that takes a code in one request, as the webhook stand-in plays it. */
public enum Carrier {
    AWS,
    TWILIO_VERIFY,
    WHATSAPP,
    WEBHOOK;

    public static final String VERIFICATION = "VE" + "ab".repeat(16);

    public String gateway() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String method() {
        return this == WHATSAPP ? "whatsapp" : "sms";
    }

    public Webhook serve(TestRealm realm) {
        Webhook hook = StandIns.newWebhook();
        String secret = Secrets.record(Randoms.hex(16));
        switch (this) {
            case AWS ->
                realm.settings(
                        "aws-region",
                        "eu-west-1",
                        "aws-endpoint",
                        hook.url(),
                        "aws-access-key-id",
                        "AKID",
                        "aws-secret-access-key",
                        secret);
            case TWILIO_VERIFY ->
                realm.settings(
                        "twilio-verify-service-sid", "VA" + "cd".repeat(16), "twilio-verify-base-url", hook.url());
            case WHATSAPP ->
                realm.settings(
                        "whatsapp-phone-number-id",
                        "42",
                        "whatsapp-template",
                        "login",
                        "whatsapp-base-url",
                        hook.url(),
                        "whatsapp-token",
                        secret);
            default ->
                realm.settings(
                        "webhook-url",
                        hook.url(),
                        "webhook-success",
                        "/accepted=true",
                        "webhook-headers",
                        "Authorization: Bearer " + secret);
        }
        if (this != WHATSAPP) {
            realm.settings("sms-gateway", gateway());
        }
        return hook.answering((exchange, lasts) -> exchange.answer(
                exchange.path().endsWith("/Verifications") ? 201 : 200,
                "application/json",
                Json.of(
                                "accepted",
                                true,
                                "MessageId",
                                "m",
                                "sid",
                                VERIFICATION,
                                "messages",
                                List.of(Json.of("id", "wamid")))
                        .toString()));
    }
}
