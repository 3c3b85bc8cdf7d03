package dev.twofactor.it.explorer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Grant;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.http.RelyingApp;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.server.ServerOptions;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Reply;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** One run of some moves, with users of its own. Every request of the actor goes through here, and is checked. */
final class Walk {
    private static final int OWNERS_PATIENCE = 24;
    private static final int LONGER_THAN_ANY_WAIT = 30 * 24 * 3600;

    final World world;
    final Scene scene;
    final List<Person> people = new ArrayList<>();
    final Map<Person, Oracle> oracles = new LinkedHashMap<>();
    final List<Page> pages = new ArrayList<>();
    final List<JsonNode> grants = new ArrayList<>();
    final List<String> story = new ArrayList<>();
    final Visitor actor;
    final Browser browser;

    private final TestUser atProvider;

    Walk(World world, Scene scene) {
        this.world = world;
        this.scene = scene;
        world.arrange(scene);
        browser = world.realm.browser();
        Keyring keys = new Keyring(world.realm);
        for (Scene.Profile profile : scene.users()) {
            boolean listed = people.isEmpty() && scene.has(Scene.Extra.LISTED_PHONE);
            Person person = new Person("user " + people.size(), world, profile, listed);
            boolean remembered = profile.held().contains(Secret.REMEMBERED_BROWSER)
                    && profile.has().contains(Secret.PHONE)
                    && !listed;
            if (remembered) {
                new PhoneUser(person.user, person.phones.get(0))
                        .rememberedBrowser()
                        .cookies()
                        .all()
                        .forEach(browser.cookies()::put);
            }
            people.add(person);
            keys.take(person, profile.held());
            oracles.put(person, new Oracle(person, scene, world::now));
            if (remembered) {
                oracles.get(person).shown(Secret.REMEMBERED_BROWSER);
            }
        }
        world.arrangeExtras(scene.extras());
        oracles.values().forEach(Oracle::adminChanged);
        if (scene.stockFlows()) {
            world.bindFlows(true);
        }
        atProvider = world.provider.twinOf(people.get(0).user);
        actor = new Visitor(world, keys, oracles, atProvider);
    }

    static JsonNode claimsOf(String token) {
        return Json.parse(new String(Base64.getUrlDecoder().decode(token.split("\\.")[1]), StandardCharsets.UTF_8));
    }

    /** Empty if every promise held. */
    Optional<Violation> run(List<Move> moves) {
        try {
            Moves doer = new Moves(this);
            for (Move move : moves) {
                story.add(move.kind() + " for " + people.get(move.user()));
                make(doer, move);
            }
            people.forEach(this::ownerGetsIn);
            return Optional.empty();
        } catch (Violation violation) {
            return Optional.of(world.hasStockFlows() ? violation.with("with stock flows") : violation);
        } catch (AssertionError e) {
            return Optional.of(new Violation("a page does not work", e.getMessage()));
        }
    }

    // Keycloak's own flows can be led in a circle by someone who jumps between them.
    private void make(Moves doer, Move move) {
        try {
            doer.make(move);
        } catch (Browser.RedirectLoop loop) {
            tell("redirects without end");
            checkChanges();
        }
    }

    Page visit(Supplier<Page> request) {
        Page page = visitThatMayFail(request);
        requireNoServerError(page.status(), page);
        return page;
    }

    Page visitThatMayFail(Supplier<Page> request) {
        Page page = request.get();
        tell(
                page.isSignedIn()
                        ? "signed in"
                        : page.status() + " " + page.name() + " "
                                + (page.alert().isEmpty() ? page.error() : page.alert()));
        Map<Person, Standing> before = checkChanges();
        if (page.isSignedIn()) {
            take(trade(page.parameter("code")), before, true);
        } else if (!RelyingApp.isCallback(URI.create(page.url()))) {
            pages.add(page);
        }
        return page;
    }

    void call(Reply reply) {
        tell("answered " + reply.status());
        requireNoServerError(reply.status(), reply);
        checkChanges();
    }

    void take(Grant grant, boolean inBrowser) {
        take(grant, checkChanges(), inBrowser);
    }

    Optional<Person> personOf(JsonNode claims) {
        return people.stream()
                .filter(person -> person.user.id().equals(claims.path("sub").asText()))
                .findFirst();
    }

    void tell(String what) {
        story.add("    " + what.strip());
    }

    // The code names its client last, as a login that a mailed link began has no other way to tell.
    private Grant trade(String code) {
        String client = world.clientWithId(code.substring(code.lastIndexOf('.') + 1));
        return world.realm
                .app()
                .grant(Map.of(
                        "client",
                        client,
                        "grant_type",
                        "authorization_code",
                        "code",
                        code,
                        "redirect_uri",
                        RelyingApp.callback()));
    }

    private void take(Grant grant, Map<Person, Standing> before, boolean inBrowser) {
        requireNoServerError(grant.status(), grant);
        if (!grant.isGranted()) {
            tell("no token: " + grant.description());
            return;
        }
        grants.add(grant.reply().json());
        JsonNode claims = claimsOf(grant.reply().json().get("access_token").asText());
        personOf(claims).ifPresent(person -> {
            tell("token of " + person + " at " + grant.client() + " " + claims.path("amr") + " "
                    + claims.path("two_factor"));
            oracles.get(person).checkNewToken(claims, before.get(person), inBrowser);
        });
    }

    /** Returns how each account stood before. */
    private Map<Person, Standing> checkChanges() {
        Map<Person, Standing> before = new HashMap<>();
        oracles.forEach((person, oracle) -> {
            before.put(person, oracle.standing());
            oracle.checkChanges();
            if (!oracle.standing().passwordDate().equals(before.get(person).passwordDate())) {
                actor.noteNewPassword(person);
            }
        });
        return before;
    }

    /** With the password and every device, once every wait is over, whatever is pending and though they reload a page. */
    private void ownerGetsIn(Person person) {
        Standing standing = oracles.get(person).standing();
        if (scene.policy().equals("deny")
                && !(scene.has(Scene.Extra.RULE) ? standing.hasPhone() : standing.isEnrolled())) {
            return;
        }
        if (standing.blocked()) {
            world.realm.api().post("/users/" + person.user.id() + "/unlock").ok();
        }
        story.add("the owner of " + person + " signs in");
        world.letPass(LONGER_THAN_ANY_WAIT);
        Keyring keys = actor.keys;
        keys.take(person, EnumSet.of(Secret.PASSWORD, Secret.MAILBOX, Secret.PHONE));
        int reloadAt = 1 + Math.floorMod(scene.toString().hashCode(), 4);
        Page page = world.realm.browser().start();
        for (int step = 0; step < OWNERS_PATIENCE && !page.isSignedIn(); step++) {
            Page last = step == reloadAt ? page.reload() : page;
            page = actor.next(last, person, new Move(Move.Kind.ADVANCE, 0, 0, 0))
                    .orElseThrow(() -> new Violation("the owner is stuck", last))
                    .get();
            tell(page.status() + " " + page.name() + " " + page.error());
        }
        if (!page.isSignedIn()) {
            throw new Violation("the owner is stuck", page);
        }
    }

    // Keycloak's own code fails on two stale pages of a device's login: it has no redirect URI, or no user any more.
    // With stateless it also fails to restart a login that has two actions pending.
    private boolean keycloakFoundNowhereToGo() {
        List<String> errors = world.realm.server().log().lines("Uncaught server error");
        boolean isNew = errors.size() > world.excusedErrors;
        world.excusedErrors = errors.size();
        return isNew
                && errors.get(errors.size() - 1)
                        .matches(".*(uri parameter is null|UserModel.getAttributes\\(\\). because .user. is null"
                                + (ServerOptions.STATELESS ? "|ConcurrentModificationException)" : ")"));
    }

    private void requireNoServerError(int status, Object answer) {
        if (status >= 500 && !keycloakFoundNowhereToGo()) {
            throw new Violation("a server error", answer);
        }
    }
}
