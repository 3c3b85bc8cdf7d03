package dev.twofactor.admin.imports;

import dev.twofactor.device.Devices;
import dev.twofactor.importfile.DumpRecord;
import dev.twofactor.importfile.Entry;
import dev.twofactor.importfile.Names;
import dev.twofactor.importfile.Outcome;
import dev.twofactor.method.Refusal;
import dev.twofactor.methods.backup.BackupMethod;
import java.util.List;
import java.util.Optional;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;

/** One user's records in a Django dump, or records whose user the dump lacks. */
record DjangoUser(List<DumpRecord> records, String nameField, boolean createUsers, NumberReader numbers)
        implements Arrival {

    @Override
    public Optional<UserModel> find(KeycloakSession session) {
        if (names().isEmpty()) {
            throw Move.refusal(whyNameless());
        }
        if (names().size() > 1 || records.stream().filter(DumpRecord::isUser).count() > 1) {
            throw Move.refusal(
                    "Several Django users have this name, in upper or lower case, and Keycloak would take them"
                            + " for one. Rename all but one, and export again.");
        }
        boolean byEmail = nameField.equals("email")
                || (nameField.isEmpty()
                        && user().filter(user -> !user.fields().containsKey("username"))
                                .isPresent());
        return Users.find(session, names().get(0), byEmail);
    }

    @Override
    public void moveIn(Move move) {
        Optional<UserModel> existing = find(move.session());
        Optional<DjangoAccount> wanted = user().filter(user -> createUsers).map(user -> new DjangoAccount(user, move));
        if (existing.isPresent()) {
            move.into(existing.get());
            wanted.ifPresent(DjangoAccount::reportKept);
        } else {
            wanted.orElseThrow(this::unknown).create(names().get(0));
        }
        List<DjangoDevice> devices = records.stream()
                .filter(record -> !record.isUser() && !DjangoTokens.holds(record))
                .map(DjangoDevice::new)
                .sorted(DjangoDevice.DEFAULT_FIRST)
                .toList();
        devices.forEach(device -> device.moveIn(move, user(), numbers));
        new DjangoTokens(records).moveIn(move);
        if (existing.isEmpty()
                && devices.stream().anyMatch(DjangoDevice::isConfirmed)
                && !new Devices(move.account()).isEnabled()) {
            wanted.ifPresent(DjangoAccount::disableForWantOfDevice);
        }
    }

    @Override
    public List<Entry> refused(String why) {
        String name = names().isEmpty() ? null : Names.fold(names().get(0));
        boolean hasSet = records.stream().anyMatch(record -> record.model().equals(DumpRecord.TOKEN_SET));
        // Without createUsers, a user's record only says whose the devices are. A set speaks for its tokens.
        return records.stream()
                .filter(record -> record.isUser()
                        ? createUsers
                        : !(hasSet && record.model().equals(DumpRecord.TOKEN)))
                .map(record -> new Entry(Outcome.NOT_IMPORTED, name, record.source(), kind(record), why))
                .toList();
    }

    private static String kind(DumpRecord record) {
        if (record.isUser()) {
            return Move.USER;
        }
        return DjangoTokens.holds(record) ? BackupMethod.ID : new DjangoDevice(record).kind();
    }

    private Optional<DumpRecord> user() {
        return records.stream().filter(DumpRecord::isUser).findFirst();
    }

    private List<String> names() {
        return records.stream()
                .flatMap(record -> record.userName(nameField).stream())
                .distinct()
                .toList();
    }

    private String whyNameless() {
        if (user().isPresent()) {
            return "The user's name is empty. If another field holds it, name that with --name-field (nameField over REST).";
        }
        return records.get(0).model().equals(DumpRecord.TOKEN)
                ? "The file lacks the set that this token belongs to. Export the whole app otp_static."
                : "The file does not say whose this is. Export the user model too, or use --natural-foreign.";
    }

    private Refusal unknown() {
        return Move.refusal("No user has this name"
                + (createUsers
                        ? ", and the file has no account to create under it."
                        : ". --create-users (createUsers over REST) brings the accounts along."));
    }
}
