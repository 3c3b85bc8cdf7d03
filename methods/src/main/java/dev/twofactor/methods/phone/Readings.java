package dev.twofactor.methods.phone;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberFormat;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberType;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import dev.twofactor.gateway.Channel;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The numbers that somebody may have meant by what they wrote: for pages, REST and imports alike.
 *
 * @param home the country of numbers that have no country code
 * @param allowed the countries that the realm sends to; empty for all
 */
record Readings(Optional<String> home, List<String> allowed, Channel channel) {
    static final String NO_REGION = "ZZ";

    private static final PhoneNumberUtil NUMBERS = PhoneNumberUtil.getInstance();
    private static final int LONGEST_E164 = 16;
    private static final int MEXICO = 52;
    private static final int ARGENTINA = 54;
    /** Mexico dropped these prefixes in 2019, and address books still have them. */
    private static final Pattern OLD_MEXICAN = Pattern.compile("(?:0?1|04[45])(\\d{10})");

    private static final Set<PhoneNumberType> VOICE_ONLY = EnumSet.of(
            PhoneNumberType.FIXED_LINE, PhoneNumberType.TOLL_FREE, PhoneNumberType.UAN, PhoneNumberType.VOICEMAIL);

    /** Takes digits, punctuation and at most a leading plus. More than one result is for a person to choose from. */
    List<PhoneNumber> of(String text) {
        String digits = digitsOf(text);
        if (text.contains("+")) {
            // Some write both ways to dial out.
            return valid("+" + digits.replaceFirst("^00", ""), NO_REGION).stream()
                    .toList();
        }
        // People dial 00 out of habit, also where their region's prefix is another or there is no region.
        boolean dialsOut = digits.startsWith("00");
        Optional<PhoneNumber> international = valid("+" + digits.replaceFirst("^00", ""), NO_REGION)
                .filter(number -> dialsOut || startsWithCountryCode(text, number));
        Optional<PhoneNumber> national = home.flatMap(region -> valid(digits, region));
        if (international.isEmpty()) {
            return national.stream().toList();
        }
        if (home.isEmpty() && !dialsOut) {
            return Stream.concat(international.stream(), nationalAnywhere(digits))
                    .distinct()
                    .toList();
        }
        return national.filter(number -> !number.equals(international.get()))
                .map(number -> likelyOf(number, international.get(), text))
                .orElse(List.of(international.get()));
    }

    boolean isAllowed(PhoneNumber number) {
        return allowed.isEmpty() || allowed.stream().anyMatch(region -> NUMBERS.isValidNumberForRegion(number, region));
    }

    boolean suitsChannel(PhoneNumber number) {
        return channel != Channel.SMS || !VOICE_ONLY.contains(NUMBERS.getNumberType(number));
    }

    static Optional<PhoneNumber> parsed(String text, String region) {
        try {
            return Optional.of(NUMBERS.parse(text, region));
        } catch (NumberParseException e) {
            return Optional.empty();
        }
    }

    private List<PhoneNumber> likelyOf(PhoneNumber national, PhoneNumber international, String text) {
        if (national.getCountryCode() == international.getCountryCode()) {
            // German and Austrian landlines have almost any length, so 49 and a mobile number is formally one of them.
            return isMobile(international) && !isMobile(national)
                    ? List.of(international)
                    : List.of(national, international);
        }
        boolean likely = isAllowed(international) && suitsChannel(international) && !isGroupedAsAtHome(text, national);
        return likely ? List.of(national, international) : List.of(national);
    }

    /** With no home, the digits may be how the people of any country write a number of theirs. */
    private Stream<PhoneNumber> nationalAnywhere(String digits) {
        Collection<String> regions = allowed.isEmpty() ? NUMBERS.getSupportedRegions() : allowed;
        return regions.stream()
                .sorted()
                .flatMap(
                        region -> valid(digits, region).filter(number -> isWrittenSo(number, region, digits)).stream());
    }

    // Only as it stands: behind some country's exit prefix, or where landlines have any length, any digits are a
    // number.
    private boolean isWrittenSo(PhoneNumber number, String region, String digits) {
        boolean bare = NUMBERS.getNationalSignificantNumber(number).equals(digits);
        boolean asDialled =
                digitsOf(NUMBERS.format(number, PhoneNumberFormat.NATIONAL)).equals(digits);
        if (isMobile(number)) {
            return bare || asDialled;
        }
        int usualLength = NUMBERS.getNationalSignificantNumber(NUMBERS.getExampleNumber(region))
                .length();
        return asDialled && (!bare || (channel == Channel.CALL && digits.length() == usualLength));
    }

    private Optional<PhoneNumber> valid(String text, String region) {
        return parsed(text, region)
                .map(this::asDialledToday)
                .filter(NUMBERS::isValidNumber)
                .filter(number -> NUMBERS.format(number, PhoneNumberFormat.E164).length() <= LONGEST_E164);
    }

    private PhoneNumber asDialledToday(PhoneNumber number) {
        String national = NUMBERS.getNationalSignificantNumber(number);
        Matcher oldMexican = OLD_MEXICAN.matcher(national);
        if (number.getCountryCode() == MEXICO && oldMexican.matches()) {
            return parsed("+" + MEXICO + oldMexican.group(1), NO_REGION).orElse(number);
        }
        // From abroad an Argentine mobile takes a 9, which its owner never dials.
        if (number.getCountryCode() == ARGENTINA && !suitsChannel(number)) {
            return parsed("+" + ARGENTINA + "9" + national, NO_REGION)
                    .filter(Readings::isMobile)
                    .orElse(number);
        }
        return number;
    }

    /** Whoever writes (201) 555-0123 does not mean +20. */
    private static boolean startsWithCountryCode(String text, PhoneNumber number) {
        List<String> groups = groupsOf(text);
        return groups.size() == 1
                || groups.get(0).equals(Integer.toString(number.getCountryCode()))
                || groups.get(0).length() > 4;
    }

    private static boolean isGroupedAsAtHome(String text, PhoneNumber national) {
        List<String> groups = groupsOf(text);
        return groups.size() > 1
                && groups.equals(groupsOf(NUMBERS.format(national, PhoneNumberFormat.NATIONAL)))
                && !isCountryCode(groups.get(0), text);
    }

    private static boolean isCountryCode(String group, String text) {
        return !text.startsWith("(")
                && group.length() < 4
                && NUMBERS.getSupportedCallingCodes().contains(Integer.parseInt(group));
    }

    private static List<String> groupsOf(String text) {
        return Stream.of(text.split("\\D+")).filter(group -> !group.isEmpty()).toList();
    }

    private static String digitsOf(String text) {
        return text.replaceAll("\\D", "");
    }

    private static boolean isMobile(PhoneNumber number) {
        PhoneNumberType type = NUMBERS.getNumberType(number);
        return type == PhoneNumberType.MOBILE || type == PhoneNumberType.FIXED_LINE_OR_MOBILE;
    }
}
