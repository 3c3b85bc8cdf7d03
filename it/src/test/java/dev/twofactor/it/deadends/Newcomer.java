package dev.twofactor.it.deadends;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.standin.Mail;
import dev.twofactor.it.support.Randoms;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Somebody new, who does what each page says, with a mailbox, a phone and an app at hand. */
final class Newcomer {
    private static final int PATIENCE = 24;

    final String name = "n" + Randoms.from("abcdefghijklmnopqrstuvwxyz", 10);
    final String email = name + "@example.com";
    final String phone = Numbers.mobile();
    final List<String> pages = new ArrayList<>();

    private final TestRealm realm;
    private Generator app;
    private boolean opensLinksElsewhere;

    Newcomer(TestRealm realm) {
        this.realm = realm;
    }

    Newcomer openingLinksElsewhere() {
        opensLinksElsewhere = true;
        return this;
    }

    Page register() {
        Page form = realm.browser().start("prompt", "create");
        List<String> fields =
                new ArrayList<>(List.of("username", name, "email", email, "firstName", "A", "lastName", "B"));
        if (form.hasField("password")) {
            fields.addAll(List.of("password", TestUser.PASSWORD, "password-confirm", TestUser.PASSWORD));
        }
        return form.submit(fields.toArray(String[]::new));
    }

    Page openLink(Browser browser) {
        return browser.get(realm.mail().next(email, Mail::hasLink).link());
    }

    /** Fails on a page with no way on. */
    Page reachApp(Page first) {
        Page page = first;
        while (!page.isSignedIn()) {
            pages.add(page.name());
            assertThat(pages).as("%s", page).hasSizeLessThan(PATIENCE);
            page = next(page);
        }
        return page;
    }

    private Page next(Page page) {
        return switch (page.name()) {
            case "welcome" -> page.click("two-factor-start");
            case "choose" -> page.submit("method", "sms");
            case "add-phone" -> page.submit("phone", phone);
            case "code", "confirm" -> code(PhoneUser.sent(page));
            case "save-tokens" -> page.submit("saved", "on");
            case "backup-tokens" -> page.click("generate");
            case "done" -> page.click("done");
            case "stop" -> {
                assertThat(page.text()).as("after %s", pages).contains("If you know your password");
                yield page.click("two-factor-restart");
            }
            default -> keycloaks(page);
        };
    }

    private Page keycloaks(Page page) {
        if (page.has("#kc-form-login")) {
            return page.submit("username", name, "password", TestUser.PASSWORD);
        } else if (page.hasField("password-new")) {
            return page.submit("password-new", TestUser.PASSWORD, "password-confirm", TestUser.PASSWORD);
        } else if (page.hasField("totpSecret")) {
            app = Generator.ofKey(page.values("totpSecret").get(0).getBytes(StandardCharsets.UTF_8));
            return page.submit("totp", app.code(), "userLabel", "App");
        } else if (page.hasField("firstName")) {
            return page.submit("firstName", "A", "lastName", "B");
        } else if (page.name().equals("login-login-verify-email")) {
            return openLink(opensLinksElsewhere ? realm.browser() : page.browser());
        } else if (page.has("#kc-info-message a[href*=action-token]")) {
            return page.click(
                    page.select("#kc-info-message a[href*=action-token]").get(0));
        }
        assertThat(page.name()).as("%s after %s", page, pages).isEqualTo("login-info");
        return realm.browser().start();
    }

    private Page code(Page page) {
        return page.submit(
                "code",
                switch (page.select("[name=code]").attr("data-method")) {
                    case "sms" -> realm.texts().nextCode(phone);
                    case "totp" -> app.code(1);
                    default ->
                        realm.mail()
                                .next(email, mail -> mail.hasCode() && !mail.hasLink())
                                .code();
                });
    }
}
