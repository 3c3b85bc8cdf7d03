package dev.twofactor.it.realm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Grant;
import dev.twofactor.it.http.Login;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.http.RelyingApp;
import dev.twofactor.it.server.KeycloakServer;
import dev.twofactor.it.standin.Call;
import dev.twofactor.it.standin.Inbox;
import dev.twofactor.it.standin.Mail;
import dev.twofactor.it.standin.StandIns;
import dev.twofactor.it.standin.Text;
import dev.twofactor.it.standin.TwilioAccount;
import dev.twofactor.it.standin.Webhook;
import dev.twofactor.it.standin.YubiKey;
import dev.twofactor.it.standin.YubicoAccount;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Pairs;
import dev.twofactor.it.support.Randoms;
import dev.twofactor.it.support.Secrets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** A realm with the client {@code app}, mail wired to the stand-in, and events on. */
public final class TestRealm {
    private static final List<TestRealm> CREATED = new CopyOnWriteArrayList<>();
    private static final Queue<String> EVENTS_OF_DELETED = new ConcurrentLinkedQueue<>();
    private static final ThreadLocal<List<TestRealm>> OF_THIS_CLASS = ThreadLocal.withInitial(ArrayList::new);
    private static final AtomicInteger USERS = new AtomicInteger();

    private final KeycloakServer server;
    private final String name;
    private final Rest admin;
    private final RelyingApp app;
    private final Settings settings;
    private final Services services;

    private TestRealm(KeycloakServer server, String name) {
        this.server = server;
        this.name = name;
        admin = new Rest(server.url() + "/admin/realms/" + name, new AdminToken(server));
        app = new RelyingApp(url());
        settings = new Settings(api());
        services = new Services(server, settings);
    }

    /** A further realm on the shared server, under a name of its own. */
    public static TestRealm create() {
        return create(KeycloakServer.shared(), "realm-" + Randoms.from("abcdefghijklmnopqrstuvwxyz", 6));
    }

    /** The fields replace those of the usual representation. */
    public static TestRealm create(KeycloakServer server, String name, Object... fields) {
        Rest realms = new Rest(server.url() + "/admin/realms", new AdminToken(server));
        realms.post("", Blueprints.realm(server, name).setAll(Json.of(fields))).ok();
        TestRealm realm = new TestRealm(server, name);
        CREATED.add(realm);
        OF_THIS_CLASS.get().add(realm);
        return realm;
    }

    /** A realm that is there already: master, an imported one, or the same one on another node. */
    public static TestRealm existing(KeycloakServer server, String name) {
        return new TestRealm(server, name);
    }

    /** Every realm that this run has created on the server. */
    public static List<TestRealm> createdOn(KeycloakServer server) {
        return CREATED.stream().filter(realm -> realm.server.equals(server)).toList();
    }

    /** Keeps its events for the run's search for secrets. */
    public void delete() {
        if (CREATED.remove(this) && admin.get("").status() == 200) {
            Stream.concat(events().all().stream(), events().admin().stream())
                    .forEach(event -> EVENTS_OF_DELETED.add(event.toString()));
            admin.delete("").ok();
        }
    }

    public static List<String> eventsOfDeleted() {
        return List.copyOf(EVENTS_OF_DELETED);
    }

    public KeycloakServer server() {
        return server;
    }

    public String name() {
        return name;
    }

    public String url() {
        return server.url() + "/realms/" + name;
    }

    /** Keycloak's admin REST for this realm, as a full admin. */
    public Rest admin() {
        return admin;
    }

    /** Keycloak's admin REST above all realms. */
    public Rest serverAdmin() {
        return new Rest(server.url() + "/admin", new AdminToken(server));
    }

    /** Our admin REST. */
    public Rest api() {
        return admin.under("/two-factor");
    }

    /** Keycloak's account REST, as the token's user. */
    public Rest account(String accessToken) {
        return new Rest(url() + "/account", () -> accessToken);
    }

    public Flows flows() {
        return new Flows(admin);
    }

    public Events events() {
        return new Events(admin);
    }

    public RelyingApp app() {
        return app;
    }

    public Browser browser() {
        return new Browser(app);
    }

    /** In a new browser, starts a login and gives the password. */
    public Page login(Login user, String... parameters) {
        return browser().login(user, parameters);
    }

    public Grant passwordGrant(Login user, String... fields) {
        return app.passwordGrant(user, fields);
    }

    /** Changes fields of the realm's representation, such as {@code loginTheme}, and keeps the rest. */
    public TestRealm update(Object... fields) {
        admin.put("", ((ObjectNode) admin.get("").ok().json()).setAll(Json.of(fields)))
                .ok();
        return this;
    }

    /** A user with a name that is unique in the run, a password and a verified address. */
    public TestUser createUser(Object... fields) {
        String username = Pairs.strings(fields).getOrDefault("username", "user" + USERS.incrementAndGet());
        ObjectNode user = Blueprints.user(username, TestUser.PASSWORD).setAll(Json.of(fields));
        String id = admin.post("/users", user).createdId();
        return new TestUser(
                this, id, username, TestUser.PASSWORD, user.path("email").asText());
    }

    /** A user who came in some other way: registered, brokered, imported, or from LDAP. */
    public TestUser findUser(String username, String password) {
        List<JsonNode> found = admin.get("/users?" + Pairs.encode(Pairs.strings("exact", true, "username", username)))
                .list();
        if (found.isEmpty()) {
            throw new AssertionError("No user " + username + " in " + name);
        }
        return new TestUser(
                this,
                found.get(0).get("id").asText(),
                username,
                password,
                found.get(0).path("email").asText());
    }

    /** A client like {@code app}; sign in to it with the parameter {@code client}. Returns its internal id. */
    public String createClient(String clientId, Object... fields) {
        return admin.post("/clients", Blueprints.client(clientId).setAll(Json.of(fields)))
                .createdId();
    }

    /** The internal id of a client. */
    public String idOfClient(String clientId) {
        return admin.get("/clients?clientId=" + clientId)
                .list()
                .get(0)
                .get("id")
                .asText();
    }

    /** Stores a secret for this realm, and returns {@code ${vault.KEY}}. */
    public String vault(String key, String secret) {
        return server.vault().put(name, key, secret);
    }

    public TestRealm install() {
        api().post("/install", "{}").ok();
        return this;
    }

    /** Changes settings. In a {@link RealmTest}, what a test changes is put back after it. */
    public TestRealm settings(Object... keysAndValues) {
        settings.put(keysAndValues);
        return this;
    }

    /** Returns the reply to {@code POST /users/{id}/devices}. */
    public JsonNode addDevice(TestUser user, Object... fields) {
        return api().post("/users/" + user.id() + "/devices", Json.of(fields))
                .ok()
                .json();
    }

    /** Adds a new number as {@code sms} or {@code call}, and returns it. */
    public String addPhone(TestUser user, String method) {
        return addPhone(user, method, Numbers.mobile());
    }

    public String addPhone(TestUser user, String method, String number) {
        addDevice(user, "method", method, "phone", number);
        return number;
    }

    public YubiKey addYubiKey(TestUser user) {
        YubiKey key = StandIns.newYubiKey();
        addDevice(user, "method", "yubikey", "publicId", key.publicId());
        return key;
    }

    public List<String> issueBackupTokens(TestUser user) {
        JsonNode reply =
                api().post("/users/" + user.id() + "/backup-tokens").ok().json();
        return Json.strings(reply.get("tokens")).stream().map(Secrets::record).toList();
    }

    public String issuePass(TestUser user) {
        return Secrets.record(api().post("/users/" + user.id() + "/pass", "{}")
                .ok()
                .json()
                .get("pass")
                .asText());
    }

    public JsonNode explain(TestUser user, String client) {
        return api().get("/users/" + user.id() + "/explain?client=" + client)
                .ok()
                .json();
    }

    /** Sets the setting {@code rules}, from JSON with single quotes. */
    public TestRealm rules(String... rules) {
        return settings("rules", "[" + String.join(",", rules).replace('\'', '"') + "]");
    }

    /** Adds a read-only LDAP user federation with these further options, and returns its id. */
    public String federate(Object... options) {
        Map<String, List<String>> config =
                new HashMap<>(Map.of("editMode", List.of("READ_ONLY"), "authType", List.of("simple")));
        Pairs.strings(options).forEach((name, value) -> config.put(name, List.of(value)));
        return admin().post(
                        "/components",
                        Json.of(
                                "name",
                                "directory",
                                "providerId",
                                "ldap",
                                "providerType",
                                "org.keycloak.storage.UserStorageProvider",
                                "config",
                                config))
                .createdId();
    }

    public JsonNode status(TestUser user) {
        return api().get("/users/" + user.id()).ok().json();
    }

    /** Sends texts and calls through this realm's account at the Twilio stand-in. */
    public TestRealm useTwilio() {
        services.useTwilio();
        return this;
    }

    /** Sends texts to this realm's URL at the webhook stand-in. */
    public TestRealm useWebhook() {
        services.useWebhook();
        return this;
    }

    public TestRealm useYubico() {
        services.useYubico();
        return this;
    }

    public TwilioAccount twilio() {
        return services.twilio.get();
    }

    public Webhook webhook() {
        return services.webhook.get();
    }

    public YubicoAccount yubico() {
        return services.yubico.get();
    }

    public Inbox<Text> texts() {
        return twilio().texts();
    }

    public Inbox<Call> calls() {
        return twilio().calls();
    }

    public Inbox<Mail> mail() {
        return StandIns.smtp().inbox();
    }

    /** A class's tests all run in one thread. A server of the class's own is gone by now, with its realms. */
    static void deleteThoseOfThisClass(KeycloakServer server) {
        OF_THIS_CLASS.get().stream()
                .filter(realm -> realm.server.equals(server))
                .forEach(TestRealm::delete);
        OF_THIS_CLASS.remove();
    }

    void beforeTest() {
        settings.mark();
    }

    void afterTest() {
        services.recover();
        settings.restore();
    }
}
