package dev.twofactor.method;

import dev.twofactor.spi.SupportedSpi;
import dev.twofactor.store.Account;
import java.util.Map;

/**
 * A method whose device is added on one page, {@code two-factor-add-ID.ftl}. Both calls get the same 32 random bytes
 * for as long as the enrolment lasts.
 */
@SupportedSpi
public interface OnePageEnrolment extends Method {
    /** The values for the page. */
    default Map<String, Object> enrolmentPage(Account account, byte[] secret) {
        return Map.of();
    }

    /** The device that is stored if {@link #judge} accepts the page's answer for it. May throw a {@link Refusal}. */
    Device candidate(Account account, byte[] secret, Answer answer);
}
