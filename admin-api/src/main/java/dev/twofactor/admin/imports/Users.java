package dev.twofactor.admin.imports;

import dev.twofactor.importfile.Names;
import java.util.Optional;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ModelDuplicateException;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;

/** Finds the user whom a file means. Names match whole, in any case. */
final class Users {
    private static final int LONGEST_NAME = 255;

    private Users() {}

    static Optional<UserModel> find(KeycloakSession session, String name, boolean byEmail) {
        if (name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw Move.refusal("The user's name is too long, or holds a control character.");
        }
        RealmModel realm = session.getContext().getRealm();
        Optional<UserModel> named = Optional.ofNullable(session.users().getUserByUsername(realm, Names.fold(name)));
        Optional<UserModel> addressed =
                byEmail || realm.isRegistrationEmailAsUsername() ? withAddress(session, name) : Optional.empty();
        if (named.isPresent()
                && addressed
                        .filter(user -> !user.getId().equals(named.get().getId()))
                        .isPresent()) {
            throw Move.refusal("This address is one user's name and another's email address.");
        }
        Optional<UserModel> found = named.or(() -> addressed);
        if (found.filter(user -> user.getServiceAccountClientLink() != null).isPresent()) {
            throw Move.refusal("This is a client's service account, which has no second factor.");
        }
        return found;
    }

    private static Optional<UserModel> withAddress(KeycloakSession session, String address) {
        try {
            return Optional.ofNullable(
                    session.users().getUserByEmail(session.getContext().getRealm(), Names.fold(address)));
        } catch (ModelDuplicateException e) {
            throw Move.refusal("Several users have this email address.");
        }
    }
}
