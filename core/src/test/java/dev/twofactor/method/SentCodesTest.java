package dev.twofactor.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.keycloak.util.JsonSerialization;

class SentCodesTest {
    @Test
    void aCodeThatAnEarlierReleaseSentNeedsNoTicket() throws IOException {
        String note = "{\"keyId\":\"k\",\"salt\":\"s\",\"hash\":\"h\",\"digits\":6,\"expires\":1}";
        assertThat(JsonSerialization.readValue(note, SentCodes.Kept.class))
                .isEqualTo(new SentCodes.Kept("k", "s", "h", 6, 1, null, false));
    }
}
