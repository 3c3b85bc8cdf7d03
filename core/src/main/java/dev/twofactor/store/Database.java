package dev.twofactor.store;

import org.keycloak.connections.jpa.JpaConnectionProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.provider.ServerInfoAwareProviderFactory;

/** What Keycloak's database can store. */
public final class Database {
    private static final String NARROW_COLUMN =
            "select count(*) from information_schema.columns where table_schema = database() and upper(table_name) = ?1 and upper(column_name) = ?2 and character_set_name <> 'utf8mb4'";

    private Database() {}

    /** False for an emoji and its like in a {@code utf8mb3} column of MariaDB or MySQL, which would fail the request. */
    public static boolean holds(KeycloakSession session, String table, String column, String text) {
        if (text.codePoints().allMatch(Character::isBmpCodePoint)) {
            return true;
        }
        String product = session.getKeycloakSessionFactory().getProviderFactory(JpaConnectionProvider.class)
                        instanceof ServerInfoAwareProviderFactory known
                ? known.getOperationalInfo().getOrDefault("databaseProduct", "")
                : "";
        return !product.matches("(?is).*(mariadb|mysql).*")
                || ((Number) session.getProvider(JpaConnectionProvider.class)
                                        .getEntityManager()
                                        .createNativeQuery(NARROW_COLUMN)
                                        .setParameter(1, table)
                                        .setParameter(2, column)
                                        .getSingleResult())
                                .intValue()
                        == 0;
    }
}
