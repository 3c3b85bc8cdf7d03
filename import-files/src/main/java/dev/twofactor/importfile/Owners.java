package dev.twofactor.importfile;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Whether each device in a dump can be traced to its user. If one cannot, any new account may be the one that loses it. */
final class Owners {
    private static final String FIX =
            " So an account could be created without its second factor. Export again with no --natural-primary and no --natural-foreign.";

    private final Set<String> idForms = new HashSet<>();
    private final Set<String> referenceForms = new HashSet<>();
    private final Set<String> names = new HashSet<>();
    private final Map<String, String> namedOwners = new HashMap<>();
    private boolean unreadable;

    void user(DumpRecord user, Optional<String> name) {
        idForms.add(formOf(user.pk()));
        name.map(Names::fold).ifPresent(names::add);
    }

    void device(DumpRecord device) {
        if (!device.isConfirmed()) {
            return;
        }
        if (!device.owner().isEmpty()) {
            namedOwners.putIfAbsent(Names.fold(device.owner()), device.source());
        } else if (device.field("user").isEmpty()) {
            unreadable = true;
        } else {
            referenceForms.add(formOf(device.field("user")));
        }
    }

    void requireCertain() {
        if (idForms.isEmpty()) {
            return;
        }
        if (unreadable) {
            throw new UnreadableFileException(
                    "A device names its owner by a key of several parts, or not at all." + FIX);
        }
        if (!referenceForms.isEmpty() && (idForms.contains("") || !idForms.containsAll(referenceForms))) {
            throw new UnreadableFileException(
                    "Devices name their owners by an id that the file's users do not have." + FIX);
        }
        namedOwners.entrySet().stream()
                .filter(owner -> !names.contains(owner.getKey()))
                .findFirst()
                .ifPresent(owner -> {
                    throw new UnreadableFileException(
                            "The owner of " + owner.getValue() + " is not the name of any user in the file." + FIX
                                    + " Or name the key's field with --name-field (nameField over REST).");
                });
    }

    private static String formOf(String id) {
        return id.isEmpty()
                ? ""
                : id.matches("-?\\d+") ? "number" : id.matches("[\\p{XDigit}-]{32,36}") ? "uuid" : "text";
    }
}
