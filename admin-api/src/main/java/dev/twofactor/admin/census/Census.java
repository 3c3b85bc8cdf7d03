package dev.twofactor.admin.census;

import dev.twofactor.admin.rest.Transactions;
import dev.twofactor.rules.Member;
import dev.twofactor.store.Account;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.storage.UserStorageProvider;

/** Reads a realm's users, in batches that each have a session, since a session slows down with every row that it holds. */
public final class Census {
    /** Large, since Keycloak's search works through all that it skips. */
    public static final int PAGE = 5000;

    private static final int BATCH = 100;

    private Census() {}

    /** Visits every user but service accounts, in no order. Where a directory has a say, it stops at the limit. Returns whether that was all. */
    public static boolean visit(KeycloakSession request, int directoryLimit, Consumer<Account> visitor) {
        if (request.getContext()
                .getRealm()
                .getStorageProviders(UserStorageProvider.class)
                .findAny()
                .isEmpty()) {
            Optional<String> last = Optional.of(UserTables.BEFORE_ALL);
            while (last.isPresent()) {
                String after = last.get();
                last = Transactions.apart(request, session -> new UserTables(session, after).visit(visitor));
            }
            return true;
        }
        for (int first = 0; first < directoryLimit; first += PAGE) {
            int max = Math.min(PAGE, directoryLimit - first);
            List<String> ids = idsOnPage(request, first, max);
            visit(request, ids, visitor);
            if (ids.size() < max) {
                return true;
            }
        }
        return page(request, directoryLimit, 1).findAny().isEmpty();
    }

    /** In the order given, without those who have been deleted meanwhile. */
    public static void visit(KeycloakSession request, List<String> ids, Consumer<Account> visitor) {
        for (int first = 0; first < ids.size(); first += BATCH) {
            visitBatch(request, ids.subList(first, Math.min(first + BATCH, ids.size())), visitor);
        }
    }

    /** By name, without service accounts. */
    public static Stream<UserModel> page(KeycloakSession session, int first, int max) {
        Map<String, String> filter = new HashMap<>(Map.of(UserModel.INCLUDE_SERVICE_ACCOUNT, "false"));
        return session.users().searchForUserStream(session.getContext().getRealm(), filter, first, max);
    }

    /** For a question that a user's own roles and groups settle: it is asked once for each such set. */
    public static Predicate<Account> byMembership(Predicate<Account> question) {
        Map<Set<String>, Boolean> answers = new HashMap<>();
        return account -> answers.computeIfAbsent(new Member(account).holdings(), held -> question.test(account));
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
