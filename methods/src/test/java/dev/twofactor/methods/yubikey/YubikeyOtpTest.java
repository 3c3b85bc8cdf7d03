package dev.twofactor.methods.yubikey;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class YubikeyOtpTest {
    private static final String OTP = "vvungrrdhvtklknvrtvuvbbkeidikkvgglrvdgrfcdft";
    private static final String QWERTY = "qwertyuiopasdfghjkl;zxcvbnm";

    /** What the keys of {@link #QWERTY} give, row by row. */
    static Stream<String> keyboards() {
        return Stream.of(
                QWERTY,
                "azertyuiop" + "qsdfghjklm" + "wxcvbn,",
                "qwertzuiop" + "asdfghjklö" + "yxcvbnm",
                "',.pyfgcrl" + "aoeuidhtns" + ";qjkxbm",
                "qwfpgjluy;" + "arstdhneio" + "zxcvbkm",
                "qdrwbjfup;" + "ashtgyneoi" + "zxmcvkl",
                "bépoè^vdlj" + "auie,ctsrn" + "àyx.k'q",
                "xvlcwkhgfq" + "uiaeosnrtd" + "üöäpzbm",
                "qwertyuıop" + "asdfghjklş" + "zxcvbnm",
                "fgğıodrnhp" + "uieaütkmly" + "jövcçzs",
                "йцукенгшщз" + "фывапролдж" + "ячсмить",
                ";ςερτυθιοπ" + "ασδφγηξκλ΄" + "ζχψωβνμ",
                "/'קראטוןםפ" + "שדגכעיחלךף" + "זסבהנמצ");
    }

    @ParameterizedTest
    @MethodSource("keyboards")
    void readsAnOtpUnderAnyLayoutWithOrWithoutCapsLock(String keyboard) {
        String otp = "cbdefghijklnrtuv" + OTP.substring(16);
        String typed = otp.chars()
                .mapToObj(key -> Character.toString(keyboard.charAt(QWERTY.indexOf(key))))
                .collect(Collectors.joining());
        Locale language = keyboard.contains("ı") ? Locale.forLanguageTag("tr") : Locale.ROOT;

        assertThat(texts(typed)).contains(otp);
        assertThat(texts(typed.toUpperCase(language))).contains(otp);
    }

    @Test
    void theUsualLayoutComesFirstAndSpaceIsIgnored() {
        assertThat(YubikeyOtp.readings(" " + OTP + "\r\n").get(0).publicId()).isEqualTo("vvungrrdhvtk");
    }

    @Test
    void refusesWhatIsNoOtp() {
        assertThat(List.of(
                        "",
                        "123456",
                        OTP.substring(12),
                        OTP + "ccccc",
                        OTP.replace('v', '7'),
                        OTP + " ".repeat(1 << 20)))
                .allSatisfy(typed -> assertThat(texts(typed)).isEmpty());
    }

    @Test
    void neverPrintsItself() {
        assertThat(YubikeyOtp.readings(OTP).toString()).doesNotContain(OTP.substring(12));
    }

    @Property(seed = "1", tries = 200)
    void everyReadingIsModhex(
            @ForAll
                    @Chars({'c', 'b', 'e', 'i', 'I', 'İ', 'ı', 'k', 'n', 't', 'u', ' '})
                    @StringLength(min = 30, max = 52)
                    String typed) {
        assertThat(texts(typed)).allMatch(text -> text.matches("[cbdefghijklnrtuv]{33,48}"));
    }

    private static List<String> texts(String typed) {
        return YubikeyOtp.readings(typed).stream().map(YubikeyOtp::text).toList();
    }
}
