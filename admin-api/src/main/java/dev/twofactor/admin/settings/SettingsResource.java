package dev.twofactor.admin.settings;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.admin.install.RequiredActions;
import dev.twofactor.admin.page.PageClient;
import dev.twofactor.admin.rest.AdminRequest;
import dev.twofactor.admin.rest.JsonBody;
import dev.twofactor.admin.rest.Transactions;
import dev.twofactor.admin.users.Explanation;
import dev.twofactor.policy.SettingCatalog;
import dev.twofactor.settings.SettingProblem;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Account;
import dev.twofactor.store.Database;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.events.admin.OperationType;
import org.keycloak.events.admin.ResourceType;
import org.keycloak.models.ClientModel;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.services.ErrorResponseException;

/** The routes under {@code /settings}. */
@Produces(MediaType.APPLICATION_JSON)
public final class SettingsResource {
    private final AdminRequest request;
    private final SettingCatalog catalog;

    public SettingsResource(AdminRequest request) {
        this.request = request;
        this.catalog = SettingCatalog.of(request.session().getKeycloakSessionFactory());
    }

    @GET
    public Response get() {
        request.requireViewRealm();
        return reply(stored(request.session()));
    }

    @PUT
    public Response put(InputStream body, @HeaderParam(HttpHeaders.IF_MATCH) @Nullable String expected) {
        request.requireManageRealm();
        Map<String, JsonNode> wanted = JsonBody.read(body).fields();
        Map<String, String> changed = new TreeMap<>();
        StoredSettings result = Transactions.inTurn(request.session(), session -> {
            StoredSettings before = stored(session);
            // A proxy that compresses replies adds to the tag.
            if (expected != null && !expected.equals("*") && !expected.contains(before.revision(session))) {
                throw new ErrorResponseException(
                        "settings_changed",
                        "The settings have changed since you read them. Read them again.",
                        Response.Status.PRECONDITION_FAILED);
            }
            StoredSettings after = before.with(wanted);
            changed.putAll(after.changesSince(before));
            if (wanted.keySet().stream().anyMatch(new LostSettings(session).keys()::contains)) {
                new LostSettings(session).forget();
            }
            if (!changed.isEmpty()) {
                store(session, after);
            }
            return after;
        });
        if (!changed.isEmpty()) {
            request.event(ResourceType.REQUIRED_ACTION_CONFIG, OperationType.UPDATE, "settings")
                    .representation(changed)
                    .success();
        }
        return reply(result);
    }

    @GET
    @Path("keys")
    public List<SettingKey> keys() {
        request.requireViewRealm();
        return SettingKey.allOf(request.session(), catalog);
    }

    /** What the caller would meet at each admin client with these changes, which are not kept. Empty for an admin of another realm. */
    @POST
    @Path("preview")
    public Map<String, Explanation> preview(InputStream body) {
        request.requireManageRealm();
        Map<String, JsonNode> wanted = JsonBody.read(body).fields();
        return Transactions.inTurn(request.session(), session -> {
            RealmModel realm = session.getContext().getRealm();
            session.getTransactionManager().setRollbackOnly();
            store(session, stored(session).with(wanted));
            UserModel caller = session.users()
                    .getUserById(realm, request.auth().adminAuth().getUser().getId());
            return Stream.of(PageClient.ID, Constants.ADMIN_CONSOLE_CLIENT_ID)
                    .map(realm::getClientByClientId)
                    .filter(client -> client != null && caller != null)
                    .collect(Collectors.toMap(
                            ClientModel::getClientId, client -> Explanation.of(new Account(session, caller), client)));
        });
    }

    private static void store(KeycloakSession session, StoredSettings settings) {
        settings.values().forEach((key, text) -> {
            if (!Database.holds(session, "REQUIRED_ACTION_CONFIG", "VALUE", text)) {
                throw new InvalidSettings(List.of(new SettingProblem(
                        key, "must not hold an emoji or another symbol that the database cannot store")));
            }
        });
        new RequiredActions(session, session.getContext().getRealm()).storeSettings(settings.values());
    }

    private StoredSettings stored(KeycloakSession session) {
        return new StoredSettings(catalog, Settings.of(session).stored());
    }

    private Response reply(StoredSettings settings) {
        return Response.ok(settings.shown())
                .tag(settings.revision(request.session()))
                .header(HttpHeaders.CACHE_CONTROL, "no-store")
                .build();
    }
}
