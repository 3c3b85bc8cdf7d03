package dev.twofactor.importfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAOutputStream;
import org.tukaani.xz.XZOutputStream;

/** Never guess a person, and never lose a device on the way to a new account. */
class CertaintyTest {
    private static final String ANN =
            "{'model':'auth.user','pk':1,'fields':{'username':'ann','email':'a@example.com'}}";

    private static String device(String user) {
        return "{'model':'otp_totp.totpdevice','pk':1,'fields':{'confirmed':true,'user':" + user + "}}";
    }

    private static DjangoDump dump(String... records) throws IOException {
        return dump(String.join("\n", records).replace('\'', '"').getBytes(UTF_8));
    }

    private static DjangoDump dump(byte[] file) throws IOException {
        return DjangoDump.read(new ByteArrayInputStream(file), Encoding.named(""), "", Capacity.REQUEST)
                .certainIf(true);
    }

    private static PhoneList list(String text) throws IOException {
        return PhoneList.read(
                new ByteArrayInputStream(text.getBytes(UTF_8)), Encoding.named(""), "", "", Capacity.REQUEST);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {"null | 1", "[1,2] | 1", "1 | 'ann'", "1 | ['a@example.com']", "1 | ['tenant','ann']", "1 | null"})
    void aDeviceThatCannotBeTracedRefusesTheFile(String pk, String owner) {
        assertThatThrownBy(() -> dump(ANN.replace("'pk':1", "'pk':" + pk), device(owner)))
                .hasMessageContaining("without its second factor");
    }

    @Test
    void usersWithNoDeviceModelGetAWarningAndABatchDoesNot() throws IOException {
        DjangoDump dump = dump(ANN);

        assertThat(dump.notes())
                .singleElement()
                .extracting(Entry::detail)
                .asString()
                .startsWith("Warning");
        assertThat(dump(dump.write(dump.next())).notes()).isEmpty();
    }

    @Test
    void aShopsOwnModelsAreIgnored() throws IOException {
        DjangoDump dump = dump(
                "{'model':'shop.user','pk':1,'fields':{'password':'','last_login':null,'email':'x@example.com'}}",
                "{'model':'shop.device','pk':1,'fields':{'user':1,'name':'TV','confirmed':true}}",
                ANN,
                device("1"));

        assertThat(dump.next()).extracting(DumpRecord::model).containsExactly("auth.user", "otp_totp.totpdevice");
        assertThat(dump.remaining()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bz2", "xz", "lzma"})
    void everyCompressionOfDumpdataIsRead(String kind) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = switch (kind) {
            case "bz2" -> new BZip2CompressorOutputStream(bytes);
            case "xz" -> new XZOutputStream(bytes, new LZMA2Options());
            default -> new LZMAOutputStream(bytes, new LZMA2Options(), -1);
        }) {
            out.write(ANN.replace('\'', '"').getBytes(UTF_8));
        }

        assertThat(dump(bytes.toByteArray()).remaining()).isOne();
        assertThatThrownBy(() -> dump(Arrays.copyOf(bytes.toByteArray(), 30))).hasMessageContaining("cut short");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Name,SamAccountName,MobilePhone",
                "displayName,userPrincipalName,mobilePhone",
                "user.firstName,user.login,user.mobilePhone",
                "Name [displayName] Required,User name [userPrincipalName] Required,Mobile phone [mobile]"
            })
    void aDirectorysExportNamesTheAccount(String header) throws IOException {
        assertThat(list(header + "\nMartin,mweber,+491701234567").next())
                .containsExactly(new PhoneRow(2, "mweber", "+491701234567", ""));
    }

    @Test
    void aNameBesideAnUnknownAccountColumnIsNotGuessed() {
        assertThatThrownBy(() -> list("Name,Windows ID,Mobile\nMartin,mweber,+491701234567"))
                .hasMessageContaining("--user-column");
    }

    @Test
    void aColumnThatLooksLikeTheMethodIsUsedOrNamed() throws IOException {
        assertThat(list("user,phone,MFA Method\nann,+491701234567,call")
                        .next()
                        .get(0)
                        .method())
                .isEqualTo("call");
        assertThat(list("user,phone,Art\nann,+491701234567,Voice").notes())
                .singleElement()
                .extracting(Entry::detail)
                .asString()
                .contains("\"Art\"");
    }
}
