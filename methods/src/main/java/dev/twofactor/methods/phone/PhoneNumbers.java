package dev.twofactor.methods.phone;

import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberFormat;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberType;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import dev.twofactor.gateway.Channel;
import dev.twofactor.memo.Memo;
import dev.twofactor.method.Refusal;
import dev.twofactor.settings.Settings;
import dev.twofactor.text.TypedCode;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads, checks and masks phone numbers. */
public final class PhoneNumbers {
    private static final PhoneNumberUtil NUMBERS = PhoneNumberUtil.getInstance();
    private static final int LONGEST = 100;
    /** A label or a quote before the number, and a quote or a full stop after it. */
    private static final Pattern AROUND = Pattern.compile("^[^\\d+(]+|[^\\p{L}\\d]+$");
    /** No letters: the library would take them for the keys of a telephone. */
    private static final Pattern WRITTEN = Pattern.compile("[(\\s]*\\+?[\\d\\s()\\[\\].\\p{Pd}−/]+");

    /** Where numbers have any length, joining such an ending on would make a stranger's number. */
    private static final Pattern SECOND_PART = Pattern.compile(
            "(?:\\d\\D*){7}[(\\[]\\s*\\d+$|^[^/]*(?:\\d[^/\\d]*){7}/\\s*\\d{1,4}$|(?:\\d\\D*){10}(?:\\s/|/\\s|[(\\[])");

    private static final Pattern MASKED_DIGIT = Pattern.compile("\\d(?=(?:\\D*\\d){2})");
    private static final Set<PhoneNumberType> COSTLY =
            EnumSet.of(PhoneNumberType.PREMIUM_RATE, PhoneNumberType.SHARED_COST);

    // Reading a number is slow, and one login asks many times.
    private static final Memo<String, Facts> FACTS = new Memo<>(256);

    private record Facts(String country, String masked) {}

    private PhoneNumbers() {}

    /**
     * The number in E.164, however it was written.
     *
     * @throws Refusal if it is no number that this realm sends codes to over this channel
     */
    public static String parse(String typed, Channel channel, Settings settings) {
        Readings readings = readings(channel, settings);
        PhoneNumber number = onlyReading(typed, readings);
        refuseCostly(number);
        if (!readings.isAllowed(number)) {
            throw new Refusal("twoFactorPhoneRegion", "The number's country is not in phone-allowed-regions.");
        }
        if (!readings.suitsChannel(number)) {
            throw new Refusal(
                    "twoFactorPhoneLandline", "The number is a landline, which cannot receive text messages.");
        }
        return e164(number);
    }

    /** The same reading for a list that has a home country of its own. It leaves the realm's rules to {@link #parse}. */
    public static String read(String typed, Channel channel, Optional<String> home, List<String> allowed) {
        PhoneNumber number = onlyReading(
                typed,
                new Readings(
                        home, allowed,
                        channel)); // No code will prove it, so bare digits count as foreign only if no other country
        // writes its numbers so.
        boolean guessed = home.filter(region -> NUMBERS.getCountryCodeForRegion(region) != number.getCountryCode())
                        .isPresent()
                && written(typed)
                        .orElse("")
                        .replaceAll("[^+\\d]", "")
                        .equals(e164(number).substring(1));
        return e164(guessed ? onlyReading(typed, new Readings(Optional.empty(), allowed, channel)) : number);
    }

    static String countryOf(String e164) {
        return FACTS.get(e164, PhoneNumbers::factsOf).country();
    }

    public static boolean isOf(String e164, String region) {
        return e164.startsWith("+" + NUMBERS.getCountryCodeForRegion(region));
    }

    /** What to choose from, in E.164, where {@link #parse} finds more than one likely number. Else empty. */
    public static List<String> choices(String typed, Channel channel, Settings settings) {
        Readings readings = readings(channel, settings);
        List<PhoneNumber> numbers = written(typed).map(readings::of).orElse(List.of());
        return numbers.size() > 1 && readings.home().isPresent()
                ? numbers.stream().map(PhoneNumbers::e164).toList()
                : List.of();
    }

    /** Shows the country code and the last two digits. */
    public static String mask(String e164) {
        return FACTS.get(e164, PhoneNumbers::factsOf).masked();
    }

    /** In full and in groups, for the person who has just typed it. */
    public static String display(String e164) {
        return stored(e164).map(PhoneNumbers::international).orElse(e164);
    }

    /** A mobile number of the default region as people write it there, or an international one if there is none. */
    public static String example(Settings settings) {
        Optional<String> home = settings.get(PhoneSettings.DEFAULT_REGION);
        String region = home.or(() ->
                        settings.get(PhoneSettings.ALLOWED_REGIONS).stream().findFirst())
                .orElse("GB");
        PhoneNumber number = NUMBERS.getExampleNumberForType(region, PhoneNumberType.MOBILE);
        return number == null
                ? ""
                : NUMBERS.format(
                        number, home.isPresent() ? PhoneNumberFormat.NATIONAL : PhoneNumberFormat.INTERNATIONAL);
    }

    static boolean isAllowed(String e164, Settings settings) {
        return !settings.isSet(PhoneSettings.ALLOWED_REGIONS)
                || stored(e164)
                        .filter(readings(Channel.CALL, settings)::isAllowed)
                        .isPresent();
    }

    /** For a number that nobody has typed here or proved. Throws a {@link Refusal} if it is unreadable or costly. */
    public static String readListed(String written, Settings settings) {
        String e164 = read(
                written,
                Channel.CALL,
                settings.get(PhoneSettings.DEFAULT_REGION),
                settings.get(PhoneSettings.ALLOWED_REGIONS));
        stored(e164).ifPresent(PhoneNumbers::refuseCostly);
        return e164;
    }

    // Numbers of no country are satellite and shared-cost networks, the usual home of toll fraud.
    private static void refuseCostly(PhoneNumber number) {
        if (COSTLY.contains(NUMBERS.getNumberType(number))
                || PhoneNumberUtil.REGION_CODE_FOR_NON_GEO_ENTITY.equals(NUMBERS.getRegionCodeForNumber(number))) {
            throw new Refusal("twoFactorPhonePremium", "Codes are not sent to premium-rate numbers.");
        }
    }

    private static Readings readings(Channel channel, Settings settings) {
        return new Readings(
                settings.get(PhoneSettings.DEFAULT_REGION), settings.get(PhoneSettings.ALLOWED_REGIONS), channel);
    }

    private static PhoneNumber onlyReading(String typed, Readings readings) {
        if (typed.length() <= LONGEST && TypedCode.plain(typed).isEmpty()) {
            throw new Refusal("twoFactorPhoneMissing", "The phone number is missing.");
        }
        String text = written(typed).orElseThrow(PhoneNumbers::impossible);
        if (SECOND_PART.matcher(text).find()) {
            throw new Refusal(
                    "twoFactorPhoneInvalid",
                    "This is not one valid phone number: it ends in an extension or a second number.");
        }
        List<PhoneNumber> numbers = readings.of(text);
        if (numbers.size() > 1) {
            throw new Refusal(
                    readings.home().isPresent() ? "twoFactorPhoneWhich" : "twoFactorPhoneCountryCode",
                    "The number is ambiguous: it could be " + mask(e164(numbers.get(0))) + " or "
                            + mask(e164(numbers.get(1))) + ". Write it with + and its country code.");
        }
        if (numbers.isEmpty() && readings.home().isEmpty() && !text.matches(".*\\+.*|\\D*00.*")) {
            throw new Refusal(
                    "twoFactorPhoneCountryCode",
                    "The number needs its country code, such as +44, or set phone-default-region.");
        }
        return numbers.stream().findFirst().orElseThrow(PhoneNumbers::impossible);
    }

    private static Optional<String> written(String typed) {
        return Optional.of(typed)
                .filter(text -> text.length() <= LONGEST)
                .map(text ->
                        AROUND.matcher(TypedCode.plain(text)).replaceAll("").replaceAll("\\s+", " "))
                .filter(WRITTEN.asMatchPredicate());
    }

    private static Facts factsOf(String e164) {
        Optional<PhoneNumber> number = stored(e164);
        String written = number.map(PhoneNumbers::international).orElse(e164);
        int afterCountryCode = written.indexOf(' ') + 1;
        return new Facts(
                number.map(NUMBERS::getRegionCodeForNumber).orElse(Readings.NO_REGION),
                written.substring(0, afterCountryCode)
                        + MASKED_DIGIT
                                .matcher(written.substring(afterCountryCode))
                                .replaceAll("*"));
    }

    private static Optional<PhoneNumber> stored(String e164) {
        return Readings.parsed(e164, Readings.NO_REGION);
    }

    private static String e164(PhoneNumber number) {
        return NUMBERS.format(number, PhoneNumberFormat.E164);
    }

    private static String international(PhoneNumber number) {
        return NUMBERS.format(number, PhoneNumberFormat.INTERNATIONAL);
    }

    private static Refusal impossible() {
        return new Refusal("twoFactorPhoneInvalid", "This is not one valid phone number.");
    }
}
