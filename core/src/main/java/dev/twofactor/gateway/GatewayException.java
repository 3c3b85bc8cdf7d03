package dev.twofactor.gateway;

import dev.twofactor.spi.SupportedSpi;

/** A provider did not do what was asked. The reason goes to the admin's log, so it holds no code and no secret. */
@SupportedSpi
public final class GatewayException extends Exception {
    private static final long serialVersionUID = 1L;

    /** What is known of the message, which decides whether the next gateway is tried. */
    @SupportedSpi
    public enum Outcome {
        POSSIBLY_SENT,
        NOT_SENT,
        /** The number is invalid, has opted out, or is blocked for fraud or by country. */
        UNDELIVERABLE
    }

    private final Outcome outcome;

    /** For a message that may have gone out all the same, as after a time-out. */
    public GatewayException(String reason) {
        this(reason, Outcome.POSSIBLY_SENT);
    }

    public GatewayException(String reason, Outcome outcome) {
        super(reason);
        this.outcome = outcome;
    }

    public static GatewayException notSent(String reason) {
        return new GatewayException(reason, Outcome.NOT_SENT);
    }

    public Outcome outcome() {
        return outcome;
    }
}
