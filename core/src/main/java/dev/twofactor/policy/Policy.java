package dev.twofactor.policy;

import dev.twofactor.settings.Settings;
import dev.twofactor.store.Account;
import java.util.List;
import java.util.Objects;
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

/** Whether the {@code require-for-*} settings cover a user. */
public final class Policy {
    private final Account account;
    private final Settings settings;

    public Policy(Account account) {
        this.account = account;
        this.settings = account.settings();
    }

    public boolean covers(@Nullable ClientModel client) {
        if (account.user().getServiceAccountClientLink() != null) {
            return false;
        }
        return settings.get(PolicySettings.FOR_ALL)
                || (client != null && settings.get(PolicySettings.FOR_CLIENTS).contains(client.getClientId()))
                || isInRequiredGroup()
                || hasRequiredRole()
                || (settings.get(PolicySettings.FOR_ADMINS) && isAdmin());
    }

    /** A client that is named on both sides is asked. */
    public static boolean exempts(Settings settings, ClientModel client) {
        return settings.get(PolicySettings.EXEMPT_CLIENTS).contains(client.getClientId())
                && !settings.get(PolicySettings.FOR_CLIENTS).contains(client.getClientId());
    }

    /** Whether the user has an admin role of this realm or, in the master realm, of any: directly, by group or composite. */
    public boolean isAdmin() {
        return RoleUtils.getDeepUserRoleMappings(account.user()).stream()
                .anyMatch(role -> isAdminRole(account.realm(), role));
    }

    public static boolean isAdminRole(RealmModel realm, RoleModel role) {
        boolean master = realm.getName().equals(Config.getAdminRealm());
        if (role.getContainer() instanceof ClientModel client) {
            String clientId = client.getClientId();
            return master
                    ? clientId.endsWith(AdminRoles.APP_SUFFIX)
                    : clientId.equals(Constants.REALM_MANAGEMENT_CLIENT_ID);
        }
        return master && List.of(AdminRoles.ADMIN, AdminRoles.CREATE_REALM).contains(role.getName());
    }

    private boolean hasRequiredRole() {
        List<String> names = settings.get(PolicySettings.FOR_ROLES);
        return !names.isEmpty()
                && RoleUtils.getDeepUserRoleMappings(account.user()).stream()
                        .map(role -> role.getContainer() instanceof ClientModel client
                                ? client.getClientId() + "." + role.getName()
                                : role.getName())
                        .anyMatch(names::contains);
    }

    private boolean isInRequiredGroup() {
        List<String> names = settings.get(PolicySettings.FOR_GROUPS);
        return !names.isEmpty()
                && account.user()
                        .getGroupsStream()
                        .flatMap(group -> Stream.iterate(group, Objects::nonNull, GroupModel::getParent))
                        .flatMap(group -> {
                            String path = KeycloakModelUtils.buildGroupPath(group);
                            return Stream.of(path, path.substring(1), group.getName());
                        })
                        .anyMatch(names::contains);
    }
}
