package dev.twofactor.admin.doctor;

import dev.twofactor.method.Finding;
import dev.twofactor.policy.Policy;
import dev.twofactor.policy.PolicySettings;
import dev.twofactor.rules.Member;
import dev.twofactor.settings.Settings;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.keycloak.common.Profile;
import org.keycloak.models.ClientModel;
import org.keycloak.models.ClientScopeModel;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.models.RealmModel;
import org.keycloak.models.RoleModel;
import org.keycloak.models.utils.RoleUtils;
import org.keycloak.protocol.oidc.OIDCConfigAttributes;
import org.keycloak.protocol.saml.SamlProtocol;

/** Exempt clients whose tokens, which take only a password, reach further than the client. */
final class ExemptionCheck {
    private final RealmModel realm;
    private final Settings settings;

    ExemptionCheck(RealmModel realm, Settings settings) {
        this.realm = realm;
        this.settings = settings;
    }

    Stream<Finding> findings() {
        return settings.get(PolicySettings.EXEMPT_CLIENTS).stream()
                .distinct()
                .map(realm::getClientByClientId)
                .filter(client -> client != null && client.isEnabled() && Policy.exempts(settings, client))
                .filter(client -> !SamlProtocol.LOGIN_PROTOCOL.equals(client.getProtocol()))
                .flatMap(client -> Stream.concat(adminRoles(client).stream(), exchange(client).stream()));
    }

    private Optional<Finding> adminRoles(ClientModel client) {
        if (!client.isFullScopeAllowed() && rolesInScope(client).noneMatch(role -> Member.isAdminRole(realm, role))) {
            return Optional.empty();
        }
        return Optional.of(Finding.error(
                "exempt-client-admin",
                subject(client) + " can carry admin roles, so an admin's password alone administers the realm.",
                "On the client's dedicated scope turn off \"Full scope allowed\", and map no admin role to it or to its "
                        + "client scopes. Or take it out of exempt-clients."));
    }

    private Optional<Finding> exchange(ClientModel client) {
        if (Profile.isFeatureEnabled(Profile.Feature.TOKEN_EXCHANGE)) {
            return Optional.of(exchanged(
                    client, "Keycloak's older feature token-exchange", "Start Keycloak without that feature"));
        }
        List<String> exchangers = realm.getClientsStream()
                .filter(other -> other.isEnabled()
                        && Boolean.parseBoolean(
                                other.getAttribute(OIDCConfigAttributes.STANDARD_TOKEN_EXCHANGE_ENABLED)))
                .filter(other -> other.equals(client) || isInAudience(other, client))
                .map(ClientModel::getClientId)
                .sorted()
                .toList();
        return exchangers.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        exchanged(
                                client,
                                Finding.some(exchangers),
                                "Turn off \"Standard token exchange\" there, or keep those clients out of the tokens' audience"));
    }

    private static Finding exchanged(ClientModel client, String by, String fix) {
        return Finding.error(
                "exempt-client-exchange",
                subject(client) + " can be exchanged for those of other clients, by " + by + ".",
                fix + ". Or take the client out of exempt-clients.");
    }

    // By a mapper that names it, or by one of its roles, which Keycloak's stock mapper turns into an audience.
    private static boolean isInAudience(ClientModel other, ClientModel client) {
        boolean named = scopes(client)
                .flatMap(ClientScopeModel::getProtocolMappersStream)
                .map(ProtocolMapperModel::getConfig)
                .filter(Objects::nonNull)
                .flatMap(config ->
                        Stream.of(config.get("included.client.audience"), config.get("included.custom.audience")))
                .anyMatch(other.getClientId()::equals);
        Stream<RoleModel> roles = client.isFullScopeAllowed() ? other.getRolesStream() : rolesInScope(client);
        return named || roles.anyMatch(role -> role.getContainerId().equals(other.getId()));
    }

    private static Stream<RoleModel> rolesInScope(ClientModel client) {
        return RoleUtils.expandCompositeRolesStream(Stream.concat(
                client.getRolesStream(), scopes(client).flatMap(ClientScopeModel::getScopeMappingsStream)));
    }

    private static Stream<ClientScopeModel> scopes(ClientModel client) {
        return Stream.concat(
                Stream.of(client),
                Stream.of(true, false).flatMap(isDefault -> client.getClientScopes(isDefault).values().stream()));
    }

    private static String subject(ClientModel client) {
        return "The tokens of the exempt client \"" + client.getClientId() + '"';
    }
}
