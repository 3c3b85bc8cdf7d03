package dev.twofactor.it.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.cli.Cli;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.server.Commands;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Randoms;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RealFilesIT extends RealmTest {
    @BeforeAll
    void prepare() {
        realm.install().useTwilio();
    }

    private static String base64(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }

    private static String pskc(byte[] key, String algorithm, String suite, String data) {
        return "<KeyContainer Version='1.0' xmlns='urn:ietf:params:xml:ns:keyprov:pskc'><KeyPackage><DeviceInfo><SerialNo>S-1</SerialNo></DeviceInfo><Key Id='1' Algorithm='urn:ietf:params:xml:ns:keyprov:pskc:"
                + algorithm + "'><AlgorithmParameters><Suite>" + suite
                + "</Suite><ResponseFormat Length='8' Encoding='DECIMAL'/></AlgorithmParameters><Data><Secret><PlainValue>"
                + Base64.getEncoder().encodeToString(key) + "</PlainValue></Secret>" + data
                + "</Data></Key></KeyPackage></KeyContainer>";
    }

    @Test
    void anAccountThatIsNotActiveIsDisabledAndAnObjectionIsInWords() {
        ImportReport report = new Dump()
                .user("dormant", "active", false)
                .user("jo")
                .user("twin", "email", realm.createUser().email())
                .into(realm, "?createUsers=true");

        report.expectRefusals("jo user: .*Length must be between 3 and 255", "twin other: .*Email already exists");
        assertThat(realm.findUser("dormant", "").representation().get("enabled").asBoolean())
                .isFalse();
    }

    @Test
    void aNationalNumberOfAnotherCountryIsNotGuessed() {
        new Dump()
                .user("american")
                .phone("(201) 555-0123", "sms", "default")
                .phone("2015550123", "call", "backup")
                .into(realm, "?createUsers=true&region=NL")
                .expectRefusals("american sms", "american call");

        assertThat(realm.findUser("american", "")
                        .representation()
                        .get("enabled")
                        .asBoolean())
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "+43 664 1234567 / 68",
                "+49 30 1234567 (12)",
                "+43 664 1234567/68",
                "\"+43 664 1234567\n68\"",
                "2015550123"
            })
    void twoPartsAreNeverJoined(String cell) {
        new ImportReport(realm.api()
                        .post(
                                "/import/csv?region=NL&method=call",
                                "user,phone\n" + realm.createUser().username() + "," + cell))
                .expectRefusals("user\\d+ call");
    }

    @Test
    void aCounterSurvivesFiveIdlePresses() {
        byte[] key = Randoms.bytes(20);
        new Dump()
                .user("presser")
                .device("otp_hotp.hotpdevice", "key", HexFormat.of().formatHex(key), "counter", 7, "tolerance", 5)
                .into(realm, "?createUsers=true")
                .expectNoRefusal();

        realm.login(realm.findUser("presser", Dump.PASSWORD))
                .submit("code", Generator.ofKey(key).at(12))
                .expectSignedIn();
    }

    @Test
    void whereTheAddressIsTheNameStatusFindsIt() {
        TestRealm own = TestRealm.create().install().update("registrationEmailAsUsername", true);
        new Dump()
                .user("ann")
                .totp(Randoms.bytes(20))
                .into(own, "?createUsers=true")
                .expectNoRefusal();

        assertThat(Cli.asClient(own)
                        .run("status", "ann@django.example")
                        .expect(0)
                        .out())
                .contains("enabled");
        new Dump()
                .user("other", "email", "ann@django.example")
                .into(own, "?createUsers=true")
                .expectRefusals("other user: .*--name-field");
    }

    @Test
    void aMalformedUserIdIsNotFound() {
        assertThat(List.of("f:nope", "f:", "f:a:b"))
                .allSatisfy(id -> realm.api().get("/users/" + id).expect(404));
    }

    @Test
    void aTokenInEntrasLayoutSignsIn() {
        TestUser user = realm.createUser();
        Generator fob = Generator.random().withPeriod(60);
        Cli cli = Cli.asClient(realm);
        String file = cli.file(
                "tokens.csv",
                "upn,serial number,secret key,time interval,manufacturer,model\n" + user.email() + ",1234567,"
                        + fob.base32().toLowerCase(Locale.ROOT) + ",60,Acme,Fob\n" + user.email()
                        + ",89,0189ABCDEF0189ABCDEF,30,,");

        assertThat(cli.run("import", "tokens", file).expect(0).out())
                .contains("totp 1", "row 3", "not base32")
                .doesNotContainIgnoringCase(fob.base32());
        assertThat(cli.run("import", "tokens", file).out()).contains("Already there: 1");
        assertThat(realm.status(user).at("/devices/0/label").asText()).isEqualTo("1234567");
        realm.login(user).submit("code", fob.code()).expectSignedIn();
    }

    @Test
    void pskcGoesOverRestAsJson() {
        TestUser user = realm.createUser();
        byte[] key = Randoms.bytes(20);
        new ImportReport(realm.api()
                        .post(
                                "/import/tokens",
                                Json.of(
                                        "file",
                                        base64(pskc(key, "hotp", "HMAC-SHA1", "")),
                                        "users",
                                        base64("serial,user\ns-1," + user.username()))))
                .expectNoRefusal();

        realm.login(user)
                .submit("code", Generator.ofKey(key).withDigits(8).at(9))
                .expectSignedIn();
    }

    @Tag("full")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "hotp | HMAC-SHA1 | <Counter><PlainValue>300</PlainValue></Counter> | --hotp --counter=302",
                "totp | HMAC-SHA256 | <TimeInterval><PlainValue>60</PlainValue></TimeInterval> | --totp=sha256 --time-step-size=60"
            })
    void aFileThatPskctoolAcceptsTakesOathtoolsCode(String algorithm, String suite, String data, String options) {
        TestUser user = realm.createUser();
        byte[] key = Randoms.bytes(32);
        Cli cli = Cli.asClient(realm);
        String file = cli.file("seeds.pskc", pskc(key, algorithm, suite, data));
        assertThat(Commands.output(List.of(
                        "pskctool", "--validate", cli.home().resolve(file).toString())))
                .contains("OK");

        cli.run(
                        "import",
                        "tokens",
                        file,
                        "--strict",
                        "--users",
                        cli.file("owners.csv", "serial,user\nS-1," + user.username()))
                .expect(0);

        String code = Commands.output(
                List.of(("oathtool --digits=8 " + options + " " + HexFormat.of().formatHex(key)).split(" ")));
        realm.login(user).submit("code", code.strip()).expectSignedIn();
    }
}
