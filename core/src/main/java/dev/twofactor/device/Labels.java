package dev.twofactor.device;

import dev.twofactor.method.Refusal;
import dev.twofactor.settings.Formats;
import java.util.List;
import java.util.regex.Pattern;
import org.keycloak.credential.CredentialModel;

/** Names of credentials. Keycloak fails the request when two of one type share a name, in any case. */
public final class Labels {
    public static final int LONGEST = 64;

    private static final Pattern BLANKS = Pattern.compile("[\\p{Z}\\p{Cc}]+");
    private static final Pattern DIRECTION_OVERRIDES = Pattern.compile("[\\u202A-\\u202E\\u2066-\\u2069]");

    private Labels() {}

    /** The wanted name, shortened and numbered as needed. */
    public static String unique(String wanted, List<CredentialModel> others) {
        String base = clean(wanted);
        String label = shortened(base, LONGEST);
        for (int number = 2; isTaken(label, others); number++) {
            String suffix = " (" + number + ")";
            label = shortened(base, LONGEST - suffix.length()) + suffix;
        }
        return label;
    }

    /** A name that a person typed, which is refused and never altered where it will not do. */
    public static String chosen(String typed, List<CredentialModel> others) {
        String label = clean(typed);
        if (Formats.trim(label).isEmpty()) {
            throw new Refusal("twoFactorLabelMissing", "The name is empty.");
        }
        if (label.codePointCount(0, label.length()) > LONGEST) {
            throw new Refusal("twoFactorLabelTooLong", "A name can have " + LONGEST + " characters at most.");
        }
        if (isTaken(label, others)) {
            throw new Refusal("twoFactorLabelTaken", "Another device has this name.");
        }
        return label;
    }

    private static String shortened(String text, int length) {
        return text.substring(0, text.offsetByCodePoints(0, Math.min(length, text.codePointCount(0, text.length()))))
                .strip();
    }

    private static String clean(String text) {
        return BLANKS.matcher(DIRECTION_OVERRIDES.matcher(text).replaceAll(""))
                .replaceAll(" ")
                .strip();
    }

    private static boolean isTaken(String label, List<CredentialModel> others) {
        return others.stream().anyMatch(other -> label.equalsIgnoreCase(other.getUserLabel()));
    }
}
