package dev.twofactor.it.methods;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import dev.twofactor.it.chromium.Chromium;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import java.io.ByteArrayInputStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.OutputType;

class AuthenticatorAppIT extends RealmTest {

    private static final String ADD = "two-factor-add-totp";

    @BeforeAll
    void prepare() {
        realm.install().settings("throttle-factor", 0);
    }

    @Test
    void qrCodeLinkAndTextCarryOneKeyAndTheEnrolmentCodeIsSpent() throws Exception {
        TestUser user = realm.createUser();
        Chromium page = chromium().login(user, "kc_action", ADD).expect("add-totp");
        Generator app = Generator.ofBase32(page.text("#two-factor-secret"));
        var picture = ImageIO.read(
                new ByteArrayInputStream(page.element("#two-factor-qr").getScreenshotAs(OutputType.BYTES)));
        int[] pixels = picture.getRGB(0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
        String scanned = new QRCodeReader()
                .decode(new BinaryBitmap(
                        new HybridBinarizer(new RGBLuminanceSource(picture.getWidth(), picture.getHeight(), pixels))))
                .getText();
        assertThat(scanned)
                .isEqualTo(page.select("#two-factor-link").attr("href"))
                .startsWith("otpauth://totp/" + realm.name() + ":" + user.username() + "?secret=" + app.base32() + "&");
        String code = app.code();

        page.submit("code", app.wrongCode()).reload().submit("code", code).tokens();

        assertThat(user.credentialTypes()).containsExactly("password", "otp", "two-factor-state");
        Page login = realm.login(user).submit("code", code);
        assertThat(login.error()).contains("not right");
        login.submit("code", app.code(1)).expectSignedIn();
    }

    @Test
    void changeOfDigitsLeavesExistingDevicesAlone() {
        TestUser user = realm.createUser();
        Generator six = user.addTotp();
        realm.settings("code-digits", 8);

        Page page = realm.login(user, "kc_action", ADD).submit("code", six.code());
        Generator eight = Generator.ofBase32(page.text("#two-factor-secret")).withDigits(8);
        assertThat(page.select("#two-factor-link").attr("href")).contains("digits=8");
        page.submit("code", eight.code()).expectSignedIn();

        realm.settings("code-digits", 6);
        realm.login(user).submit("code", eight.code(1)).expectSignedIn();
    }

    @Test
    void noCodeAtOrBeforeTheLastUsedStep() {
        realm.settings("totp-sync", false);
        TestUser user = realm.createUser();
        Generator app = user.addTotp();
        long step = app.step() + 1;
        realm.login(user).submit("code", app.at(step)).expectSignedIn();

        assertThat(accepts(user, app.at(step))).isFalse();
        assertThat(accepts(user, app.at(step - 1))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void driftIsLearnedOnlyWithSync(boolean sync) {
        realm.settings("totp-sync", sync, "totp-tolerance", 1);
        TestUser user = realm.createUser();
        // Steps of an hour, so that none ends during the test.
        Generator app = user.addOtp(Generator.random().withPeriod(3600).withTimeLeft(20), "totp");

        assertThat(accepts(user, app.code(2))).isFalse();
        assertThat(accepts(user, app.code(1))).isTrue();
        assertThat(accepts(user, app.code(2))).isEqualTo(sync);
    }

    @Test
    void keycloaksOtherKindsOfGeneratorCarryOn() {
        TestUser counting = realm.createUser();
        Generator counter = counting.addHotp();
        TestUser strong = realm.createUser();
        Generator sha512 = strong.addOtp(
                Generator.random().withAlgorithm("HmacSHA512").withDigits(8).withPeriod(60), "totp");

        assertThat(Stream.of(1, 1, 0, 2).map(count -> accepts(counting, counter.at(count))))
                .containsExactly(true, false, false, true);
        assertThat(accepts(strong, sha512.code())).isTrue();
    }

    @Test
    void wrongCodeStartsAWait() {
        realm.settings("throttle-factor", 600);
        TestUser user = realm.createUser();
        Generator app = user.addTotp();

        Page page = realm.login(user).submit("code", app.wrongCode()).submit("code", app.code());

        assertThat(page.error()).contains("Wait 10 minutes");
    }

    private boolean accepts(TestUser user, String code) {
        return realm.login(user).submit("code", code).isSignedIn();
    }
}
