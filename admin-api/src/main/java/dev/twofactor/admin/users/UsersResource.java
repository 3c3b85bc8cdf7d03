package dev.twofactor.admin.users;

import dev.twofactor.admin.census.Census;
import dev.twofactor.admin.rest.AdminRequest;
import dev.twofactor.admin.rest.Errors;
import dev.twofactor.admin.rest.JsonBody;
import dev.twofactor.admin.rest.Query;
import dev.twofactor.device.Block;
import dev.twofactor.device.Devices;
import dev.twofactor.device.Passes;
import dev.twofactor.device.RememberedBrowsers;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Methods;
import dev.twofactor.method.Tokens;
import dev.twofactor.policy.DeviceChanges;
import dev.twofactor.send.SendLimits;
import dev.twofactor.settings.Actions;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Account;
import dev.twofactor.text.Words;
import dev.twofactor.throttle.Throttle;
import dev.twofactor.verify.BruteForceDetection;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.Status;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.keycloak.common.util.Time;
import org.keycloak.events.admin.OperationType;
import org.keycloak.events.admin.ResourceType;
import org.keycloak.models.ClientModel;
import org.keycloak.models.UserModel;
import org.keycloak.services.resources.admin.AdminEventBuilder;

/** The routes under {@code /users}. */
@Produces(MediaType.APPLICATION_JSON)
public final class UsersResource {
    private static final int USUAL_PAGE = 100;
    private static final int USUAL_PASS_SECONDS = 3600;

    private final AdminRequest request;

    public UsersResource(AdminRequest request) {
        this.request = request;
    }

    @GET
    public List<UserStatus> list() {
        request.requireQueryUsers();
        Query query = request.query("username", "first", "max");
        int first = query.number("first", 0, Integer.MAX_VALUE, 0);
        int max = query.number("max", 1, Census.PAGE, USUAL_PAGE);
        VisibleUsers visible = new VisibleUsers(request);
        List<String> ids = query.text("username")
                .map(name -> visible.named(name).stream().skip(first))
                .orElseGet(() -> visible.page(first, max))
                .map(UserModel::getId)
                .toList();
        List<UserStatus> statuses = new ArrayList<>();
        Census.visit(request.session(), ids, account -> statuses.add(UserStatus.of(account)));
        return statuses;
    }

    @GET
    @Path("methods")
    public List<MethodStatus> methods() {
        if (!request.auth().realm().canViewRealm()) {
            request.requireQueryUsers();
        }
        Words words = new Words(request.session(), Locale.ENGLISH);
        return Methods.of(request.session())
                .listed()
                .map(method -> MethodStatus.of(method, words, request.session()))
                .toList();
    }

    @GET
    @Path("{id}")
    public UserStatus get(@PathParam("id") String id) {
        return UserStatus.of(request.viewed(id));
    }

    @DELETE
    @Path("{id}")
    public void disable(@PathParam("id") String id) {
        Account account = request.managed(id);
        DeviceChanges.byAdmin(account).disable();
        event(account, "disable").success();
    }

    @POST
    @Path("{id}/devices")
    public Response addDevice(@PathParam("id") String id, InputStream body) {
        Account account = request.managed(id);
        Device device = NewDevice.add(account, JsonBody.read(body));
        event(device, "add-device").success();
        return Response.status(Status.CREATED)
                .entity(DeviceStatus.of(
                        device, new Devices(account).all().get(0).id().equals(device.id())))
                .build();
    }

    @DELETE
    @Path("{id}/devices/{device}")
    public void removeDevice(@PathParam("id") String id, @PathParam("device") String deviceId) {
        Account account = request.managed(id);
        Device device = new Devices(account)
                .byId(deviceId)
                .orElseThrow(() -> Errors.notFound("device_not_found", "The user has no device with this id."));
        if (device.method() instanceof Can.BeAutomatic method && device.isAutomatic()) {
            throw Errors.conflict("device_automatic", method.whyAutomatic());
        }
        if (device.state() != Device.State.STORED) {
            throw Errors.conflict("device_external", "This device is kept in the user's directory. Remove it there.");
        }
        DeviceChanges.byAdmin(account).remove(device);
        event(device, "remove-device").success();
    }

    @GET
    @Path("{id}/browsers")
    public List<Map<String, Object>> browsers(@PathParam("id") String id) {
        return new RememberedBrowsers(request.viewed(id))
                .all().stream()
                        .map(browser -> Map.<String, Object>of(
                                "name",
                                browser.name(),
                                "created",
                                browser.created().toEpochMilli(),
                                "expires",
                                browser.expires().toEpochMilli()))
                        .toList();
    }

    @DELETE
    @Path("{id}/browsers")
    public void forgetBrowsers(@PathParam("id") String id) {
        Account account = request.managed(id);
        new RememberedBrowsers(account).revokeAll();
        event(account, "forget-browsers").success();
    }

    @POST
    @Path("{id}/unlock")
    public void unlock(@PathParam("id") String id) {
        Account account = request.managed(id);
        new Throttle(account).unlock();
        new SendLimits(account).reset();
        BruteForceDetection.unlock(account);
        new Block(account).lift();
        event(account, "unlock").success();
    }

    @GET
    @Path("{id}/explain")
    public Explanation explain(@PathParam("id") String id) {
        Account account = request.viewed(id);
        String clientId = request.query("client")
                .text("client")
                .filter(text -> !text.isEmpty())
                .orElseThrow(() -> Errors.badRequest("The parameter client is missing."));
        ClientModel client = request.realm().getClientByClientId(clientId);
        if (client == null) {
            throw Errors.notFound("client_not_found", "The realm has no client with this client id.");
        }
        return Explanation.of(account, client);
    }

    @POST
    @Path("{id}/pass")
    public Response issuePass(@PathParam("id") String id, InputStream body) {
        Account account = request.managed(id);
        request.requireSomeoneElse(account.user());
        long lifetime = JsonBody.read(body)
                .allowing("lifetime")
                .number("lifetime", 1, Passes.LONGEST.toSeconds(), USUAL_PASS_SECONDS);
        if (!Actions.isEnabled(request.realm(), Actions.GATE) || !Actions.isEnabled(request.realm(), Settings.HOLDER)) {
            throw Errors.conflict("gate_off", "A pass needs the gate and the wizard. Run install first.");
        }
        long expires = Time.currentTimeMillis() + 1000 * lifetime;
        String pass = new Passes(account).issue(Instant.ofEpochMilli(expires));
        event(account, "pass").detail("expires", Long.toString(expires)).success();
        return Response.ok(Map.of("pass", pass, "expires", expires))
                .header(HttpHeaders.CACHE_CONTROL, "no-store")
                .build();
    }

    @DELETE
    @Path("{id}/pass")
    public void revokePass(@PathParam("id") String id) {
        Account account = request.managed(id);
        new Passes(account).revoke();
        event(account, "revoke-pass").success();
    }

    @POST
    @Path("{id}/backup-tokens")
    public Response newBackupTokens(@PathParam("id") String id) {
        Account account = request.managed(id);
        List<String> tokens = Tokens.of(account).generate();
        DeviceChanges.byAdmin(account).replaceBackupTokens(tokens);
        event(account, "backup-tokens").success();
        return Response.ok(Map.of("tokens", tokens))
                .header(HttpHeaders.CACHE_CONTROL, "no-store")
                .build();
    }

    private AdminEventBuilder event(Device device, String action) {
        return event(device.account(), action)
                .detail("two_factor_method", device.method().id())
                .detail("two_factor_device", device.id());
    }

    // Always an ACTION, as Keycloak's own changes of credentials are: listeners take CREATE and DELETE to be of the
    // user.
    private AdminEventBuilder event(Account account, String action) {
        return request.event(ResourceType.USER, OperationType.ACTION, action)
                .detail("username", account.user().getUsername());
    }
}
