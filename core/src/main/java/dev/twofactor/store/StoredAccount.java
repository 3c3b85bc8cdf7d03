package dev.twofactor.store;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;
import org.keycloak.models.utils.KeycloakModelUtils;

/** A user as the database has them, apart from any request. */
public record StoredAccount(KeycloakSessionFactory sessions, String realmId, String userId) {
    public static StoredAccount of(Account account) {
        return new StoredAccount(
                account.session().getKeycloakSessionFactory(),
                account.realm().getId(),
                account.user().getId());
    }

    /** In a transaction of its own, which is committed when this returns. Empty if the user is gone. */
    public <T> Optional<T> with(Function<Account, T> work) {
        return KeycloakModelUtils.runJobInTransactionWithResult(sessions, session -> {
            RealmModel realm = session.realms().getRealm(realmId);
            session.getContext().setRealm(realm);
            return Optional.ofNullable(realm == null ? null : session.users().getUserById(realm, userId))
                    .map(user -> work.apply(new Account(session, user)));
        });
    }

    public void run(Consumer<Account> work) {
        with(account -> {
            work.accept(account);
            return true;
        });
    }
}
