package dev.twofactor.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.chromium.Chromium;
import dev.twofactor.it.http.Login;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Wait;
import java.util.List;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** The admin page in a Chromium. Its views draw themselves, so everything here waits. */
public record AdminPage(Chromium chromium) {
    public static String address(TestRealm realm) {
        return realm.url() + "/two-factor-admin/";
    }

    public static AdminPage signIn(Chromium chromium, TestUser admin, String view) {
        return new AdminPage(chromium)
                .signInAt(address(admin.realm()) + view, admin)
                .shows("Sign out");
    }

    AdminPage signInAt(String url, Login admin) {
        chromium.open(url).element("#username, main.alone button");
        // It asks whose admin this is while another class has master installed.
        if (!chromium.has("#username")) {
            chromium.element("main.alone button").click();
        }
        return givePassword(admin);
    }

    AdminPage givePassword(Login admin) {
        chromium.element("#username");
        chromium.submit("username", admin.username(), "password", admin.password());
        return this;
    }

    public AdminPage shows(String text) {
        Wait.until(
                () -> text + " at " + chromium,
                Wait.PATIENCE,
                () -> chromium.text().contains(text));
        return this;
    }

    /** The button or link with just this text, in the open dialog if there is one. */
    AdminPage press(String label) {
        String script =
                "return [...(document.querySelector('dialog') ?? document).querySelectorAll('button, a, summary')].find(e => e.textContent.trim() === arguments[0])";
        Wait.until(
                () -> label + " at " + chromium,
                Wait.PATIENCE,
                () -> chromium.driver().executeScript(script, label) != null);
        ((WebElement) chromium.driver().executeScript(script, label)).sendKeys(Keys.ENTER);
        return this;
    }

    AdminPage type(String id, String text) {
        chromium.element("#" + id).sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE, text);
        return this;
    }

    AdminPage tick(String id) {
        chromium.element("#" + id).sendKeys(Keys.SPACE);
        return this;
    }

    AdminPage choose(String id, String value) {
        chromium.element("#" + id + " option[value='" + value + "']").click();
        return this;
    }

    String value(String id) {
        return chromium.element("#" + id).getDomProperty("value");
    }

    /** On a desktop in light, and on a phone in dark. */
    AdminPage check(String name) {
        Wait.until("the view to load", () -> !chromium.has("[aria-busy]"));
        for (boolean phone : List.of(true, false)) {
            chromium.emulate().dark(phone).viewport(phone ? 360 : 1280, 900);
            chromium.screenshot("admin-" + name + (phone ? "-phone" : ""));
            assertThat(chromium.accessibilityViolations("html")).as(name).isEmpty();
            assertThat(chromium.scrollsSideways()).as(name).isFalse();
        }
        return this;
    }
}
