package dev.twofactor.methods.whatsapp;

import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateways.http.ProviderHttp;
import dev.twofactor.gateways.http.ProviderReply;
import dev.twofactor.gateways.http.ProviderRequest;
import dev.twofactor.gateways.http.Readiness;
import dev.twofactor.gateways.http.Redactor;
import dev.twofactor.settings.Settings;
import java.net.URI;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.keycloak.util.JsonSerialization;

/** Sends one authentication template. */
record CloudApi(ProviderHttp http, Settings settings) {
    private static final int NO_SUCH_TRANSLATION = 132_001;
    private static final Map<String, String> LANGUAGES =
            Map.of("en", "en_US", "pt", "pt_PT", "zh", "zh_CN", "no", "nb", "iw", "he");

    /** Meta refuses a language that the template lacks, so English is tried after the user's. */
    String send(String number, String code, Locale locale) throws GatewayException {
        Readiness.require(WhatsappSettings.problems(settings));
        String token = settings.reveal(WhatsappSettings.TOKEN);
        Redactor redactor = new Redactor(List.of(token)).hiding(number, code);
        URI uri = URI.create(settings.get(WhatsappSettings.BASE_URL).replaceFirst("/+$", "") + "/"
                + settings.get(WhatsappSettings.PHONE_NUMBER_ID) + "/messages");
        Iterator<String> languages =
                Stream.of(languageOf(locale), "en_US", "en").distinct().iterator();
        while (true) {
            ProviderReply reply = http.exchange(
                    new ProviderRequest(
                            "POST",
                            uri,
                            Map.of("Authorization", "Bearer " + token, "Content-Type", "application/json"),
                            message(number, code, languages.next())),
                    redactor);
            // The id is not quoted, since it holds the number in base64.
            if (reply.successful() && reply.json().at("/messages/0/id").isTextual()) {
                return "accepted";
            }
            int error = reply.json().at("/error/code").asInt();
            if (error != NO_SUCH_TRANSLATION || !languages.hasNext()) {
                throw reply.refusal("WhatsApp answered " + advice(error) + reply.summary(redactor));
            }
        }
    }

    private static String languageOf(Locale locale) {
        return Set.of("pt_BR", "zh_TW", "zh_HK", "en_GB").contains(locale.toString())
                ? locale.toString()
                : LANGUAGES.getOrDefault(locale.getLanguage(), locale.getLanguage());
    }

    private static String advice(int error) {
        return switch (error) {
            case 190 -> "that whatsapp-token is wrong or has expired, ";
            case NO_SUCH_TRANSLATION -> "that whatsapp-template does not exist in the user's language or in English, ";
            default -> "";
        };
    }

    private String message(String number, String code, String language) {
        List<Map<String, String>> parameters = List.of(Map.of("type", "text", "text", code));
        Map<String, Object> template = Map.of(
                "name",
                settings.get(WhatsappSettings.TEMPLATE),
                "language",
                Map.of("code", language),
                "components",
                List.of(
                        Map.of("type", "body", "parameters", parameters),
                        Map.of("type", "button", "sub_type", "url", "index", "0", "parameters", parameters)));
        return JsonSerialization.mapper
                .valueToTree(
                        Map.of("messaging_product", "whatsapp", "to", number, "type", "template", "template", template))
                .toString();
    }
}
