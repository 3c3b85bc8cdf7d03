package dev.twofactor.admin.users;

import dev.twofactor.admin.rest.Transactions;
import dev.twofactor.store.Account;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;

/**
 * Reads a realm's users. Pages are large, since Keycloak's search works through all that it skips. Devices are read in
 * small batches, each in a session of its own, since a session slows down with every row that it holds.
 */
public final class Census {
    static final int PAGE = 5000;
    private static final int BATCH = 100;

    private Census() {}

    /** Visits users until the limit is reached, and tells whether that was all of them. */
    public static boolean visit(KeycloakSession request, int limit, Consumer<Account> visitor) {
        for (int first = 0; first < limit; first += PAGE) {
            int max = Math.min(PAGE, limit - first);
            List<String> ids = idsOnPage(request, first, max);
            visit(request, ids, visitor);
            if (ids.size() < max) {
                return true;
            }
        }
        return page(request, limit, 1).findAny().isEmpty();
    }

    /** In the order given, without those who have been deleted meanwhile. */
    static void visit(KeycloakSession request, List<String> ids, Consumer<Account> visitor) {
        for (int first = 0; first < ids.size(); first += BATCH) {
            visitBatch(request, ids.subList(first, Math.min(first + BATCH, ids.size())), visitor);
        }
    }

    /** By name, without service accounts. */
    static Stream<UserModel> page(KeycloakSession session, int first, int max) {
        Map<String, String> filter = new HashMap<>(Map.of(UserModel.INCLUDE_SERVICE_ACCOUNT, "false"));
        return session.users().searchForUserStream(session.getContext().getRealm(), filter, first, max);
    }

    private static List<String> idsOnPage(KeycloakSession request, int first, int max) {
        return Transactions.apart(
                request,
                session -> page(session, first, max).map(UserModel::getId).toList());
    }

    private static void visitBatch(KeycloakSession request, List<String> ids, Consumer<Account> visitor) {
        Transactions.apart(request, session -> {
            ids.stream()
                    .map(id -> session.users().getUserById(session.getContext().getRealm(), id))
                    .filter(Objects::nonNull)
                    .forEach(user -> visitor.accept(new Account(session, user)));
            return ids;
        });
    }
}
