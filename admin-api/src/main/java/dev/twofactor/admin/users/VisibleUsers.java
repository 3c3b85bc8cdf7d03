package dev.twofactor.admin.users;

import dev.twofactor.admin.census.Census;
import dev.twofactor.admin.rest.AdminRequest;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.authorization.fgap.AdminPermissionsSchema;
import org.keycloak.models.UserModel;

/** The users whom the caller may view. */
record VisibleUsers(AdminRequest request) {
    private static final int SCAN = 200;

    Optional<UserModel> named(String username) {
        return Optional.of(username)
                .filter(name -> !name.isEmpty())
                .map(this::find)
                .filter(request::mayView);
    }

    // Such a realm shows the address as the name, also for an account that was stored under another.
    private @Nullable UserModel find(String name) {
        UserModel user = request.session().users().getUserByUsername(request.realm(), name);
        return user == null
                        && request.realm().isRegistrationEmailAsUsername()
                        && !request.realm().isDuplicateEmailsAllowed()
                ? request.session().users().getUserByEmail(request.realm(), name)
                : user;
    }

    Stream<UserModel> page(int first, int max) {
        boolean queryFilters = AdminPermissionsSchema.SCHEMA.isAdminPermissionsEnabled(request.realm());
        if (queryFilters || request.auth().users().canView()) {
            return Census.page(request.session(), first, max).filter(request::mayView);
        }
        // Filtering after paging would give an empty page before the last user.
        return Stream.iterate(0, from -> from + SCAN)
                .map(from -> Census.page(request.session(), from, SCAN).toList())
                .takeWhile(users -> !users.isEmpty())
                .flatMap(List::stream)
                .filter(request::mayView)
                .skip(first)
                .limit(max);
    }
}
