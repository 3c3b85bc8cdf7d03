package dev.twofactor.admin.imports;

import dev.twofactor.importfile.Entry;
import dev.twofactor.importfile.Names;
import dev.twofactor.importfile.Outcome;
import dev.twofactor.importfile.PhoneRow;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.method.Refusal;
import dev.twofactor.methods.call.CallMethod;
import dev.twofactor.methods.phone.PhoneMethod;
import dev.twofactor.methods.sms.SmsMethod;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;

/** One user's rows in a list of phones. */
record ListedUser(Methods methods, List<PhoneRow> rows, boolean byEmail, PhoneMethod usualMethod, NumberReader numbers)
        implements Arrival {
    static Optional<PhoneMethod> methodNamed(Methods methods, String name, PhoneMethod usual) {
        String word = Names.fold(Normalizer.normalize(name, Normalizer.Form.NFKC));
        return switch (word.replaceFirst("(?<=\\p{L})\\.$", "")) {
            case "" -> Optional.of(usual);
            case "sms", "text", "text message", "onewaysms" -> Optional.of(methods.the(SmsMethod.class));
            case "call", "voice", "phone call", "voice call", "voicemobile", "twowayvoicemobile" ->
                Optional.of(methods.the(CallMethod.class));
            default -> Optional.empty();
        };
    }

    @Override
    public Optional<UserModel> find(KeycloakSession session) {
        String name = rows.get(0).user();
        if (name.isEmpty()) {
            throw Move.refusal("The row names no user.");
        }
        return Users.find(session, name, byEmail);
    }

    @Override
    public void moveIn(Move move) {
        move.into(find(move.session()).orElseThrow(this::unknown));
        for (PhoneRow row : rows) {
            move.add(
                    row.source(),
                    kind(row),
                    account -> methodNamed(methods, row.method(), usualMethod)
                            .map(method -> method.newDevice(account, numbers.read(row.phone(), method)))
                            .orElseThrow(() -> Move.refusal("The method must be sms or call.")));
        }
    }

    @Override
    public List<Entry> refused(String why) {
        return rows.stream()
                .map(row -> new Entry(
                        Outcome.NOT_IMPORTED,
                        row.user().isEmpty() ? null : Names.fold(row.user()),
                        row.source(),
                        kind(row),
                        why))
                .toList();
    }

    private String kind(PhoneRow row) {
        return methodNamed(methods, row.method(), usualMethod).map(Method::id).orElse(Move.OTHER);
    }

    private Refusal unknown() {
        if (byEmail) {
            return Move.refusal("No user has this email address.");
        }
        return Move.refusal("No user has this name."
                + (rows.get(0).user().contains("@")
                        ? " To match by address, give the column the heading email, or name that column with --user-column."
                        : ""));
    }
}
