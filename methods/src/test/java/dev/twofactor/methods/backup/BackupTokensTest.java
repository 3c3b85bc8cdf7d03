package dev.twofactor.methods.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.twofactor.store.UnreadableCredentialException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycloak.credential.CredentialModel;

class BackupTokensTest {
    private static final String FIRST = "AB23CD45EF67GH89";
    private static final String SECOND = "JK23LM45NP67QR89";
    private static final TokenSet SET = TokenSet.of(List.of(FIRST, SECOND));

    @Test
    void aSetIsTenTokensOfSixteenCharactersWithNoLookAlikes() {
        assertThat(generate())
                .hasSize(10)
                .doesNotHaveDuplicates()
                .allMatch(token -> token.matches("[2-9A-HJ-NP-Z]{16}"));
    }

    @Test
    void everyOneOfThirtyTwoCharactersIsUsed() {
        String many = Stream.generate(BackupTokensTest::generate)
                .limit(100)
                .flatMap(List::stream)
                .collect(Collectors.joining());

        assertThat(many.chars().distinct()).hasSize(32);
    }

    @Test
    void aTokenWorksOnceInAnyOrderAndAnyWriting() {
        TokenSet rest = SET.without(" jk23-lm45 np67–qr89\n").orElseThrow();

        assertThat(rest.without(SECOND)).isEmpty();
        assertThat(rest.without(BackupTokens.grouped(FIRST)).orElseThrow().hashes())
                .isEmpty();
        assertThat(BackupTokens.grouped(FIRST)).isEqualTo("AB23-CD45-EF67-GH89");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "----", "AB23CD45EF67GH8", FIRST + SECOND})
    void nothingElseWorks(String typed) {
        assertThat(SET.without(typed)).isEmpty();
    }

    @Test
    void onlySaltedHashesAreStoredAndOnlyInTheSecretHalf() {
        CredentialModel credential = SET.toCredential();

        assertThat(credential.getCredentialData()).isEqualTo("{\"version\":1,\"left\":2}");
        assertThat(credential.getSecretData()).doesNotContain(FIRST, SECOND);
        assertThat(TokenSet.read(credential)).isEqualTo(SET);
        assertThat(TokenSet.of(List.of(FIRST)).hashes()).doesNotContainAnyElementsOf(SET.hashes());
    }

    @ParameterizedTest
    @CsvSource({
        "PBKDF2WithHmacSHA256, MD5",
        "10000, 0",
        "hashes, others",
        "salt, pepper",
        "'\"version\":1', '\"version\":2'"
    })
    void aDamagedSetIsUnreadable(String part, String damage) {
        CredentialModel credential = SET.toCredential();
        credential.setSecretData(credential.getSecretData().replace(part, damage));

        assertThatThrownBy(() -> TokenSet.read(credential)).isInstanceOf(UnreadableCredentialException.class);
    }

    private static List<String> generate() {
        return new BackupTokens(null, null).generate();
    }
}
