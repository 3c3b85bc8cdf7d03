package dev.twofactor.admin.census;

import dev.twofactor.settings.Settings;
import dev.twofactor.store.Account;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycloak.connections.jpa.JpaConnectionProvider;
import org.keycloak.credential.CredentialModel;
import org.keycloak.models.GroupModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.RoleModel;
import org.keycloak.models.UserModel;

/** A stretch of users by id, with a query for each of Keycloak's tables in place of several for each user. */
final class UserTables {
    /** No empty string, which Oracle takes for null. */
    static final String BEFORE_ALL = " ";

    private static final int STRETCH = 10_000;
    private static final String AMONG = " u.realmId = :realm and u.id > :after and u.id <= :last";

    private final KeycloakSession session;
    private final RealmModel realm;
    private final EntityManager database;
    private final String after;
    private final List<Object[]> users;
    private final Map<String, Map<String, List<Object[]>>> tables = new HashMap<>();

    UserTables(KeycloakSession session, String after) {
        this.session = session;
        this.realm = session.getContext().getRealm();
        this.after = after;
        database = session.getProvider(JpaConnectionProvider.class).getEntityManager();
        users = database.createQuery(
                        "select u.id, u.username, u.email, u.emailVerified, u.enabled from UserEntity u where u.realmId = :realm and u.id > :after and u.serviceAccountClientLink is null order by u.id",
                        Object[].class)
                .setParameter("realm", realm.getId())
                .setParameter("after", after)
                .setMaxResults(STRETCH)
                .getResultList();
    }

    /** Returns the id to go on after, if there may be more. */
    Optional<String> visit(Consumer<Account> visitor) {
        Settings settings = Settings.of(session);
        for (Object[] row : users) {
            visitor.accept(new Account(
                    session,
                    new ReadUser(this, (String) row[0], (String) row[1], (String) row[2], (Boolean) row[3], (Boolean)
                                    row[4])
                            .asModel(),
                    settings));
        }
        return users.size() < STRETCH ? Optional.empty() : Optional.of(last());
    }

    UserModel load(String userId) {
        return session.users().getUserById(realm, userId);
    }

    /** Without the password. */
    List<CredentialModel> credentials(String userId) {
        return rows(
                        "select u.id, c.id, c.type, c.userLabel, c.createdDate, c.credentialData, c.secretData from CredentialEntity c join c.user u where c.type <> 'password' and",
                        Map.of(),
                        userId)
                .map(row -> {
                    CredentialModel credential = new CredentialModel();
                    credential.setId((String) row[1]);
                    credential.setType((String) row[2]);
                    credential.setUserLabel((String) row[3]);
                    credential.setCreatedDate((Long) row[4]);
                    credential.setCredentialData((String) row[5]);
                    credential.setSecretData((String) row[6]);
                    return credential;
                })
                .toList();
    }

    Stream<String> attribute(String userId, String name) {
        return rows(
                        "select u.id, a.value, a.longValue from UserAttributeEntity a join a.user u where a.name = :name and",
                        Map.of("name", name),
                        userId)
                .map(row -> (String) (row[1] == null ? row[2] : row[1]));
    }

    Stream<RoleModel> roles(String userId) {
        return rows("select u.id, m.roleId from UserRoleMappingEntity m join m.user u where", Map.of(), userId)
                .map(row -> realm.getRoleById((String) row[1]))
                .filter(Objects::nonNull);
    }

    Stream<GroupModel> groups(String userId) {
        return rows("select u.id, m.groupId from UserGroupMembershipEntity m join m.user u where", Map.of(), userId)
                .map(row -> realm.getGroupById((String) row[1]))
                .filter(Objects::nonNull);
    }

    /** A table is read when it is first asked for. */
    private Stream<Object[]> rows(String select, Map<String, String> parameters, String userId) {
        return tables
                .computeIfAbsent(parameters.isEmpty() ? select : select + parameters, key -> {
                    TypedQuery<Object[]> query = database.createQuery(select + AMONG, Object[].class)
                            .setParameter("realm", realm.getId())
                            .setParameter("after", after)
                            .setParameter("last", last());
                    parameters.forEach(query::setParameter);
                    return query.getResultList().stream().collect(Collectors.groupingBy(row -> (String) row[0]));
                })
                .getOrDefault(userId, List.of())
                .stream();
    }

    private String last() {
        return (String) users.get(users.size() - 1)[0];
    }
}
