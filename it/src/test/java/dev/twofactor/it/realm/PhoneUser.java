package dev.twofactor.it.realm;

import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Login;
import dev.twofactor.it.http.Page;

/** A user who gets codes by text message, in a realm that uses the Twilio stand-in. */
public record PhoneUser(TestUser user, String phone) implements Login {
    public static PhoneUser in(TestRealm realm) {
        return enrol(realm.createUser());
    }

    public static PhoneUser enrol(TestUser user) {
        return new PhoneUser(user, user.realm().addPhone(user, "sms"));
    }

    @Override
    public String username() {
        return user.username();
    }

    @Override
    public String password() {
        return user.password();
    }

    /** Adds a new number in the wizard, from its first page to the app. */
    public static Page throughWizard(TestUser user, Page welcome) {
        String phone = Numbers.mobile();
        Page page = welcome.expect("welcome").click("two-factor-start");
        page = page.name().equals("choose") ? page.submit("method", "sms") : page;
        page = page.submit("phone", phone).submit("code", user.realm().texts().nextCode(phone));
        page = page.name().equals("save-tokens") ? page.submit("saved", "on") : page;
        return page.expect("done").click("done");
    }

    /** Presses "Send a code" where a page waits for that, as it does after a mailed link. */
    public static Page sent(Page asked) {
        return asked.has("[name=resend][autofocus]") ? asked.click("resend") : asked;
    }

    /** Fails unless the page asks for a code, and types the one in the next text. */
    public Page answer(Page asked) {
        return sent(asked.expect("code")).submit("code", nextCode());
    }

    /** The same, with the box ticked. */
    public Page answerAndRemember(Page asked) {
        return sent(asked.expect("code")).submit("code", nextCode(), "remember", "on");
    }

    /** With both factors, in a new browser. */
    public Page signIn(String... parameters) {
        return answer(user.realm().login(this, parameters)).expectSignedIn();
    }

    /** A browser that is remembered and has no session. */
    public Browser rememberedBrowser() {
        Browser browser =
                answerAndRemember(user.realm().login(this)).expectSignedIn().browser();
        browser.cookies()
                .startingWith("KEYCLOAK_")
                .forEach(cookie -> browser.cookies().remove(cookie.name()));
        browser.cookies().endSession();
        return browser;
    }

    public String nextCode() {
        return user.realm().texts().nextCode(phone);
    }

    public int textsSent() {
        return user.realm().texts().count(phone);
    }

    /** The id of the default device. */
    public String deviceId() {
        return user.realm().status(user).at("/devices/0/id").asText();
    }
}
