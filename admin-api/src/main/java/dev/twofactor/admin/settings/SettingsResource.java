package dev.twofactor.admin.settings;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.admin.install.RequiredActions;
import dev.twofactor.admin.rest.AdminRequest;
import dev.twofactor.admin.rest.JsonBody;
import dev.twofactor.admin.rest.Transactions;
import dev.twofactor.policy.SettingCatalog;
import dev.twofactor.settings.Settings;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.keycloak.events.admin.OperationType;
import org.keycloak.events.admin.ResourceType;

/** The routes under {@code /settings}. */
@Produces(MediaType.APPLICATION_JSON)
public final class SettingsResource {
    private final AdminRequest request;
    private final SettingCatalog catalog;

    /** One key, for help texts and completion. */
    public record Key(
            String key,
            @JsonProperty("default") String defaultText,
            boolean secret,
            List<String> choices,
            String help) {}

    public SettingsResource(AdminRequest request) {
        this.request = request;
        this.catalog = SettingCatalog.of(request.session().getKeycloakSessionFactory());
    }

    @GET
    public Map<String, String> get() {
        request.requireViewRealm();
        return new StoredSettings(catalog, Settings.of(request.session()).stored()).shown();
    }

    @PUT
    public Map<String, String> put(InputStream body) {
        request.requireManageRealm();
        Map<String, JsonNode> wanted = JsonBody.read(body).fields();
        Map<String, String> changed = new TreeMap<>();
        StoredSettings result = Transactions.inTurn(request.session(), session -> {
            StoredSettings before =
                    new StoredSettings(catalog, Settings.of(session).stored());
            StoredSettings after = before.with(wanted);
            changed.putAll(after.changesSince(before));
            if (wanted.keySet().stream().anyMatch(new LostSettings(session).keys()::contains)) {
                new LostSettings(session).forget();
            }
            if (!changed.isEmpty()) {
                new RequiredActions(session, session.getContext().getRealm()).storeSettings(after.values());
            }
            return after;
        });
        if (!changed.isEmpty()) {
            request.event(ResourceType.REQUIRED_ACTION_CONFIG, OperationType.UPDATE, "settings")
                    .representation(changed)
                    .success();
        }
        return result.shown();
    }

    @GET
    @Path("keys")
    public List<Key> keys() {
        request.requireViewRealm();
        return catalog.all().stream()
                .map(setting -> new Key(
                        setting.key(),
                        setting.defaultText(),
                        setting.secret(),
                        setting.format().choices(),
                        setting.help()))
                .toList();
    }
}
