package dev.twofactor.gateways.webhook;

import dev.twofactor.gateway.Channel;
import java.time.Duration;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;

/** A text message or a call, as templates see it. */
record Delivery(Channel channel, String to, String text, String code, Locale locale, Duration lifetime, UUID id) {
    private static final Pattern GSM_7 = Pattern.compile("[\\n\\r\\f -_a-~£¥èéùìòÇØøÅåΔΦΓΛΩΠΨΣΘΞÆæßÉ¤¡ÄÖÑÜ§¿äöñüà€]*");

    static final Delivery SAMPLE = new Delivery(
            Channel.SMS, "+12025550100", "Your code is 012345.", "012345", Locale.ENGLISH, Duration.ofMinutes(5));

    Delivery(Channel channel, String to, String text, String code, Locale locale, Duration lifetime) {
        this(channel, to, text, code, locale, lifetime, UUID.randomUUID());
    }

    String valueOf(Placeholder placeholder) {
        return switch (placeholder) {
            case TO -> to;
            case TO_DIGITS -> to.replace("+", "");
            case TEXT -> text;
            case ID -> id.toString();
            case UNICODE -> Boolean.toString(!GSM_7.matcher(text).matches());
            case CODE -> code;
            case CHANNEL -> channel.name().toLowerCase(Locale.ROOT);
            case LOCALE -> locale.toLanguageTag();
            case LIFETIME -> Long.toString(lifetime.toSeconds());
        };
    }

    @Override
    public String toString() {
        return "Delivery";
    }
}
