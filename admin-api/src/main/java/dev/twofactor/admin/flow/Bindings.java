package dev.twofactor.admin.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.keycloak.common.Profile;
import org.keycloak.models.AuthenticationFlowBindings;
import org.keycloak.models.AuthenticationFlowModel;
import org.keycloak.models.ClientModel;
import org.keycloak.models.IdentityProviderModel;
import org.keycloak.models.IdentityProviderStorageProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.utils.DefaultAuthenticationFlows;
import org.keycloak.protocol.saml.SamlConfigAttributes;

/** Every place in a realm where a flow decides whether a user gets in. */
public final class Bindings {
    static final String REALM = "the realm";

    private final KeycloakSession session;
    private final RealmModel realm;

    public Bindings(KeycloakSession session, RealmModel realm) {
        this.session = session;
        this.realm = realm;
    }

    public List<Binding> all() {
        List<ClientModel> clients = realm.getClientsStream().toList();
        List<IdentityProviderModel> providers = identityProviders();
        List<Binding> all = new ArrayList<>(ofRealm(clients, providers));
        clients.forEach(client -> all.addAll(of(client)));
        providers.forEach(provider -> all.addAll(of(provider)));
        return all;
    }

    /** Those that sign users in. Later Keycloaks have other kinds, which this leaves out. */
    public List<IdentityProviderModel> identityProviders() {
        return session.identityProviders().getAllStream().toList();
    }

    private List<Binding> ofRealm(List<ClientModel> clients, List<IdentityProviderModel> providers) {
        List<ClientModel> enabled =
                clients.stream().filter(ClientModel::isEnabled).toList();
        boolean passwordGrant = enabled.stream().anyMatch(ClientModel::isDirectAccessGrantsEnabled);
        boolean linking = providers.stream()
                .anyMatch(provider -> provider.isEnabled() && provider.getFirstBrokerLoginFlowId() == null);
        boolean docker = Profile.isFeatureEnabled(Profile.Feature.DOCKER)
                && enabled.stream().anyMatch(client -> "docker-v2".equals(client.getProtocol()));
        boolean ecp = enabled.stream()
                .anyMatch(
                        client -> Boolean.parseBoolean(client.getAttribute(SamlConfigAttributes.SAML_ALLOW_ECP_FLOW)));
        return List.of(
                        new Binding(Route.BROWSER, REALM, realm.getBrowserFlow(), true, realm::setBrowserFlow),
                        new Binding(
                                Route.DIRECT_GRANT,
                                REALM,
                                realm.getDirectGrantFlow(),
                                passwordGrant,
                                realm::setDirectGrantFlow),
                        new Binding(
                                Route.RESET,
                                REALM,
                                realm.getResetCredentialsFlow(),
                                realm.isResetPasswordAllowed(),
                                realm::setResetCredentialsFlow),
                        new Binding(
                                Route.FIRST_BROKER,
                                REALM,
                                realm.getFirstBrokerLoginFlow(),
                                linking,
                                realm::setFirstBrokerLoginFlow),
                        new Binding(
                                Route.DOCKER,
                                REALM,
                                realm.getDockerAuthenticationFlow(),
                                docker,
                                realm::setDockerAuthenticationFlow),
                        new Binding(
                                Route.SAML_ECP,
                                REALM,
                                realm.getFlowByAlias(DefaultAuthenticationFlows.SAML_ECP_FLOW),
                                ecp,
                                null))
                .stream()
                .filter(binding -> binding.flow() != null)
                .toList();
    }

    private List<Binding> of(ClientModel client) {
        List<Binding> overrides = new ArrayList<>();
        addOverride(overrides, client, Route.BROWSER, AuthenticationFlowBindings.BROWSER_BINDING, true);
        addOverride(
                overrides,
                client,
                Route.DIRECT_GRANT,
                AuthenticationFlowBindings.DIRECT_GRANT_BINDING,
                client.isDirectAccessGrantsEnabled());
        return overrides;
    }

    private void addOverride(List<Binding> overrides, ClientModel client, Route route, String key, boolean allowed) {
        AuthenticationFlowModel flow = byId(client.getAuthenticationFlowBindingOverride(key));
        if (flow != null) {
            String owner = "the client \"" + client.getClientId() + '"';
            overrides.add(new Binding(route, owner, flow, allowed && client.isEnabled(), other -> {
                if (other == null) {
                    client.removeAuthenticationFlowBindingOverride(key);
                } else {
                    client.setAuthenticationFlowBindingOverride(key, other.getId());
                }
            }));
        }
    }

    public List<Binding> of(IdentityProviderModel provider) {
        String owner = "the identity provider \"" + provider.getAlias() + '"';
        List<Binding> bindings = new ArrayList<>();
        AuthenticationFlowModel first = byId(provider.getFirstBrokerLoginFlowId());
        if (first != null) {
            bindings.add(new Binding(
                    Route.FIRST_BROKER,
                    owner,
                    first,
                    provider.isEnabled(),
                    binder(provider, IdentityProviderModel::setFirstBrokerLoginFlowId)));
        }
        bindings.add(new Binding(
                Route.POST_BROKER,
                owner,
                byId(provider.getPostBrokerLoginFlowId()),
                provider.isEnabled(),
                binder(provider, IdentityProviderModel::setPostBrokerLoginFlowId)));
        return bindings;
    }

    private Consumer<@Nullable AuthenticationFlowModel> binder(
            IdentityProviderModel provider, BiConsumer<IdentityProviderModel, @Nullable String> setter) {
        return flow -> {
            // The cache's view reads as disabled while its organization is, and saving that would make it so.
            IdentityProviderModel stored = session.getProvider(IdentityProviderStorageProvider.class, "jpa")
                    .getById(provider.getInternalId());
            setter.accept(stored, flow == null ? null : flow.getId());
            session.identityProviders().update(stored);
        };
    }

    private @Nullable AuthenticationFlowModel byId(@Nullable String id) {
        return id == null ? null : realm.getAuthenticationFlowById(id);
    }
}
