package dev.twofactor.rules;

import dev.twofactor.store.Account;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.Config;
import org.keycloak.models.AdminRoles;
import org.keycloak.models.ClientModel;
import org.keycloak.models.Constants;
import org.keycloak.models.GroupModel;
import org.keycloak.models.RealmModel;
import org.keycloak.models.RoleModel;
import org.keycloak.models.utils.KeycloakModelUtils;
import org.keycloak.models.utils.RoleUtils;

/** A user's roles and groups, by the names that settings give them. */
public final class Member {
    /** Keycloak looks it up anew each time, which is slow. */
    private static final String MASTER = Config.getAdminRealm();

    private final Account account;
    private @Nullable Roles roles;
    private @Nullable Set<String> groups;

    public Member(Account account) {
        this.account = account;
    }

    /** Whether the user has an admin role of this realm or, in the master realm, of any: directly, by group or composite. */
    public boolean isAdmin() {
        return roles().anyOfAdmin();
    }

    public static boolean isAdminRole(RealmModel realm, RoleModel role) {
        boolean master = realm.getName().equals(MASTER);
        if (role.getContainer() instanceof ClientModel client) {
            String clientId = client.getClientId();
            return master
                    ? clientId.endsWith(AdminRoles.APP_SUFFIX)
                    : clientId.equals(Constants.REALM_MANAGEMENT_CLIENT_ID);
        }
        return master && List.of(AdminRoles.ADMIN, AdminRoles.CREATE_REALM).contains(role.getName());
    }

    /** The ids of the user's own roles and groups, which settle every answer here. */
    public Set<String> holdings() {
        return Stream.concat(
                        account.user().getRoleMappingsStream().map(RoleModel::getId),
                        account.user().getGroupsStream().map(GroupModel::getId))
                .collect(Collectors.toSet());
    }

    public boolean hasRole(List<String> names) {
        return !names.isEmpty() && !Collections.disjoint(roles().names(), names);
    }

    public boolean isInGroup(List<String> names) {
        return !names.isEmpty() && !Collections.disjoint(groups(), names);
    }

    private Roles roles() {
        if (roles == null) {
            roles = expandedRoles();
        }
        return roles;
    }

    /** Kept for the request under what the user holds, which a provider's mapper may add to on the way. */
    private Roles expandedRoles() {
        String held = Roles.class.getName() + holdings();
        Roles known = account.session().getAttribute(held, Roles.class);
        if (known == null) {
            Set<RoleModel> all = RoleUtils.getDeepUserRoleMappings(account.user());
            known = new Roles(
                    all.stream().map(Member::nameOf).collect(Collectors.toSet()),
                    all.stream().anyMatch(role -> isAdminRole(account.realm(), role)));
            account.session().setAttribute(held, known);
        }
        return known;
    }

    private static String nameOf(RoleModel role) {
        return role.getContainer() instanceof ClientModel client
                ? client.getClientId() + "." + role.getName()
                : role.getName();
    }

    private record Roles(Set<String> names, boolean anyOfAdmin) {}

    private Set<String> groups() {
        if (groups == null) {
            groups = account.user()
                    .getGroupsStream()
                    .flatMap(group -> Stream.iterate(group, Objects::nonNull, GroupModel::getParent))
                    .flatMap(group -> {
                        String path = KeycloakModelUtils.buildGroupPath(group);
                        return Stream.of(path, path.substring(1), group.getName());
                    })
                    .collect(Collectors.toSet());
        }
        return groups;
    }
}
