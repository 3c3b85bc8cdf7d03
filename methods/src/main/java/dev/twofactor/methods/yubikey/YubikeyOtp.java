package dev.twofactor.methods.yubikey;

import dev.twofactor.text.TypedCode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A YubiKey's one-time password, in modhex: the key's public id and 32 more characters. */
record YubikeyOtp(String text) {
    static final String MODHEX = "cbdefghijklnrtuv";

    private static final int ENCRYPTED_PART = 32;
    private static final int LONGEST_PUBLIC_ID = 16;

    /** The key presses keys, so what arrives depends on the keyboard layout. These are the 16 keys under each. */
    private static final List<String> LAYOUTS = List.of(
            MODHEX,
            "jxe.uidchtnbpygk", // Dvorak
            "cbsftdhuneikpglv", // Colemak
            "mvhrtgyuneokwbfc", // Workman
            "xkipe,cdtsr'oèv.", // Bépo
            "äzaleosgnrtbcwhp", // Neo
            "cbdefghıjklnrtuv", // Turkish Q
            "vçeğaütnkmlzıorc", // Turkish F
            "сивуапршолдткегм", // Russian and Ukrainian
            "ψβδεφγηιξκλνρτθω", // Greek
            "בנגקכעיןחלךמראוה"); // Hebrew

    /** Each way to read what was typed, the usual layout first. Empty if it is no OTP. */
    static List<YubikeyOtp> readings(String typed) {
        if (typed.length() > TypedCode.LONGEST) {
            return List.of();
        }
        String text = TypedCode.plain(typed).replaceAll("\\s", "");
        // With Caps Lock on, only Turkish rules tell its two kinds of I apart.
        List<String> lowered = List.of(text.toLowerCase(Locale.ROOT), text.toLowerCase(Locale.forLanguageTag("tr")));
        return LAYOUTS.stream()
                .flatMap(layout -> lowered.stream().flatMap(keys -> inLayout(keys, layout).stream()))
                .distinct()
                .toList();
    }

    String publicId() {
        return text.substring(0, text.length() - ENCRYPTED_PART);
    }

    static boolean isPublicId(String text) {
        return !text.isEmpty() && text.length() <= LONGEST_PUBLIC_ID && isWithin(text, MODHEX);
    }

    private static Optional<YubikeyOtp> inLayout(String keys, String layout) {
        int publicIdLength = keys.length() - ENCRYPTED_PART;
        if (publicIdLength <= 0 || publicIdLength > LONGEST_PUBLIC_ID || !isWithin(keys, layout)) {
            return Optional.empty();
        }
        StringBuilder modhex = new StringBuilder();
        keys.chars().forEach(key -> modhex.append(MODHEX.charAt(layout.indexOf(key))));
        return Optional.of(new YubikeyOtp(modhex.toString()));
    }

    private static boolean isWithin(String text, String alphabet) {
        return text.chars().allMatch(c -> alphabet.indexOf(c) >= 0);
    }

    @Override
    public String toString() {
        return "YubikeyOtp";
    }
}
