package dev.twofactor.admin.install;

import dev.twofactor.admin.flow.FlowStore;
import dev.twofactor.admin.flow.Ids;
import dev.twofactor.admin.flow.Route;
import dev.twofactor.admin.rest.Transactions;
import dev.twofactor.settings.Actions;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.keycloak.models.AuthenticationFlowModel;
import org.keycloak.models.AuthenticatorConfigModel;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;
import org.keycloak.models.RealmProvider;
import org.keycloak.models.utils.DefaultAuthenticationFlows;
import org.keycloak.models.utils.KeycloakModelUtils;

/** Format 1 kept install's records in unused authenticator configs, and put a step in the built-in SAML ECP flow. */
final class Migration {
    private static final Logger LOG = Logger.getLogger(Migration.class);
    private static final String RECORD = "two-factor-install:";

    private Migration() {}

    static void ofEveryRealm(KeycloakSessionFactory server) {
        // Past the cache, which would otherwise load every realm whole.
        List<String> due = KeycloakModelUtils.runJobInTransactionWithResult(
                server,
                session -> session.getProvider(RealmProvider.class, "jpa")
                        .getRealmsStream()
                        .filter(realm -> !records(realm).isEmpty())
                        .map(RealmModel::getId)
                        .toList());
        for (String id : due) {
            try {
                KeycloakModelUtils.runJobInTransaction(server, session -> {
                    session.getContext().setRealm(session.realms().getRealm(id));
                    Transactions.inTurn(session, own -> of(own.getContext().getRealm(), new Changes()));
                });
            } catch (RuntimeException e) {
                LOG.warnf(e, "The records of install in realm %s were not moved. Run install there.", id);
            }
        }
    }

    static Changes of(RealmModel realm, Changes changes) {
        List<AuthenticatorConfigModel> records = records(realm);
        for (AuthenticatorConfigModel record : records) {
            Map<String, String> values = valuesOf(record);
            AuthenticationFlowModel built = BuiltFlows.find(realm, values.get("flowId"), values.get("flowAlias"));
            if (built != null) {
                Route.named(values.get("route"))
                        .ifPresent(route -> new BuiltFlows(realm)
                                .add(new BuiltFlows.Entry(
                                        route,
                                        built,
                                        BuiltFlows.find(realm, values.get("originalId"), values.get("originalAlias")),
                                        values.getOrDefault("originalFingerprint", ""))));
            }
            realm.removeAuthenticatorConfig(record);
        }
        if (!records.isEmpty()) {
            changes.add("Move the records of install into the descriptions of its flows.");
            leaveEcpToGate(realm, changes);
        }
        return changes;
    }

    static void leaveEcpToGate(RealmModel realm, Changes changes) {
        AuthenticationFlowModel ecp = realm.getFlowByAlias(DefaultAuthenticationFlows.SAML_ECP_FLOW);
        if (ecp != null
                && Actions.isEnabled(realm, Actions.GATE)
                && new FlowStore(realm).remove(ecp, Ids.DIRECT_GRANT)) {
            changes.add("Remove " + Ids.DIRECT_GRANT + " from the flow " + Changes.quoted(ecp.getAlias())
                    + ", which the gate covers.");
        }
    }

    private static List<AuthenticatorConfigModel> records(RealmModel realm) {
        return realm.getAuthenticatorConfigsStream()
                .filter(config -> config.getAlias() != null && config.getAlias().startsWith(RECORD))
                .toList();
    }

    /** Each key is NAME=VALUE. */
    private static Map<String, String> valuesOf(AuthenticatorConfigModel record) {
        return record.getConfig().keySet().stream()
                .map(key -> key.split("=", 2))
                .filter(pair -> pair.length == 2)
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1], (first, second) -> first));
    }
}
