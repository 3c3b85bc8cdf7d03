package dev.twofactor.gateways.webhook;

import com.fasterxml.jackson.core.JsonPointer;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateways.http.ProviderReply;
import dev.twofactor.gateways.http.Redactor;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** What a 2xx reply must say for the message to count as sent. */
final class Success {
    private static final int LONGEST_MATCHED = 2000;

    private final boolean ofJson;
    private final Predicate<ProviderReply> test;

    private Success(boolean ofJson, Predicate<ProviderReply> test) {
        this.ofJson = ofJson;
        this.test = test;
    }

    static Success parse(String text) {
        if (text.isEmpty()) {
            return new Success(false, reply -> true);
        }
        if (text.startsWith("~")) {
            Pattern pattern = compile(text.substring(1));
            return new Success(
                    false,
                    reply -> pattern.matcher(reply.body())
                            .region(0, Math.min(reply.body().length(), LONGEST_MATCHED))
                            .find());
        }
        if (text.startsWith("!/")) {
            JsonPointer absent = JsonPointer.compile(text.substring(1));
            return new Success(
                    true,
                    reply -> reply.json().isContainerNode()
                            && (reply.json().at(absent).isMissingNode()
                                    || reply.json().at(absent).isNull()));
        }
        String[] parts = text.split("\\s*=\\s*", 2);
        if (!text.startsWith("/") || parts.length < 2 || parts[1].isEmpty()) {
            throw new IllegalArgumentException(
                    "must be POINTER=VALUE such as /messages/0/status=0, or !POINTER, or ~REGEX");
        }
        JsonPointer field = JsonPointer.compile(parts[0]);
        List<String> values = Stream.of(parts[1].split("\\|"))
                .map(value -> value.strip().replaceAll("^\"|\"$", ""))
                .toList();
        return new Success(
                true,
                reply -> reply.json().at(field).isValueNode()
                        && values.contains(reply.json().at(field).asText()));
    }

    /** A reply that cannot be read says nothing either way. */
    void require(ProviderReply reply, Redactor redactor) throws GatewayException {
        if (!reply.successful()) {
            throw reply.refusal("the webhook answered " + reply.summary(redactor));
        }
        if (!test.test(reply)) {
            String reason = "the webhook's reply does not meet webhook-success: " + reply.summary(redactor);
            boolean readable = ofJson
                    ? !reply.json().isMissingNode()
                    : !reply.body().isBlank()
                            && reply.body().length() <= LONGEST_MATCHED
                            && reply.body().indexOf(0xFFFD) < 0;
            throw readable ? GatewayException.notSent(reason) : new GatewayException(reason);
        }
    }

    private static Pattern compile(String regex) {
        try {
            return Pattern.compile(regex);
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException(
                    "must have a regular expression after the ~, and this has a fault: " + e.getDescription());
        }
    }
}
