package dev.twofactor.admin.imports;

import dev.twofactor.method.Refusal;
import dev.twofactor.methods.phone.PhoneMethod;
import dev.twofactor.methods.phone.PhoneNumbers;
import dev.twofactor.text.TypedCode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a phone number that a spreadsheet or another system has had its hands on.
 *
 * @param home the country of numbers that have no country code
 * @param allowed the countries that the realm sends to; empty for all
 */
record NumberReader(Optional<String> home, List<String> allowed) {

    private static final int LONGEST = 100;
    private static final String NAME_THE_COUNTRY =
            " For a whole list, name its country with --region (region over REST).";
    private static final Pattern KEPT_AS_TEXT = Pattern.compile("(?i)^(?:['’=\"\\s]|tel:)+|[\"'\\s]+$");
    private static final Pattern SCIENTIFIC = Pattern.compile("(\\+?)([1-9])(?:[.,](\\d+))?[eE]\\+?(\\d{1,3})");
    private static final Pattern AMOUNT =
            Pattern.compile("(\\+?[1-9]\\d{6,}|[1-9]\\d{0,2}([,.'’ ])\\d{3}(?:\\2\\d{3})+)(?:(?!\\2)[.,]00?)?");

    /** The number in E.164. Throws a {@link Refusal} that says why there is none. */
    String read(String cell, PhoneMethod method) {
        try {
            return PhoneNumbers.read(restored(cell), method.channel(), home, allowed);
        } catch (Refusal refusal) {
            throw refusal.messageKey().equals("twoFactorPhoneCountryCode")
                    ? Move.refusal(refusal.getMessage() + NAME_THE_COUNTRY)
                    : refusal;
        }
    }

    /** For a number that no spreadsheet has had, and so has not lost a plus. */
    String readStored(String stored, PhoneMethod method) {
        String number = read(stored, method);
        boolean tookCountryCode = !TypedCode.plain(stored).matches("\\D*(\\+|00).*")
                && stored.replaceAll("\\D", "").equals(number.substring(1));
        if (tookCountryCode
                && home.filter(region -> PhoneNumbers.isOf(number, region)).isEmpty()) {
            throw Move.refusal("The number has no country code"
                    + home.map(region -> ", and is no number in " + region).orElse("") + "." + NAME_THE_COUNTRY);
        }
        return number;
    }

    /** Undoes what a spreadsheet does to keep a number as text, or to show it as an amount. */
    private static String restored(String cell) {
        if (cell.length() > LONGEST) {
            return cell;
        }
        if (cell.strip().lines().count() > 1) {
            throw Move.refusal("The cell has several lines. It must hold one number.");
        }
        String text = KEPT_AS_TEXT.matcher(TypedCode.plain(cell)).replaceAll("");

        Matcher scientific = SCIENTIFIC.matcher(text);
        if (scientific.matches()) {
            String fraction = Objects.toString(scientific.group(3), "");
            if (fraction.length() != Integer.parseInt(scientific.group(4))) {
                throw Move.refusal("A spreadsheet has rounded this number, and its last digits are lost."
                        + " Format the column as text and fill it in again.");
            }
            return scientific.group(1) + scientific.group(2) + fraction;
        }
        Matcher amount = AMOUNT.matcher(text);
        return amount.matches() ? amount.group(1).replaceAll("[^+\\d]", "") : text;
    }
}
