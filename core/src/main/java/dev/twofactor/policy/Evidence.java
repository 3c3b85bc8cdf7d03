package dev.twofactor.policy;

import dev.twofactor.login.MfaRequest;
import dev.twofactor.rules.Rules;
import java.util.List;

/** What a login has to show. Each default is that of a browser that has given the password, and nothing else. */
public interface Evidence {
    /** Whether a second factor is proved that these rules take. */
    default boolean meets(Rules rules) {
        return false;
    }

    default boolean isRemembered() {
        return false;
    }

    default boolean isByPass() {
        return false;
    }

    /** Whether the login is a reset or a link, which no exemption covers. */
    default boolean mayTakeOver() {
        return false;
    }

    default boolean isResetting() {
        return false;
    }

    default boolean resumesSignUp() {
        return false;
    }

    default boolean isFromExemptNetwork() {
        return false;
    }

    default boolean hasPutOff() {
        return false;
    }

    default MfaRequest mfaRequest() {
        return MfaRequest.NONE;
    }

    /** The required actions that an admin has put on the user. */
    List<String> askedByAdmin();
}
