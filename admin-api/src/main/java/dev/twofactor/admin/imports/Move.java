package dev.twofactor.admin.imports;

import dev.twofactor.device.Devices;
import dev.twofactor.device.RecoveryCodes;
import dev.twofactor.importfile.Entry;
import dev.twofactor.importfile.Outcome;
import dev.twofactor.method.Device;
import dev.twofactor.method.Refusal;
import dev.twofactor.store.Account;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;

/** One user's import within a transaction: adds what is missing, and keeps the report's entries. It sends no mail. */
final class Move {
    static final String USER = "user";
    static final String PASSWORD = "password";
    static final String OTHER = "other";

    private final KeycloakSession session;
    private final boolean dryRun;
    private final Set<Entry> realmNotes;
    private final List<Entry> entries = new ArrayList<>();
    private @Nullable Account account;
    private boolean hasOwnDefault;

    Move(KeycloakSession session, boolean dryRun, Set<Entry> realmNotes) {
        this.session = session;
        this.dryRun = dryRun;
        this.realmNotes = realmNotes;
    }

    KeycloakSession session() {
        return session;
    }

    boolean isDryRun() {
        return dryRun;
    }

    void into(UserModel user) {
        account = new Account(session, user);
        hasOwnDefault = new Devices(account).anyChosen();
    }

    Account account() {
        return Objects.requireNonNull(account);
    }

    /** Returns the device if it is new. The first one of a user who had none becomes the default. */
    Optional<Device> add(String source, String kind, Function<Account, Device> reader) {
        Devices devices = new Devices(account());
        try {
            Device candidate = reader.apply(account());
            Optional<Device> twin = devices.twinOf(candidate);
            if (twin.isPresent()) {
                report(Outcome.ALREADY_THERE, source, kind, twin.get().label());
                return Optional.empty();
            }
            int recoveryCodes = new RecoveryCodes(account()).left();
            Device device = devices.add(candidate);
            if (new RecoveryCodes(account()).left() < recoveryCodes) {
                report(
                        Outcome.NOTE,
                        source,
                        kind,
                        "Keycloak's recovery codes were removed: they were made before the user's first device.");
            }
            if (!hasOwnDefault) {
                devices.makeDefault(device);
                hasOwnDefault = true;
            }
            report(Outcome.IMPORTED, source, kind, device.label());
            RealmNotes.about(device)
                    .ifPresent(note -> realmNotes.add(new Entry(Outcome.NOTE, null, "realm", kind, note)));
            return Optional.of(device);
        } catch (Refusal refusal) {
            report(Outcome.NOT_IMPORTED, source, kind, String.valueOf(refusal.getMessage()));
            return Optional.empty();
        }
    }

    void report(Outcome outcome, String source, String kind, String detail) {
        entries.add(new Entry(outcome, account().user().getUsername(), source, kind, detail));
    }

    List<Entry> entries() {
        return entries;
    }

    boolean hasChanges() {
        return !importedKinds().isEmpty();
    }

    List<String> importedKinds() {
        return entries.stream()
                .filter(entry -> entry.outcome() == Outcome.IMPORTED)
                .map(Entry::kind)
                .distinct()
                .toList();
    }

    /** Its text goes to the admin's report and to no page, so it has no message of its own. */
    static Refusal refusal(String why) {
        return new Refusal("invalidRequestMessage", why);
    }
}
