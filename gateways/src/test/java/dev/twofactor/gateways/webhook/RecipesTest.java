package dev.twofactor.gateways.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.standardwebhooks.Webhook;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateways.Samples;
import dev.twofactor.gateways.http.Loopback;
import java.io.File;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each file in examples/webhook, against replies in the provider's documented form. */
class RecipesTest {
    @AutoClose
    private final Loopback provider = new Loopback();

    @AutoClose
    private final Loopback tokens = new Loopback();

    private final Map<String, String> settings = new HashMap<>(Map.of("webhook-url", provider.url()));

    private String send(String text) throws GatewayException {
        return new WebhookGateway(provider.http()).sendText(Samples.text(text), Samples.settings(settings));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "vonage | to=31612345678 | 200 | {'messages':[{'status':'0'}]} | 200 | {'messages':[{'status':'9'}]}",
                "sinch | 'to': ['+31612345678'] | 201 | {'id':'b'} | 403 | {}",
                "plivo | 'dst': '+31612345678' | 202 | {'message_uuid':['u']} | 400 | {'error':'no'}",
                "bird | 'recipients': ['31612345678'] | 201 | {'id':'m'} | 422 | {'errors':[]}",
                "seven | 'to': '+31612345678' | 200 | {'success':'100'} | 200 | 900",
                "infobip | 'to': '31612345678' | 200 | {'messages':[{'status':{'groupId':1}}]} | 200 | {'messages':[{'status':{'groupId':5}}]}",
                "telnyx | 'to': '+31612345678' | 200 | {'data':{}} | 422 | {'errors':[]}",
                "kannel | 048213 | 202 | 0: Accepted for delivery | 202 | Not routable"
            })
    void aRecipeTellsSentFromRefused(String name, String sent, int goodStatus, String good, int badStatus, String bad)
            throws Exception {
        new ObjectMapper()
                .readTree(new File("../examples/webhook/" + name + ".json"))
                .properties()
                .forEach(field -> settings.put(
                        field.getKey(),
                        field.getValue()
                                .asText()
                                .replaceFirst(
                                        "^https?://[^/]+",
                                        field.getKey().contains("oauth") ? tokens.url() : provider.url())));
        settings.put("vault." + name, "the-key");
        tokens.answer(200, "{\"access_token\":\"the-key\"}");
        provider.answer(goodStatus, good.replace('\'', '"'));

        send("048213");

        assertThat(provider.only().body()).contains(sent.replace('\'', '"'), "048213");
        assertThat(provider.only().headers().values().toString()).contains("the-key");
        provider.answer(badStatus, bad.replace('\'', '"'));
        assertThatThrownBy(() -> send("048213"))
                .hasFieldOrPropertyWithValue("outcome", GatewayException.Outcome.NOT_SENT);
    }

    @Test
    void anAbsentFieldMeansSentOnlyInJson() throws Exception {
        settings.put("webhook-success", "!/error");
        provider.answer(200, "{\"count\":1}");
        send("048213");

        provider.answer(200, "{\"error\":101}");
        assertThatThrownBy(() -> send("048213"))
                .hasFieldOrPropertyWithValue("outcome", GatewayException.Outcome.NOT_SENT);
        provider.answer(200, "<html>");
        assertThatThrownBy(() -> send("048213"))
                .hasFieldOrPropertyWithValue("outcome", GatewayException.Outcome.POSSIBLY_SENT);
    }

    @Test
    void standardWebhooksLibraryAcceptsTheSignature() throws Exception {
        String secret = "whsec_" + Base64.getEncoder().encodeToString(new byte[32]);
        settings.putAll(Map.of(
                "webhook-signing-secret",
                secret,
                "webhook-body",
                "{\"id\":\"{{id}}\",\"wide\":{{unicode}},\"text\":\"{{text}}\"}"));

        send("Kod 048213 ż");
        send("Grüße, 5 € [048213]");

        Loopback.Received first = provider.received().get(0);
        new Webhook(secret).verify(first.body(), first.headers());
        assertThat(first.body()).contains(first.headers().getFirst("webhook-id"), "\"wide\":true");
        assertThat(provider.received().get(1).body())
                .contains("\"wide\":false")
                .doesNotContain(first.headers().getFirst("webhook-id"));
    }

    @Test
    void aTokenIsKeptUntilItIsRefused() throws Exception {
        settings.putAll(Map.of(
                "webhook-oauth-url",
                tokens.url(),
                "webhook-oauth-client-id",
                "id",
                "webhook-oauth-client-secret",
                "secret"));
        tokens.behave((request, exchange) -> Loopback.send(
                exchange, 200, "{\"access_token\":\"t" + tokens.received().size() + "\",\"expires_in\":\"3600\"}"));
        send("048213");
        send("048213");
        assertThat(tokens.received()).hasSize(1);

        provider.behave((request, exchange) -> Loopback.send(
                exchange, request.headers().getFirst("Authorization").equals("Bearer t2") ? 200 : 401, ""));

        assertThat(send("048213")).isEqualTo("HTTP 200");
        assertThat(tokens.received()).hasSize(2);
    }

    @Test
    void aCallHasItsOwnUrlAndBody() throws Exception {
        settings.putAll(
                Map.of("webhook-call-url", provider.url() + "/voice", "webhook-call-body", "{\"say\":\"{{code}}\"}"));

        new WebhookGateway(provider.http()).placeCall(Samples.call("en"), Samples.settings(settings));

        assertThat(provider.only().uri() + provider.only().body()).isEqualTo("/voice{\"say\":\"048213\"}");
    }

    @Property(seed = "1", tries = 300)
    void anyRuleIsReadOrRefusedInWords(@ForAll("rules") String text) {
        try {
            assertThat(Success.parse(text)).isNotNull();
        } catch (IllegalArgumentException e) {
            assertThat(e.getMessage()).startsWith("must ");
        }
    }

    @Provide
    Arbitrary<String> rules() {
        return Arbitraries.strings().withChars("/~!=|0a([\\").ofMaxLength(8);
    }
}
