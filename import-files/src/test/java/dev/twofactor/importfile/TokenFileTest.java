package dev.twofactor.importfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TokenFileTest {
    private static final String BASE32 = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";

    private static TokenFile read(String file, String users, String key, String passphrase) throws IOException {
        return TokenFile.read(
                new ByteArrayInputStream(file.getBytes(UTF_8)),
                Encoding.named(""),
                new TokenFile.Companions(
                        Optional.ofNullable(users).map(text -> new ByteArrayInputStream(text.getBytes(UTF_8))),
                        key,
                        passphrase),
                Capacity.REQUEST);
    }

    private static List<Token> pskc(String file, String key, String passphrase) throws IOException {
        return read(file, "User;Serial No\nann;987", key, passphrase).next();
    }

    @Test
    void aKeyAndAPassphraseOpenTheSameToken() throws IOException {
        Token expected = new Token("token 987", "ann", "987", BASE32, "", "8", "", "200", "");

        assertThat(pskc(SamplePskc.underKey(), SamplePskc.KEY, "")).containsExactly(expected);
        assertThat(pskc(SamplePskc.underPassphrase(), "", "qwerty")).containsExactly(expected);
        assertThat(pskc(SamplePskc.plain("hotp", "<Counter><PlainValue>200</PlainValue></Counter>"), "", ""))
                .containsExactly(expected);
    }

    @Test
    void aWrongKeyOrMacRefusesTheFile() {
        assertThatThrownBy(() -> pskc(SamplePskc.underKey(), "0".repeat(32), ""))
                .hasMessageContaining("is wrong");
        assertThatThrownBy(() -> pskc(SamplePskc.underPassphrase(), "", "azerty"))
                .hasMessageContaining("is wrong");
        assertThatThrownBy(
                        () -> pskc(SamplePskc.underKey().replace("<ValueMAC>", "<ValueMAC>AAAA"), SamplePskc.KEY, ""))
                .hasMessageContaining("MAC");
        assertThatThrownBy(() -> pskc(SamplePskc.underKey().replace("ValueMAC", "Other"), SamplePskc.KEY, ""))
                .hasMessageContaining("no MAC");
        assertThatThrownBy(() -> pskc(SamplePskc.underKey(), "", "")).hasMessageContaining("--key-file");
    }

    @Test
    void anExpiredTokenIsReported() throws IOException {
        String file = SamplePskc.plain("totp", "")
                .replace("</Data>", "</Data><Policy><ExpiryDate>2020-01-01T00:00:00Z</ExpiryDate></Policy>");

        assertThat(read(file, "serial,user\n987,ann", "", "").notes())
                .extracting(Entry::detail)
                .containsExactly("The file says that this token has expired.");
    }

    @Test
    void entitiesAreOff() {
        assertThatThrownBy(() ->
                        pskc(SamplePskc.plain("totp", "").replace("?><", "?><!DOCTYPE a [<!ENTITY e 'x'>]><"), "", ""))
                .hasMessageContaining("DOCTYPE");
    }

    @Test
    void whatCannotBeUsedIsReported() throws IOException {
        assertThat(read(SamplePskc.plain("pin", ""), "serial,user\n987,ann\n5,bob", "", "")
                        .notes())
                .extracting(Entry::detail)
                .containsExactly(
                        "The key is neither TOTP nor HOTP.", "The PSKC file has no token with this serial number.");
        assertThatThrownBy(() -> read(SamplePskc.plain("totp", ""), "serial,user\n987,ann\n987,bob", "", ""))
                .hasMessageContaining("second user");
    }

    @Test
    void entrasLayoutSurvivesTheWayToTheServer() throws IOException {
        TokenFile file = read(
                "upn,serial number,secret key,time interval,manufacturer,model\no''neil@example.com,12," + BASE32
                        + ",60,Acme,Fob",
                null,
                "",
                "");
        List<Token> tokens = file.next();

        assertThat(tokens)
                .containsExactly(new Token("row 2", "o'neil@example.com", "12", BASE32, "60", "", "", "", ""));
        assertThat(read(new String(file.write(tokens), UTF_8), null, "", "").next())
                .isEqualTo(tokens);
    }

    @Property(seed = "1", tries = 300)
    void aDamagedFileGivesTheSecretOrARefusalThatHoldsNone(
            @ForAll @IntRange(max = 5000) int place, @ForAll @CharRange(from = ' ', to = '~') char letter)
            throws IOException {
        StringBuilder file = new StringBuilder(SamplePskc.underKey());
        file.setCharAt(place % file.length(), letter);
        try (TokenFile tokens = read(file.toString(), "serial,user\n987,ann", SamplePskc.KEY, "")) {
            while (tokens.remaining() > 0) {
                assertThat(tokens.next()).extracting(Token::secret).containsOnly(BASE32);
            }
        } catch (UnreadableFileException e) {
            assertThat(e.getMessage()).doesNotContain(SamplePskc.KEY, BASE32);
        }
    }
}
