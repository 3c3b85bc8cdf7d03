package dev.twofactor.admin;

import dev.twofactor.admin.rest.AdminRequest;
import org.keycloak.services.resources.admin.fgap.AdminPermissionEvaluator;

/** What the caller may do in the realm, so that a page offers nothing else. */
public record Access(
        boolean viewRealm,
        boolean manageRealm,
        boolean queryUsers,
        boolean viewUsers,
        boolean manageUsers,
        boolean viewEvents) {
    static Access of(AdminRequest request) {
        AdminPermissionEvaluator auth = request.auth();
        request.require(
                auth.realm().canViewRealm() || auth.users().canQuery(),
                "the role view-users or view-realm in this realm");
        return new Access(
                auth.realm().canViewRealm(),
                auth.realm().canManageRealm(),
                auth.users().canQuery(),
                auth.users().canView(),
                auth.users().canManage(),
                auth.realm().canViewEvents());
    }
}
