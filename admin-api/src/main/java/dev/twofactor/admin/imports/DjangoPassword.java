package dev.twofactor.admin.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.twofactor.method.Refusal;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.keycloak.models.credential.PasswordCredentialModel;

/** Django's password hashes, as Keycloak's own hash providers store them. */
final class DjangoPassword {
    private static final Pattern PBKDF2 = Pattern.compile("pbkdf2_(sha256|sha1)\\$([0-9]{1,9})\\$([^$]+)\\$([^$]+)");
    private static final Pattern ARGON2 = Pattern.compile(
            "argon2\\$argon2(id|i|d)\\$v=19\\$m=([0-9]{1,9}),t=([0-9]{1,9}),p=([0-9]{1,9})\\$([^$]+)\\$([^$]+)");
    private static final Set<String> OTHER_HASHERS =
            Set.of("bcrypt", "bcrypt_sha256", "scrypt", "md5", "sha1", "crypt");
    private static final int SHORTEST_HASH = 16;
    private static final int MOST_ITERATIONS = 20_000_000;
    private static final int MOST_KIBIBYTES = 256 * 1024;
    private static final int MOST_PASSES_OR_LANES = 64;

    private DjangoPassword() {}

    /** Django marks an account that has no password with an exclamation mark. */
    static boolean isUnusable(String stored) {
        return stored.isEmpty() || stored.startsWith("!");
    }

    /** Throws a {@link Refusal} for a hash that Keycloak cannot check. */
    static PasswordCredentialModel read(String stored) {
        Matcher pbkdf2 = PBKDF2.matcher(stored);
        if (pbkdf2.matches()) {
            return PasswordCredentialModel.createFromValues(
                    pbkdf2.group(1).equals("sha1") ? "pbkdf2" : "pbkdf2-sha256",
                    pbkdf2.group(3).getBytes(UTF_8),
                    cost(pbkdf2.group(2), MOST_ITERATIONS),
                    Base64.getEncoder().encodeToString(hash(pbkdf2.group(4))));
        }
        Matcher argon2 = ARGON2.matcher(stored);
        if (argon2.matches()) {
            return argon2(argon2);
        }
        // Only a known name is quoted: a broken field may hold the password itself.
        String hasher = stored.substring(0, Math.max(0, stored.indexOf('$')));
        throw Move.refusal((OTHER_HASHERS.contains(hasher)
                        ? "Keycloak cannot check a " + hasher + " hash"
                        : "The password's hash is in no known form")
                + ", so the user has to set a new password.");
    }

    private static PasswordCredentialModel argon2(Matcher parts) {
        byte[] hash = hash(parts.group(6));
        Map<String, List<String>> parameters = Map.of(
                "type", List.of(parts.group(1)),
                "version", List.of("1.3"),
                "memory", List.of(Integer.toString(cost(parts.group(2), MOST_KIBIBYTES))),
                "parallelism", List.of(Integer.toString(cost(parts.group(4), MOST_PASSES_OR_LANES))),
                "hashLength", List.of(Integer.toString(hash.length)));
        return PasswordCredentialModel.createFromValues(
                "argon2",
                decoded(parts.group(5)),
                cost(parts.group(3), MOST_PASSES_OR_LANES),
                parameters,
                Base64.getEncoder().encodeToString(hash));
    }

    /** Anyone can make the server compute the hash, by trying to sign in. */
    private static int cost(String digits, int most) {
        int cost = Integer.parseInt(digits);
        if (cost < 1 || cost > most) {
            throw Move.refusal(
                    "The cost of the password's hash is out of bounds, so the user has to set a new password.");
        }
        return cost;
    }

    /** Keycloak compares as many bytes as are stored, so a hash that was cut short would match other passwords. */
    private static byte[] hash(String base64) {
        byte[] hash = decoded(base64);
        if (hash.length < SHORTEST_HASH) {
            throw damaged();
        }
        return hash;
    }

    private static byte[] decoded(String base64) {
        try {
            return Base64.getDecoder().decode(base64);
        } catch (IllegalArgumentException e) {
            throw damaged();
        }
    }

    private static Refusal damaged() {
        return Move.refusal("The password's hash is damaged, so the user has to set a new password.");
    }
}
