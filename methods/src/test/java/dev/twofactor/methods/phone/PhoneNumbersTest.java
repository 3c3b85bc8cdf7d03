package dev.twofactor.methods.phone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberFormat;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberType;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import dev.twofactor.gateway.Channel;
import dev.twofactor.method.Refusal;
import dev.twofactor.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.NumericChars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PhoneNumbersTest {
    private static final Settings NO_REGION = settings(Map.of());
    private static final Settings DUTCH = settings(Map.of("phone-default-region", "nl"));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "+31612345678",
                " +31 6 1234 5678\n",
                "+31 (0)6 12345678",
                "+31 06 12345678",
                "(+31) 6-12.34.56.78",
                "0031612345678",
                "00 31 6 12345678",
                "(0031) 612345678",
                "+0031612345678",
                "tel:+31-6-12345678",
                "'+31612345678",
                "\"+31612345678\"",
                "\u202a+31 6 12345678\u202c",
                "+31\u00a06\u202f12345678",
                "+31\u20116\u201112345678",
                "+31\t6/12345678",
                "＋３１６１２３４５６７８",
                "+٣١٦١٢٣٤٥٦٧٨"
            })
    void readsAnInternationalNumberWithOrWithoutARegion(String typed) {
        for (Settings settings : List.of(NO_REGION, DUTCH, settings(Map.of("phone-default-region", "US")))) {
            assertThat(PhoneNumbers.parse(typed, Channel.SMS, settings)).isEqualTo("+31612345678");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0612345678", "06-12 34 56 78", "(06) 12345678", "612345678", "31612345678"})
    void readsANationalNumberInTheDefaultRegion(String typed) {
        assertThat(PhoneNumbers.parse(typed, Channel.SMS, DUTCH)).isEqualTo("+31612345678");
    }

    @ParameterizedTest
    @CsvSource({
        "' ', Missing",
        "0612345678, CountryCode",
        "+316123, Invalid",
        "+3161234567890123, Invalid",
        "+999123456789, Invalid",
        "hello, Invalid",
        "+31612345678 ext. 12, Invalid",
        "+449098790000, Premium",
        "+19002345678, Premium",
        "+881612345678, Premium",
        "+31101234567, Landline"
    })
    void saysWhyANumberWillNotDo(String typed, String cause) {
        assertThat(refusalOf(typed, NO_REGION)).isEqualTo("twoFactorPhone" + cause);
    }

    @Test
    void refusesAMegabyte() {
        assertThat(refusalOf("+31612345678" + " ".repeat(1 << 20), NO_REGION)).isEqualTo("twoFactorPhoneInvalid");
    }

    @Test
    void callsALandline() {
        assertThat(PhoneNumbers.parse("010 123 4567", Channel.CALL, DUTCH)).isEqualTo("+31101234567");
    }

    @Test
    void tellsApartRegionsThatShareACountryCode() {
        Settings american = settings(Map.of("phone-allowed-regions", "us, ca"));

        assertThat(PhoneNumbers.parse("+1 202 456 1111", Channel.SMS, american)).isEqualTo("+12024561111");
        assertThat(refusalOf("+1 876 210 1234", american)).isEqualTo("twoFactorPhoneRegion");
        assertThat(PhoneNumbers.isAllowed("+18762101234", american)).isFalse();
    }

    @Test
    void anUnreadableListOfRegionsAllowsNone() {
        assertThat(refusalOf("+31612345678", settings(Map.of("phone-allowed-regions", "Holland"))))
                .isEqualTo("twoFactorPhoneRegion");
    }

    @ParameterizedTest
    @CsvSource({
        "+41524204242, +41 ** *** ** 42",
        "+31101234567, +31 ** *** **67",
        "+12024561111, +1 ***-***-**11",
        "+352628123456, +352 *** *** *56"
    })
    void masksAllButTheCountryCodeAndTwoDigits(String number, String mask) {
        assertThat(PhoneNumbers.mask(number)).isEqualTo(mask);
    }

    @Test
    void everyRegionsMobileNumberIsReadInEveryFormatAndMasked() {
        PhoneNumberUtil library = PhoneNumberUtil.getInstance();
        for (String region : library.getSupportedRegions()) {
            PhoneNumber number = library.getExampleNumberForType(region, PhoneNumberType.MOBILE);
            if (number == null) {
                continue;
            }
            Settings home = settings(Map.of("phone-default-region", region));
            String e164 = library.format(number, PhoneNumberFormat.E164);
            for (PhoneNumberFormat format : PhoneNumberFormat.values()) {
                assertThat(PhoneNumbers.parse(library.format(number, format), Channel.SMS, home))
                        .isEqualTo(e164);
            }
            assertThat(PhoneNumbers.parse(PhoneNumbers.example(home), Channel.SMS, home))
                    .isEqualTo(e164);
            assertThat(PhoneNumbers.mask(e164).replaceAll("\\D", ""))
                    .isEqualTo(number.getCountryCode() + e164.substring(e164.length() - 2));
        }
    }

    @Property(seed = "1", tries = 500)
    void anyInputIsRefusedOrReadForGood(
            @ForAll @NumericChars @Chars({'+', ' ', '(', ')', '-', ';', '#', 'x', '='}) @StringLength(max = 16)
                    String typed) {
        try {
            String number = PhoneNumbers.parse(typed, Channel.CALL, DUTCH);
            assertThat(PhoneNumbers.parse(number, Channel.CALL, NO_REGION))
                    .isEqualTo(number)
                    .matches("\\+[1-9]\\d{4,14}");
        } catch (Refusal refusal) {
            assertThat(refusal.messageKey()).startsWith("twoFactorPhone");
        }
    }

    @Test
    void refusesANumberTooLongForE164() {
        assertThatThrownBy(() -> PhoneNumbers.parse("+49 30 1234567890123", Channel.CALL, NO_REGION))
                .isInstanceOf(Refusal.class);
    }

    private static String refusalOf(String typed, Settings settings) {
        return catchThrowableOfType(Refusal.class, () -> PhoneNumbers.parse(typed, Channel.SMS, settings))
                .messageKey();
    }

    private static Settings settings(Map<String, String> values) {
        return new Settings(values, reference -> Optional.empty());
    }
}
