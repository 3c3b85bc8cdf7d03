package dev.twofactor.admin.install;

import static dev.twofactor.admin.install.Changes.quoted;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.keycloak.models.ClientModel;
import org.keycloak.models.ClientScopeModel;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.models.RealmModel;

/** The client scope that brings our mapper to a protocol's clients. Neither tokens nor consent screens name it. */
public enum ClaimScope {
    OIDC("openid-connect", "two-factor", "two-factor-claims"),
    SAML("saml", "two-factor-saml", "two-factor-saml-attributes");

    private static final Map<String, String> EVERY_TOKEN = Map.of(
            "id.token.claim", "true",
            "access.token.claim", "true",
            "userinfo.token.claim", "true",
            "introspection.token.claim", "true",
            "lightweight.claim", "true");

    private static final String STAND_IN = "two-factor, in place of its scope";

    private final String protocol;
    private final String scopeName;
    private final String mapper;

    ClaimScope(String protocol, String scopeName, String mapper) {
        this.protocol = protocol;
        this.scopeName = scopeName;
        this.mapper = mapper;
    }

    void install(RealmModel realm, Changes changes) {
        ClientScopeModel scope = find(realm).orElseGet(() -> create(realm, changes));
        if (!hasMapper(scope)) {
            if (scope.isIncludeInTokenScope() || !protocol.equals(scope.getProtocol())) {
                throw new InstallException("The realm has a client scope of its own named " + quoted(scopeName)
                        + ". Rename it, and install again.");
            }
            scope.addProtocolMapper(newMapper(mapper));
            changes.add("Add the mapper " + mapper + " to the client scope " + quoted(scopeName) + ".");
        }
        if (Stream.concat(realm.getDefaultClientScopesStream(true), realm.getDefaultClientScopesStream(false))
                .noneMatch(assigned -> assigned.getId().equals(scope.getId()))) {
            realm.addDefaultClientScope(scope, true);
            changes.add("Make " + quoted(scopeName) + " a default client scope of the realm.");
        }
        List<ClientModel> lacking =
                realm.getClientsStream().filter(this::isMissingFrom).toList();
        lacking.forEach(client -> client.addClientScope(scope, true));
        if (!lacking.isEmpty()) {
            changes.add("Give the client scope " + quoted(scopeName) + " to " + lacking.size()
                    + (lacking.size() == 1 ? " client." : " clients."));
        }
    }

    void cover(ClientModel client) {
        if (isMissingFrom(client)) {
            find(client.getRealm()).ifPresent(scope -> client.addClientScope(scope, true));
        }
    }

    /** A tool that lists a client's scopes takes ours away on each run. It leaves a mapper of the client's own alone. */
    void followScopes(ClientModel client, String changedScopeId) {
        if (find(client.getRealm())
                .filter(scope -> scope.getId().equals(changedScopeId))
                .isEmpty()) {
            return;
        }
        if (isMissingFrom(client)) {
            client.addProtocolMapper(newMapper(STAND_IN));
        } else if (hasScope(client)) {
            mappers(client)
                    .filter(model -> STAND_IN.equals(model.getName()))
                    .toList()
                    .forEach(client::removeProtocolMapper);
        }
    }

    /** Having the scope as an optional one is how an admin keeps the claims from a client. */
    public boolean isMissingFrom(ClientModel client) {
        return protocol.equals(Objects.requireNonNullElse(client.getProtocol(), OIDC.protocol))
                && !client.isBearerOnly()
                && !hasMapper(client)
                && !hasScope(client);
    }

    private boolean hasScope(ClientModel client) {
        return Stream.of(true, false)
                .flatMap(isDefault -> client.getClientScopes(isDefault).values().stream())
                .anyMatch(this::hasMapper);
    }

    void uninstall(RealmModel realm, Changes changes) {
        Optional<ClientScopeModel> ours = find(realm)
                .filter(scope ->
                        hasMapper(scope) && scope.getProtocolMappersStream().count() == 1);
        if (ours.isPresent()) {
            realm.getClientsStream().toList().forEach(client -> client.removeClientScope(ours.get()));
            realm.removeClientScope(ours.get().getId());
            changes.add("Delete the client scope " + quoted(scopeName) + ".");
        }
        realm.getClientScopesStream()
                .toList()
                .forEach(scope -> removeMappers(scope, "client scope " + quoted(scope.getName()), changes));
        realm.getClientsStream()
                .toList()
                .forEach(client -> removeMappers(client, "client " + quoted(client.getClientId()), changes));
    }

    private void removeMappers(ClientScopeModel holder, String name, Changes changes) {
        for (ProtocolMapperModel model : mappers(holder).toList()) {
            holder.removeProtocolMapper(model);
            changes.add("Remove the mapper " + mapper + " from the " + name + ".");
        }
    }

    private boolean hasMapper(ClientScopeModel holder) {
        return mappers(holder).findAny().isPresent();
    }

    private Stream<ProtocolMapperModel> mappers(ClientScopeModel holder) {
        return holder.getProtocolMappersStream().filter(model -> mapper.equals(model.getProtocolMapper()));
    }

    private Optional<ClientScopeModel> find(RealmModel realm) {
        return realm.getClientScopesStream()
                .filter(scope -> scopeName.equals(scope.getName()))
                .findFirst();
    }

    private ClientScopeModel create(RealmModel realm, Changes changes) {
        ClientScopeModel scope = realm.addClientScope(scopeName);
        scope.setProtocol(protocol);
        scope.setDescription("Tells apps whether and how the user's second factor was verified.");
        scope.setIncludeInTokenScope(false);
        scope.setDisplayOnConsentScreen(false);
        scope.setIncludeInOpenIDProviderMetadata(false);
        scope.addProtocolMapper(newMapper(mapper));
        changes.add("Create the client scope " + quoted(scopeName) + " with the mapper " + mapper + ".");
        return scope;
    }

    private ProtocolMapperModel newMapper(String name) {
        ProtocolMapperModel model = new ProtocolMapperModel();
        model.setName(name);
        model.setProtocol(protocol);
        model.setProtocolMapper(mapper);
        model.setConfig(new HashMap<>(this == OIDC ? EVERY_TOKEN : Map.of()));
        return model;
    }
}
