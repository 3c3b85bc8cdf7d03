package dev.twofactor.methods.phone;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberFormat;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberType;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import dev.twofactor.gateway.Channel;
import dev.twofactor.method.Refusal;
import dev.twofactor.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingsTest {
    private static final PhoneNumberUtil LIBRARY = PhoneNumberUtil.getInstance();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DE | CALL | 4917612345678          | +4917612345678
            DE | SMS  | 4917612345678          | +4917612345678
            AT | CALL | 43664123456            | +43664123456
            AR | SMS  | +54 11 2345-6789       | +5491123456789
            AR | SMS  | 11 2345-6789           | +5491123456789
            AR | SMS  | 011 15-2345-6789       | +5491123456789
            AR | CALL | +54 11 2345-6789       | +541123456789
            MX | SMS  | +52 1 55 1234 5678     | +525512345678
            MX | SMS  | 044 55 1234 5678       | +525512345678
            MX | SMS  | 045 55 1234 5678       | +525512345678
            MX | CALL | 01 55 1234 5678        | +525512345678
            US | SMS  | 5215512345678          | +525512345678
            US | SMS  | (659) 234-5678         | +16592345678
            NL | SMS  | Tel. +31 6 12345678.   | +31612345678
            '' | SMS  | 31612345678            | +31612345678
            US | SMS  | 6592345678             | +16592345678 or +6592345678
            US | SMS  | 65 9234 5678           | +16592345678 or +6592345678
            DE | CALL | 492211234567           | +49492211234567 or +492211234567
            MX | SMS  | 1 551 234 5678         | +525512345678 or +15512345678
            '' | SMS  | 6592345678             | twoFactorPhoneCountryCode
            DE | CALL | 030 123456 privat      | twoFactorPhoneInvalid
            """)
    void readsWhatWasMeantOrAsks(String home, Channel channel, String typed, String expected) {
        assertThat(outcome(typed, channel, settings(home, ""))).isEqualTo(expected);
    }

    @Test
    void countryThatTheRealmDoesNotSendToIsNotLikely() {
        assertThat(outcome("6592345678", Channel.SMS, settings("US", "US, CA"))).isEqualTo("+16592345678");
    }

    @ParameterizedTest
    @CsvSource({"MOBILE, SMS", "MOBILE, CALL", "FIXED_LINE, CALL"})
    void everyRegionsNumberIsReadOrOfferedHoweverItIsWrittenAtHome(PhoneNumberType type, Channel channel) {
        List<String> outcomes = new ArrayList<>();
        for (String region : LIBRARY.getSupportedRegions()) {
            PhoneNumber number = LIBRARY.getExampleNumberForType(region, type);
            for (String typed : number == null ? List.<String>of() : spellings(number)) {
                String outcome = outcome(typed, channel, settings(region, ""));
                assertThat(outcome.split(" or ")).as("%s in %s", typed, region).contains(e164(number));
                outcomes.add(outcome);
            }
        }
        assertThat(outcomes).filteredOn(outcome -> outcome.contains(" or ")).hasSizeLessThan(outcomes.size() / 20);
    }

    @ParameterizedTest
    @CsvSource({"MOBILE, SMS", "MOBILE, CALL", "FIXED_LINE, CALL"})
    void numberFromAbroadOrWithNoHomeNeverBecomesAnother(PhoneNumberType type, Channel channel) {
        for (String region : LIBRARY.getSupportedRegions()) {
            PhoneNumber number = LIBRARY.getExampleNumberForType(region, type);
            if (number == null) {
                continue;
            }
            for (String home : List.of("DE", "US", "IN", "IT", "BR", "MX", "DK")) {
                assertThat(outcome(e164(number).substring(1), channel, settings(home, ""))
                                .split(" or "))
                        .as("%s in %s", number, home)
                        .contains(e164(number));
            }
            for (String typed : spellings(number)) {
                assertThat(outcome(typed, channel, settings("", "")))
                        .as("%s of %s", typed, region)
                        .isIn(e164(number), "twoFactorPhoneCountryCode", "twoFactorPhoneInvalid");
            }
        }
    }

    private static List<String> spellings(PhoneNumber number) {
        String national = LIBRARY.format(number, PhoneNumberFormat.NATIONAL);
        String international = LIBRARY.format(number, PhoneNumberFormat.INTERNATIONAL);
        return List.of(
                e164(number),
                e164(number).substring(1),
                international,
                international.substring(1),
                national,
                national.replaceAll("\\D", ""),
                LIBRARY.getNationalSignificantNumber(number));
    }

    private static String outcome(String typed, Channel channel, Settings settings) {
        try {
            return PhoneNumbers.parse(typed, channel, settings);
        } catch (Refusal refusal) {
            List<String> choices = PhoneNumbers.choices(typed, channel, settings);
            return choices.isEmpty() ? refusal.messageKey() : String.join(" or ", choices);
        }
    }

    private static String e164(PhoneNumber number) {
        return LIBRARY.format(number, PhoneNumberFormat.E164);
    }

    private static Settings settings(String home, String allowed) {
        return new Settings(
                Map.of("phone-default-region", home, "phone-allowed-regions", allowed), reference -> Optional.empty());
    }
}
