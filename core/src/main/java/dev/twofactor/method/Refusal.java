package dev.twofactor.method;

import dev.twofactor.spi.SupportedSpi;

/** Input that cannot be taken, with the cause as a message key for pages and in English for admins. */
@SupportedSpi
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String messageKey;

    public Refusal(String messageKey, String english) {
        super(english, null, false, false);
        this.messageKey = messageKey;
    }

    public String messageKey() {
        return messageKey;
    }
}
