package dev.twofactor.it.explorer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Grant;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.http.RelyingApp;
import dev.twofactor.it.realm.OutsideProvider;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.support.Http;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Wait;
import java.net.URI;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;

/** Makes the actor's moves. One that has nothing to work on does nothing. */
final class Moves {
    private static final int LONGEST_RUN = 6;
    private static final List<String> CLIENTS = List.of("app", "app", "app", World.WITH_CONSENT, World.EXEMPT);
    private static final List<String> PROMPTS = List.of("", "", "", "", "login", "none", "consent");
    private static final List<String> FLOWS = List.of(
            "authenticate", "reset-credentials", "registration", "required-action", "first-broker-login", "consent");
    private static final List<String> ACTIONS = List.of(
            "two-factor-manage",
            "two-factor-manage",
            "two-factor-setup",
            "two-factor-add-sms",
            "two-factor-add-email",
            "two-factor-backup-tokens",
            "two-factor-verify",
            "two-factor-gate",
            "CONFIGURE_TOTP",
            "UPDATE_PASSWORD",
            "UPDATE_PROFILE",
            "VERIFY_EMAIL",
            "delete_credential",
            "idp_link:" + OutsideProvider.ALIAS);

    /** After half of these the actor goes back to the page that they left, and on from there. */
    private static final Set<Move.Kind> DETOURS = EnumSet.of(
            Move.Kind.RESTART,
            Move.Kind.SWITCH_FLOW,
            Move.Kind.CLOCK,
            Move.Kind.ADMIN_DISABLE,
            Move.Kind.ADMIN_ADD_PHONE,
            Move.Kind.ADMIN_PASSWORD,
            Move.Kind.ADMIN_SIGN_OUT,
            Move.Kind.ADMIN_PASS,
            Move.Kind.NOT_ME);

    private final Walk walk;
    private final TestRealm realm;
    private final Browser browser;
    private final Visitor actor;
    private final List<String> deviceCodes = new ArrayList<>();

    Moves(Walk walk) {
        this.walk = walk;
        this.realm = walk.world.realm;
        this.browser = walk.browser;
        this.actor = walk.actor;
    }

    void make(Move move) {
        Person person = walk.people.get(move.user());
        Optional<Page> page = move.recent(walk.pages);
        switch (move.kind()) {
            case START -> start(move.among(CLIENTS), "prompt", move.alsoAmong(PROMPTS));
            case START_ACTION ->
                goOn(start(move.alsoAmong(CLIENTS), "kc_action", action(move, person)), person, move, 2);
            case PROVIDER -> goOn(start(move.among(CLIENTS), "kc_idp_hint", OutsideProvider.ALIAS), person, move, 2);
            case ADVANCE -> page.ifPresent(shown -> goOn(shown, person, move, 1));
            case GO_ON -> page.ifPresent(shown -> goOn(shown, person, move, LONGEST_RUN));
            case CLICK -> page.ifPresent(shown -> click(shown, move));
            case RELOAD -> page.ifPresent(shown -> again(shown, shown::reload));
            case RESUBMIT -> page.ifPresent(shown -> again(shown, shown::resubmit));
            case RESTART ->
                page.flatMap(shown -> shown.urlOf("restart"))
                        .ifPresent(url -> open(url + "&skip_logout=" + move.among(List.of(true, false))));
            case SWITCH_FLOW ->
                page.flatMap(shown -> shown.urlOf(move.among(FLOWS))).ifPresent(this::open);
            case POST_ELSEWHERE ->
                page.flatMap(shown -> shown.urlOf(move.among(FLOWS))).ifPresent(this::post);
            case FORGET_SESSION ->
                browser.cookies()
                        .startingWith("KEYCLOAK_")
                        .forEach(cookie -> browser.cookies().remove(cookie.name()));
            case RESET -> reset(page, person, move);
            case OPEN_MAIL -> openMail(move);
            case PASSWORD_GRANT -> passwordGrant(person, move);
            case DEVICE_GRANT -> deviceGrant();
            case REFRESH -> move.recent(walk.grants).ifPresent(this::refresh);
            case API_DELETE, API_ADDRESS -> move.recent(walk.grants).ifPresent(grant -> accountApi(grant, move));
            case GUESS -> page.filter(shown -> shown.name().equals("code")).ifPresent(shown -> guess(shown, move));
            case NOT_ME -> notMe(person);
            case FAIL_MIDWAY ->
                page.flatMap(shown -> actor.next(shown, person, move)).ifPresent(this::failMidway);
            case CLOCK -> walk.world.letPass(move.among(List.of(61, 310, 310, 700)));
            default -> {
                if (new AdminMoves(walk, person).make(move)) {
                    openMail(new Move(Move.Kind.OPEN_MAIL, move.user(), 0, move.choice()));
                }
            }
        }
        if (DETOURS.contains(move.kind()) && move.choice() / 10 % 2 == 0) {
            page.ifPresent(left -> goOn(left, person, move, 2));
        }
        pollDevices();
    }

    private Page start(String client, String parameter, String value) {
        walk.tell("at " + client + (value.isEmpty() ? "" : " with " + parameter + "=" + value));

        return walk.visit(() ->
                value.isEmpty() ? browser.start("client", client) : browser.start("client", client, parameter, value));
    }

    private String action(Move move, Person person) {
        String action = move.among(ACTIONS);
        List<String> ids =
                List.copyOf(walk.oracles.get(person).standing().factors().keySet());
        return action.equals("delete_credential") && !ids.isEmpty() ? action + ":" + move.alsoAmong(ids) : action;
    }

    private void goOn(Page from, Person person, Move move, int steps) {
        Page page = from;
        for (int step = 0; step < steps; step++) {
            Optional<Supplier<Page>> next = actor.next(page, person, move);
            if (next.isEmpty()) {
                return;
            }
            page = walk.visit(next.get());
            if (!page.error().isEmpty()) {
                return;
            }
        }
    }

    private void click(Page page, Move move) {
        List<Element> controls =
                page.select("a[href*=/realms/], form button[type=submit], form input[type=submit]").stream()
                        .filter(control ->
                                !control.is("a") || !control.attr("href").matches(".*/account/?"))
                        .toList();
        if (!controls.isEmpty()) {
            Element control = move.among(controls);
            walk.tell("\"" + (control.text() + control.val()).strip() + "\" on " + page.name());
            walk.visit(() -> control.is("a") ? actor.open(browser, control.absUrl("href")) : page.click(control));
        }
    }

    private void again(Page page, Supplier<Page> request) {
        walk.visit(() -> {
            actor.noteLink(page.url());
            return request.get();
        });
    }

    private Page open(String url) {
        walk.tell(URI.create(url).getPath().replaceFirst(".*/", ""));
        return walk.visit(() -> actor.open(browser, url));
    }

    private void post(String url) {
        walk.tell(URI.create(url).getPath().replaceFirst(".*/", ""));
        walk.visit(() -> browser.post(url, "accept", "Yes"));
    }

    private void reset(Optional<Page> page, Person person, Move move) {
        String url = page.filter(shown -> move.choice() % 2 == 0)
                .or(() -> Optional.of(start(move.alsoAmong(CLIENTS), "prompt", "login")))
                .flatMap(shown -> shown.urlOf("reset-credentials"))
                .orElse(realm.url() + "/login-actions/reset-credentials?client_id=app");
        goOn(open(url), person, move, 1);
        openMail(new Move(Move.Kind.OPEN_MAIL, move.user(), 0, move.choice()));
    }

    private void openMail(Move move) {
        move.recent(actor.keys.links()).ifPresent(this::open);
    }

    private void passwordGrant(Person person, Move move) {
        actor.typePassword(person).ifPresent(password -> {
            String otp =
                    move.choice() % 2 == 0 ? "" : actor.typeBackupToken(person).orElse("");
            walk.take(
                    realm.passwordGrant(
                            person.user.withPassword(password), "client", move.alsoAmong(CLIENTS), "otp", otp),
                    false);
        });
    }

    /** The owner's move, in a browser of their own. */
    private void notMe(Person person) {
        realm.mail().all(person.user.email()).stream()
                .filter(mail -> mail.hasLink() && mail.link().contains("two-factor-not-me"))
                .findFirst()
                .ifPresent(mail -> {
                    walk.world.letPass(1);
                    boolean pressed = !realm.browser().post(mail.link()).text().contains("expired");
                    walk.world.letPass(1);
                    if (pressed) {
                        walk.tell("pressed");
                        walk.oracles.get(person).adminSignedOut();
                        walk.oracles.get(person).adminChanged();
                    }
                });
    }

    private void deviceGrant() {
        JsonNode device = Http.postForm(
                        realm.app().endpoint("auth/device"),
                        "client_id",
                        World.ON_DEVICE,
                        "client_secret",
                        RelyingApp.secretOf(World.ON_DEVICE))
                .ok()
                .json();
        deviceCodes.add(device.get("device_code").asText());
        open(device.get("verification_uri_complete").asText());
    }

    private void pollDevices() {
        boolean consented = !walk.pages.isEmpty()
                && walk.pages.get(walk.pages.size() - 1).url().contains("/device/status");
        if (consented) {
            deviceCodes.forEach(code -> walk.take(
                    realm.app()
                            .grant(Map.of(
                                    "client",
                                    World.ON_DEVICE,
                                    "grant_type",
                                    "urn:ietf:params:oauth:grant-type:device_code",
                                    "device_code",
                                    code)),
                    true));
            deviceCodes.clear();
        }
    }

    private void refresh(JsonNode earlier) {
        String client =
                Walk.claimsOf(earlier.get("access_token").asText()).get("azp").asText();
        Grant grant = realm.app()
                .grant(Map.of(
                        "client",
                        client,
                        "grant_type",
                        "refresh_token",
                        "refresh_token",
                        earlier.get("refresh_token").asText()));
        walk.call(grant.reply());
        if (grant.isGranted()) {
            JsonNode claims =
                    Walk.claimsOf(grant.reply().json().get("access_token").asText());
            walk.personOf(claims).ifPresent(person -> walk.oracles.get(person).checkClaims(claims));
        }
    }

    private void accountApi(JsonNode grant, Move move) {
        String token = grant.get("access_token").asText();
        walk.personOf(Walk.claimsOf(token)).ifPresent(person -> {
            List<String> ids =
                    List.copyOf(walk.oracles.get(person).standing().factors().keySet());
            if (move.kind() == Move.Kind.API_ADDRESS) {
                walk.call(realm.account(token)
                        .post(
                                "/",
                                Json.of(
                                        "username",
                                        person.user.username(),
                                        "email",
                                        actor.keys.newMailbox(),
                                        "firstName",
                                        "A",
                                        "lastName",
                                        "B",
                                        "attributes",
                                        move.choice() % 3 == 0
                                                ? Map.of("mobile", List.of(actor.keys.newPhone()))
                                                : Map.of())));
            } else if (!ids.isEmpty()) {
                walk.call(realm.account(token).delete("/credentials/" + move.among(ids)));
            }
        });
    }

    /** The server tells of each guess that it judged, in an event that no rollback reaches. */
    private void guess(Page page, Move move) {
        Map<Person, Long> before =
                walk.people.stream().collect(Collectors.toMap(person -> person, this::judgedGuesses));
        if (move.choice() % 2 == 0) {
            failMidway(() -> page.submit("code", "0000000"));
        } else {
            walk.visit(() -> page.submit("code", "0000000"));
        }
        for (Person person : walk.people) {
            if (judgedGuesses(person) > before.get(person) && !comesToBeCounted(person)) {
                throw new Violation("a guess was judged and not counted", person);
            }
        }
    }

    // After a rollback the count is stored a moment later, and the device takes no guess until then.
    private boolean comesToBeCounted(Person person) {
        for (int look = 0; look < 50; look++) {
            if (Standing.of(person.user, walk.scene).failures()) {
                return true;
            }
            Wait.seconds(0.1);
        }
        return false;
    }

    private long judgedGuesses(Person person) {
        return realm.events().of(person.user, "LOGIN_ERROR").stream()
                .filter(event -> event.path("error").asText().equals("invalid_user_credentials")
                        && event.path("details").has("two_factor_device"))
                .count();
    }

    private void failMidway(Supplier<Page> request) {
        browser.failToDraw(true);
        try {
            walk.visitThatMayFail(request);
        } finally {
            browser.failToDraw(false);
        }
    }
}
