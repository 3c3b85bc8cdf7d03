package dev.twofactor.admin.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.twofactor.method.Refusal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.keycloak.models.credential.PasswordCredentialModel;

class DjangoPasswordTest {
    private static final String HASH = "9Zk0kUz1m0yJx0iC5kq3dE9o7mVb8pYfQw2rT6uLhAs=";

    @ParameterizedTest
    @CsvSource({"sha256, pbkdf2-sha256", "sha1, pbkdf2"})
    void takesTheSaltAsText(String digest, String provider) {
        PasswordCredentialModel password = DjangoPassword.read("pbkdf2_" + digest + "$870000$c2FsdA$" + HASH);

        assertThat(password.getPasswordCredentialData().getAlgorithm()).isEqualTo(provider);
        assertThat(password.getPasswordCredentialData().getHashIterations()).isEqualTo(870_000);
        assertThat(password.getPasswordSecretData().getSalt()).asString(UTF_8).isEqualTo("c2FsdA");
        assertThat(password.getPasswordSecretData().getValue()).isEqualTo(HASH);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "bcrypt_sha256$$2b$12$hunter2 | cannot check a bcrypt_sha256 hash",
                "hunter2$ | no known form",
                "pbkdf2_sha256$1000$hunter2$AAAA | damaged",
                "pbkdf2_sha256$1000$hunter2$*** | damaged",
                "pbkdf2_sha256$0$hunter2$" + HASH + " | out of bounds",
                "pbkdf2_sha256$999999999$hunter2$" + HASH + " | out of bounds",
                "argon2$argon2id$v=19$m=9999999,t=2,p=8$hunter2$" + HASH + " | out of bounds"
            })
    void refusesWhatKeycloakCannotCheckWithoutQuotingIt(String stored, String reason) {
        assertThatThrownBy(() -> DjangoPassword.read(stored))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(reason)
                .hasMessageNotContaining("hunter2");
    }
}
