package dev.twofactor.method;

import dev.twofactor.spi.SupportedSpi;

/** What came of an answer. */
@SupportedSpi
public enum Verdict {
    ACCEPTED,
    /** Judged, and counted against the device. */
    WRONG,
    /** Not judged: the device is resting, or another attempt came first. */
    THROTTLED,
    /** Nothing was typed. */
    EMPTY,
    /** This login has no code that is still good. */
    NO_CODE,
    /** Keycloak's brute-force detection has locked the user out. */
    LOCKED_OUT,
    /** It could not be judged, through no fault of the user. */
    UNAVAILABLE
}
