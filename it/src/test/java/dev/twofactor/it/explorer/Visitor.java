package dev.twofactor.it.explorer;

import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Passkey;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.standin.Mail;
import dev.twofactor.it.standin.Message;
import dev.twofactor.it.support.Pairs;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Somebody who fills in whatever page they are given, as well as their keyring lets them, and tells the oracles. */
final class Visitor {

    private static final int APP_STEP = 30;

    final Keyring keys;

    private final World world;
    private final Map<Person, Oracle> oracles;
    private final TestUser atProvider;
    private String chosenPassword = "";

    Visitor(World world, Keyring keys, Map<Person, Oracle> oracles, TestUser atProvider) {
        this.world = world;
        this.keys = keys;
        this.oracles = oracles;
        this.atProvider = atProvider;
    }

    /** The request that leads on from the page, for this user. Empty if they know of none. */
    Optional<Supplier<Page>> next(Page page, Person person, Move move) {
        if (page.url().contains(world.provider.outside().url()) && page.hasField("password")) {
            return Optional.of(() -> {
                oracles.values().forEach(oracle -> oracle.shown(Secret.PROVIDER));
                return page.enterPassword(atProvider);
            });
        }
        if (page.has("#kc-form-login")) {
            return firstFactor(page, person, move);
        }
        return page.has("#two-factor-page") ? ours(page, person, move) : keycloaks(page, person, move);
    }

    /** Follows a change that the last request made, so that the walk knows every secret. */
    void noteNewPassword(Person person) {
        person.user = person.user.withPassword(chosenPassword);
        keys.passwords.put(person, chosenPassword);
    }

    Optional<String> typePassword(Person person) {
        Optional<String> known = Optional.ofNullable(keys.passwords.get(person));
        known.filter(person.user.password()::equals)
                .ifPresent(right -> oracles.get(person).shown(Secret.PASSWORD));
        return known;
    }

    Optional<String> typeBackupToken(Person person) {
        if (!keys.backupTokens.contains(person) || person.backupTokens.isEmpty()) {
            return Optional.empty();
        }
        oracles.get(person).shown(Secret.BACKUP_TOKENS);
        return Optional.of(person.backupTokens.remove(0));
    }

    Page open(Browser browser, String url) {
        noteLink(url);
        return browser.get(url);
    }

    /** A link to confirm, on the page that a mailed link leads to, is that link again. */
    void noteLink(String url) {
        Optional.ofNullable(Pairs.decode(URI.create(url).getRawQuery()).get("key"))
                .map(token -> Walk.claimsOf(token).path("sub").asText())
                .ifPresent(id -> oracles.forEach((person, oracle) -> {
                    if (person.user.id().equals(id)) {
                        oracle.linkOpened();
                    }
                }));
    }

    private Optional<Supplier<Page>> firstFactor(Page page, Person person, Move move) {
        boolean hasPassword = keys.passwords.containsKey(person);
        if (keys.passkeys.contains(person)
                && person.passkey != null
                && Passkey.isAskedFor(page)
                && (!hasPassword || move.choice() % 2 == 1)) {
            return Optional.of(() -> {
                oracles.get(person).shown(Secret.PASSKEY);
                return person.passkey.signIn(page);
            });
        }
        Supplier<Page> withPassword = () ->
                page.enterPassword(person.user.withPassword(typePassword(person).orElse("a guess")));
        return Optional.of(withPassword).filter(request -> hasPassword || move.choice() % 4 == 0);
    }

    private Optional<Supplier<Page>> ours(Page page, Person person, Move move) {
        Supplier<Page> request = switch (page.name()) {
            case "code", "confirm" -> () -> code(page, person, move);
            case "welcome" -> () -> page.click("two-factor-start");
            case "choose" ->
                () -> page.submit(
                        "method", page.values("method").contains("email") && move.choice() % 4 == 1 ? "email" : "sms");
            case "add-phone" -> () -> page.submit("phone", number(page, person, move));
            case "add-email" -> () -> page.submit("email", keys.newMailbox());
            case "save-tokens" -> () -> page.submit("saved", "on");
            case "backup-tokens" -> () -> page.click("generate");
            case "nudge" -> () -> page.click("later");
            case "done" -> () -> page.click("done");
            case "remove", "disable" ->
                () -> move.choice() % 3 == 1 ? page.click("confirm", "logout-sessions", "on") : page.click("confirm");
            case "manage" ->
                () -> page.click(move.among(page.select(
                        "[name=remove], [name=method][value=sms], [name=disable], [name=tokens], [name=done]")));
            case "ways" -> () -> page.click(move.among(page.select("[name=authenticationExecution]")));
            default -> null;
        };
        return Optional.ofNullable(request);
    }

    private Optional<Supplier<Page>> keycloaks(Page page, Person person, Move move) {
        Supplier<Page> request = null;
        if (page.hasField("password-new")) {
            request = () -> {
                chosenPassword = Person.newPassword();
                return page.submit("password-new", chosenPassword, "password-confirm", chosenPassword);
            };
        } else if (page.has("#kc-reset-password-form")) {
            request = () -> page.submit("username", move.choice() % 8 == 0 ? "nobody" : person.user.username());
        } else if (page.hasField("totpSecret") && keys.app == null) {
            request = () -> addApp(page);
        } else if (page.hasField("otp") && keys.app != null) {
            request = () -> page.submit("otp", typeAppCode(Instant.now()));
        } else if (page.has("#kc-update-profile-form")) {
            request = () -> page.submit("email", keys.newMailbox());
        } else if (page.has("#linkAccount, [name=accept], [name=continue]")) {
            request = () -> page.click(
                    page.select("#linkAccount, [name=accept], [name=continue]").get(0));
        } else if (page.has("#kc-info-message a[href*=action-token]")) {
            request = () -> open(
                    page.browser(),
                    page.select("#kc-info-message a[href*=action-token]").get(0).absUrl("href"));
        } else if (page.hasField("authenticationExecution")) {
            request = () -> page.post("authenticationExecution", move.among(page.values("authenticationExecution")));
        } else if (page.text().matches("(?is).*(verify your email|receive an email shortly).*")
                && !keys.links().isEmpty()) {
            request = () -> open(page.browser(), keys.links().get(keys.links().size() - 1));
        }
        return Optional.ofNullable(request);
    }

    /** Somebody who is made to add a phone types the one that they have. */
    private String number(Page page, Person person, Move move) {
        boolean forced = !page.has("#two-factor-exits");
        return forced && move.choice() % 2 == 0 && !person.phones.isEmpty() ? person.phones.get(0) : keys.newPhone();
    }

    private Page code(Page page, Person person, Move move) {
        if (page.has("[name=resend][autofocus]")) {
            return page.click("resend");
        }
        String method = page.select("[name=code]").attr("data-method");
        if (page.text().contains("Enter the temporary pass")) {
            method = "pass";
        }
        Optional<String> code = switch (method) {
            case "pass" ->
                Optional.ofNullable(person.pass)
                        .filter(pass -> keys.passes.contains(person))
                        .map(pass -> {
                            oracles.get(person).shown(Secret.PASS);
                            return pass;
                        });
            case "" -> typeBackupToken(person);
            case "totp" ->
                Optional.ofNullable(keys.app).map(app -> {
                    world.letPass(APP_STEP);
                    return typeAppCode(world.now());
                });
            default -> keys.newestCode().map(this::typeSentCode);
        };
        if (code.isEmpty()) {
            return page.hasField("tryAnotherWay") ? page.tryAnotherWay() : page.reload();
        }
        return page.hasField("remember") && move.choice() % 3 == 1
                ? page.submit("code", code.get(), "remember", "on")
                : page.submit("code", code.get());
    }

    private String typeSentCode(Message message) {
        Secret secret = message instanceof Mail ? Secret.MAILBOX : Secret.PHONE;
        oracles.values().forEach(oracle -> oracle.codeShown(secret, message.to()));
        return message.code();
    }

    private Page addApp(Page page) {
        keys.app = Generator.ofKey(page.values("totpSecret").get(0).getBytes(StandardCharsets.UTF_8));
        return page.submit("totp", typeAppCode(Instant.now()), "userLabel", "App");
    }

    /** Keycloak's own pages go by the real clock. */
    private String typeAppCode(Instant time) {
        oracles.values().forEach(oracle -> oracle.shown(Secret.APP));
        return keys.app.at(time.getEpochSecond() / APP_STEP);
    }
}
