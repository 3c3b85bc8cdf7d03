package dev.twofactor.methods.yubikey;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class ShadedYubicoIT {

    @Test
    void signsYubicosPublishedVectorFromTheShadedJar() throws Exception {
        Map<String, String> question = Map.of(
                "id",
                "1",
                "nonce",
                "jrFwbaYFhn0HoxZIsd9LQ6w2ceU",
                "otp",
                "vvungrrdhvtklknvrtvuvbbkeidikkvgglrvdgrfcdft");

        assertThat(new SigningKey("mG5be6ZJU1qBGz24yPh/ESM3UdU=").sign(question))
                .isEqualTo("+ja8S3IjbX593/LAgTBixwPNGX4=");
    }
}
