package dev.twofactor.admin.install;

import dev.twofactor.admin.flow.Binding;
import dev.twofactor.admin.flow.Bindings;
import dev.twofactor.spi.GlobalListener;
import dev.twofactor.store.Commit;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.keycloak.events.admin.AdminEvent;
import org.keycloak.events.admin.OperationType;
import org.keycloak.models.AuthenticationFlowModel;
import org.keycloak.models.ClientModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.utils.PostMigrationEvent;
import org.keycloak.provider.ProviderEvent;
import org.keycloak.utils.KeycloakSessionUtil;

/**
 * Gives the claims to clients, and the second factor to identity providers, that are created after install. A flow that
 * an admin picks for one of them is their decision: it stays, and doctor judges it.
 */
final class Newcomers implements GlobalListener.Listener {
    private static final Logger LOG = Logger.getLogger(Newcomers.class);
    private static final String NEW_REALM = Newcomers.class.getName() + ".realm.";

    // Keycloak has no provider event for a new identity provider. The second path is a partial import's.
    private static final Pattern IDENTITY_PROVIDER =
            Pattern.compile("identity-provider(?:/instances|-settings)/([^/]+)");

    private static final Pattern CLIENTS_SCOPE =
            Pattern.compile("clients/([^/]+)/(?:default|optional)-client-scopes/([^/]+)");

    private final KeycloakSession session;

    Newcomers(KeycloakSession session) {
        this.session = session;
    }

    static void onProviderEvent(ProviderEvent event) {
        if (event instanceof RealmModel.RealmCreationEvent created) {
            // An imported realm stays as it was exported.
            created.getKeycloakSession()
                    .setAttribute(NEW_REALM + created.getCreatedRealm().getId(), true);
        } else if (event instanceof RealmModel.RealmPostCreateEvent filled) {
            RealmFile.imported(filled.getKeycloakSession(), filled.getCreatedRealm());
        } else if (event instanceof PostMigrationEvent started) {
            Migration.ofEveryRealm(started.getFactory());
        } else if (event instanceof ClientModel.ClientCreationEvent created) {
            afterRequest(created.getCreatedClient());
        } else if (event instanceof ClientModel.ClientUpdatedEvent updated) {
            afterRequest(updated.getUpdatedClient());
        }
    }

    // Keycloak sets a client's scopes after these events.
    private static void afterRequest(ClientModel changed) {
        KeycloakSession session = KeycloakSessionUtil.getKeycloakSession();
        String realmId = changed.getRealm().getId();
        String clientId = changed.getId();
        if (session == null || session.getAttribute(NEW_REALM + realmId) != null) {
            return;
        }
        Commit.before(session, () -> new Newcomers(session).coverClient(realmId, clientId));
    }

    private void coverClient(String realmId, String clientId) {
        RealmModel realm = session.realms().getRealm(realmId);
        ClientModel client = realm == null || new BuiltFlows(realm).isEmpty() ? null : realm.getClientById(clientId);
        if (realm == null || client == null) {
            return;
        }
        for (ClaimScope scope : ClaimScope.values()) {
            scope.cover(client);
        }
    }

    @Override
    public void onEvent(AdminEvent event, boolean includeRepresentation) {
        Matcher scope = CLIENTS_SCOPE.matcher(Objects.toString(event.getResourcePath(), ""));
        if (scope.matches()) {
            followScopes(session.realms().getRealm(event.getRealmId()), scope.group(1), scope.group(2));
        }
        if (event.getOperationType() != OperationType.CREATE || event.getResourcePath() == null) {
            return;
        }
        Matcher path = IDENTITY_PROVIDER.matcher(event.getResourcePath());
        RealmModel realm = path.matches() ? session.realms().getRealm(event.getRealmId()) : null;
        if (realm == null || new BuiltFlows(realm).isEmpty()) {
            return;
        }
        Bindings bindings = new Bindings(session, realm);
        bindings.identityProviders().stream()
                .filter(provider -> path.group(1).equals(provider.getAlias())
                        || path.group(1).equals(provider.getInternalId()))
                .forEach(provider -> cover(
                        realm,
                        bindings.of(provider).stream()
                                .filter(binding -> isDefault(realm, binding))
                                .toList()));
    }

    private static void followScopes(RealmModel realm, String clientId, String scopeId) {
        ClientModel client = realm.getClientById(clientId);
        if (client != null && !new BuiltFlows(realm).isEmpty()) {
            Stream.of(ClaimScope.values()).forEach(claims -> claims.followScopes(client, scopeId));
        }
    }

    // Tools that create identity providers name the stock first broker login flow, whatever the realm has bound.
    private static boolean isDefault(RealmModel realm, Binding binding) {
        AuthenticationFlowModel named = binding.flow();
        return named == null
                || new BuiltFlows(realm)
                        .about(binding.route(), realm.getFirstBrokerLoginFlow())
                        .map(BuiltFlows.Entry::original)
                        .filter(original -> original.getId().equals(named.getId()))
                        .isPresent();
    }

    private void cover(RealmModel realm, List<Binding> bindings) {
        Changes changes = new Changes();
        for (Binding binding : bindings) {
            try {
                new FlowInstaller(session, realm, changes).cover(binding);
            } catch (InstallException e) {
                LOG.warnf(
                        "No second factor on %s in the realm %s. %s", binding.place(), realm.getName(), e.getMessage());
            }
        }
        changes.made().forEach(change -> LOG.infof("Realm %s: %s", realm.getName(), change));
    }
}
