package dev.twofactor.gateways.twilio;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateways.http.ProviderReply;
import dev.twofactor.gateways.http.Redactor;
import java.util.Set;

/** Puts Twilio's refusals into words that tell the admin where to look. */
final class TwilioErrors {

    private static final Set<Integer> OF_THE_NUMBER =
            Set.of(21211, 21214, 21215, 21216, 21217, 21408, 21610, 21614, 30450, 60033, 60205, 60410, 60605);
    private static final int BAD_PARAMETER = 60200;

    private TwilioErrors() {}

    static GatewayException of(ProviderReply reply, Redactor redactor) {
        JsonNode error = reply.json();
        int code = error.path("code").asInt();
        if (code <= 0) {
            return reply.refusal("Twilio answered " + reply.summary(redactor));
        }
        String words = error.path("message").asText();
        String reason = "Twilio error " + redactor.clean(code + " (" + reply + "), " + meaning(code)) + ": "
                + redactor.clean(words);
        return OF_THE_NUMBER.contains(code) || (code == BAD_PARAMETER && words.matches(".*\\bTo\\b.*"))
                ? new GatewayException(reason, GatewayException.Outcome.UNDELIVERABLE)
                : reply.refusal(reason);
    }

    private static String meaning(int code) {
        return switch (code) {
            case 20003 -> "the credentials were refused; check twilio-account-sid and the auth token or API key";
            case 20404 -> "nothing was found; check twilio-account-sid, the service's SID and the base URL";
            case 20429 -> "the account made too many requests";
            case 21211, 21217 -> "the user's number is invalid";
            case 21210, 21212, 21606 -> "the account cannot send from twilio-caller-id";
            case 572006, 575001 ->
                "a trial account may send only Twilio's own wording, and so none of our codes; upgrade the account";
            case 60200 -> "a value was refused; check the number, and that the Verify service has custom codes enabled";
            case 60203 -> "Verify has sent to this number too often";
            case 30450, 60410 -> "Twilio has blocked the number as likely fraud";
            case 21215, 21408, 60605 -> "the user's country is not enabled in the account's geographic permissions";
            case 21219, 21608 -> "a trial account reaches only numbers that it has verified";
            case 21610 -> "the user has unsubscribed from this sender";
            case 21614, 60205 -> "the user's number is not a mobile number";
            default -> "see https://www.twilio.com/docs/api/errors/" + code;
        };
    }
}
