package dev.twofactor.admin.imports;

import dev.twofactor.importfile.Entry;
import dev.twofactor.importfile.Names;
import dev.twofactor.importfile.Outcome;
import dev.twofactor.importfile.Token;
import dev.twofactor.method.Device;
import dev.twofactor.method.Methods;
import dev.twofactor.methods.totp.TotpMethod;
import dev.twofactor.store.Account;
import dev.twofactor.text.TypedCode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.models.utils.Base32;
import org.keycloak.models.utils.HmacOTP;

/** One user's hardware tokens. */
record TokenOwner(List<Token> tokens) implements Arrival {
    private static final int SHORTEST_KEY = 10;
    private static final int IDLE_PRESSES = 10;
    private static final int LARGEST_DRIFT = 1000;

    @Override
    public Optional<UserModel> find(KeycloakSession session) {
        return Users.find(session, tokens.get(0).user(), true);
    }

    @Override
    public void moveIn(Move move) {
        move.into(find(move.session()).orElseThrow(() -> Move.refusal("No user has this name or email address.")));
        TotpMethod apps = Methods.of(move.session()).the(TotpMethod.class);
        for (Token token : tokens) {
            move.add(token.source(), TotpMethod.ID, account -> read(token, apps, account))
                    .ifPresent(device -> {
                        if (token.counter().isEmpty()) {
                            apps.adopt(device, drift(token), -1);
                        } else {
                            apps.allowIdlePresses(device, IDLE_PRESSES);
                        }
                    });
        }
    }

    @Override
    public List<Entry> refused(String why) {
        return tokens.stream()
                .map(token ->
                        new Entry(Outcome.NOT_IMPORTED, Names.fold(token.user()), token.source(), TotpMethod.ID, why))
                .toList();
    }

    private static Device read(Token token, TotpMethod apps, Account account) {
        if (token.serial().isEmpty()) {
            throw Move.refusal("The token has no serial number.");
        }
        if (token.serial().matches("\\d[.,]\\d+[eE]\\+\\d+")) {
            throw Move.refusal(
                    "A spreadsheet has rounded the serial number. Format the column as text and fill it in again.");
        } // Read now, so that a bad value refuses the token before it is stored.
        drift(token);
        int digits = number("digits", token.digits(), 6, 6, 8);
        Device device = token.counter().isEmpty()
                ? apps.newDevice(
                        account,
                        key(token),
                        digits,
                        number("time interval", token.interval(), 30, 1, 3600),
                        hmac(token))
                : apps.newCounter(
                        account,
                        key(token),
                        digits,
                        number("counter", token.counter(), 0, 0, Integer.MAX_VALUE / 2),
                        hmac(token));
        device.credential().setUserLabel(token.serial());
        return device;
    }

    private static byte[] key(Token token) {
        String text = TypedCode.token(token.secret()).replace("=", "");
        if (!text.matches("[A-Z2-7]{1,256}")) {
            throw Move.refusal(
                    "The secret key is not base32: it may hold only the letters A to Z and the digits 2 to 7.");
        }
        byte[] key = Base32.decode(text);
        if (key.length < SHORTEST_KEY) {
            throw Move.refusal("The secret key is shorter than 80 bits.");
        }
        return key;
    }

    private static String hmac(Token token) {
        return switch (token.algorithm().toLowerCase(Locale.ROOT).replaceAll("hmac|[^a-z0-9]", "")) {
            case "", "sha1" -> HmacOTP.HMAC_SHA1;
            case "sha256" -> HmacOTP.HMAC_SHA256;
            case "sha512" -> HmacOTP.HMAC_SHA512;
            default -> throw Move.refusal("The algorithm must be SHA-1, SHA-256 or SHA-512.");
        };
    }

    private static int drift(Token token) {
        return number("drift", token.drift(), 0, -LARGEST_DRIFT, LARGEST_DRIFT);
    }

    private static int number(String name, String written, int usual, int least, int most) {
        String text = written.replaceFirst("[.,]0+$", "");
        if (text.isEmpty()) {
            return usual;
        }
        if (!text.matches("-?\\d{1,10}") || Long.parseLong(text) < least || Long.parseLong(text) > most) {
            throw Move.refusal("The " + name + " must be a whole number from " + least + " to " + most + ".");
        }
        return Integer.parseInt(text);
    }
}
