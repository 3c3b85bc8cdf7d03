package dev.twofactor.admin.page;

import jakarta.ws.rs.core.UriBuilder;
import java.util.Optional;
import java.util.Set;
import org.keycloak.models.ClientModel;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.protocol.oidc.OIDCConfigAttributes;
import org.keycloak.protocol.oidc.OIDCLoginProtocol;
import org.keycloak.services.managers.ClientManager;
import org.keycloak.services.managers.RealmManager;
import org.keycloak.urls.UrlType;

/** The public client through which the admin page signs in. */
public record PageClient(RealmModel realm) {
    public static final String ID = "two-factor-admin";

    private static final String OURS = "two-factor.admin-page";

    public boolean isUsable() {
        return find().filter(ClientModel::isEnabled).isPresent();
    }

    /** On the admin console's host. */
    public String address(KeycloakSession session) {
        return session.getContext()
                        .getUri(UrlType.ADMIN)
                        .getBaseUri()
                        .toASCIIString()
                        .replaceFirst("/$", "")
                + path();
    }

    /** Returns whether it changed anything. A client that the realm's own files declare is left to them. */
    public boolean install() {
        ClientModel client = find().orElseGet(this::create);
        if (client.getAttribute(OURS) == null || client.getRedirectUris().contains(path())) {
            return false;
        }
        client.setBaseUrl(path());
        client.setRedirectUris(Set.of(path()));
        return true;
    }

    public boolean uninstall(KeycloakSession session) {
        return find().filter(client -> client.getAttribute(OURS) != null)
                .map(client -> new ClientManager(new RealmManager(session)).removeClient(realm, client))
                .orElse(false);
    }

    private ClientModel create() {
        ClientModel client = realm.addClient(ID);
        client.setName("Two-factor admin page");
        client.setAttribute(OURS, "true");
        client.setProtocol(OIDCLoginProtocol.LOGIN_PROTOCOL);
        client.setEnabled(true);
        client.setPublicClient(true);
        client.setStandardFlowEnabled(true);
        client.setDirectAccessGrantsEnabled(false);
        client.setRootUrl(Constants.AUTH_ADMIN_URL_PROP);
        client.setWebOrigins(Set.of("+"));
        client.setAttribute(OIDCConfigAttributes.PKCE_CODE_CHALLENGE_METHOD, "S256");
        client.setAttribute(OIDCConfigAttributes.POST_LOGOUT_REDIRECT_URIS, "+");
        // As the console's client has. A master admin's roles for every realm would not fit in a header.
        client.setFullScopeAllowed(true);
        client.setAttribute(Constants.USE_LIGHTWEIGHT_ACCESS_TOKEN_ENABLED, "true");
        return client;
    }

    private Optional<ClientModel> find() {
        return Optional.ofNullable(realm.getClientByClientId(ID));
    }

    private String path() {
        return UriBuilder.fromPath("/realms/{realm}/{page}/")
                .build(realm.getName(), ID)
                .toASCIIString();
    }
}
