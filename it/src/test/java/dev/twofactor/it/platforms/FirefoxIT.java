package dev.twofactor.it.platforms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.console.AdminPage;
import dev.twofactor.it.http.RelyingApp;
import dev.twofactor.it.http.Tokens;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.server.Ports;
import dev.twofactor.it.support.Project;
import dev.twofactor.it.support.Wait;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;

@Tag("full")
class FirefoxIT extends RealmTest {
    private FirefoxDriver firefox;

    @BeforeAll
    void start() {
        realm.install().useTwilio().settings("resend-cooldown", 0);
        String driver = System.getenv()
                .getOrDefault(
                        "GECKODRIVER",
                        System.getProperty("user.home") + "/.cache/keycloak-two-factor/gecko/bin/geckodriver");
        // Whatever is not for localhost goes to a port where nothing listens.
        FirefoxOptions options = new FirefoxOptions()
                .setBinary("/usr/bin/firefox-esr")
                .addArguments("--headless")
                .addPreference("network.proxy.type", 1)
                .addPreference("network.proxy.failover_direct", false);
        Stream.of("http", "ssl")
                .forEach(scheme -> options.addPreference("network.proxy." + scheme, "127.0.0.1")
                        .addPreference("network.proxy." + scheme + "_port", Ports.free()));
        firefox = new FirefoxDriver(
                new GeckoDriverService.Builder()
                        .usingDriverExecutable(new File(driver))
                        .build(),
                options);
        firefox.manage().timeouts().implicitlyWait(Wait.PATIENCE);
    }

    @AfterAll
    void stop() {
        firefox.quit();
    }

    @Test
    void theWizardALoginAndTheAdminPageWork() throws IOException {
        TestUser user = realm.createUser().grantClientRoles("realm-management", "view-users");
        String phone = Numbers.mobile();
        givePassword(user, "kc_action", "two-factor-setup");
        find("#two-factor-start").click();
        find("[name=method][value=sms]").click();
        find("#phone").sendKeys(phone, Keys.ENTER);
        find("#code").sendKeys(realm.texts().nextCode(phone), Keys.ENTER);
        find("#saved").click();
        Files.write(
                Files.createDirectories(Project.TARGET.resolve("screenshots")).resolve("firefox.png"),
                firefox.getScreenshotAs(OutputType.BYTES));
        find("#saved").sendKeys(Keys.ENTER);
        find("[name=done]").click();
        assertThat(tokens().amr()).contains("sms");
        user.signOut();
        Wait.seconds(1.1);

        givePassword(user);
        find("#code").sendKeys(realm.texts().nextCode(phone), Keys.ENTER);

        assertThat(tokens().amr()).containsExactly("pwd", "sms", "mfa");
        firefox.get(AdminPage.address(realm));
        Wait.until("the overview", () -> {
            firefox.executeScript("document.querySelector('main.alone button')?.click()");
            return String.valueOf(firefox.getPageSource()).contains("By method");
        });
    }

    private void givePassword(TestUser user, String... parameters) {
        firefox.get(realm.app().loginUrl(parameters));
        find("#username").sendKeys(user.username());
        find("#password").sendKeys(user.password(), Keys.ENTER);
    }

    private WebElement find(String selector) {
        return firefox.findElement(By.cssSelector(selector));
    }

    private Tokens tokens() {
        Wait.until("the app", () -> RelyingApp.isCallback(URI.create(firefox.getCurrentUrl())));
        return realm.app().exchange(firefox.getCurrentUrl());
    }
}
