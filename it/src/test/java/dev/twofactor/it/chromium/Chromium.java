package dev.twofactor.it.chromium;

import dev.twofactor.it.http.Login;
import dev.twofactor.it.http.Markup;
import dev.twofactor.it.http.RelyingApp;
import dev.twofactor.it.http.Tokens;
import dev.twofactor.it.support.Pairs;
import dev.twofactor.it.support.Wait;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.virtualauthenticator.VirtualAuthenticator;

/** A headless Chromium and the page that it now shows. Whatever leaves a page waits for the next to load. */
public final class Chromium implements Markup, AutoCloseable {
    private static final String FIND_CLICKABLE = """
      const wanted = arguments[0].toLowerCase();
      const label = e => (e.innerText || e.value || e.ariaLabel || '').trim().toLowerCase();
      const all = [...document.querySelectorAll('a[href], button, input[type=submit], [role=button], [onclick], summary')]
        .filter(e => e.checkVisibility());
      return all.find(e => label(e) === wanted || e.name === arguments[0] || e.id === arguments[0])
        ?? all.find(e => label(e).includes(wanted));
      """;

    private final ChromeDriver driver = Drivers.take();
    private final Emulation emulation = new Emulation(driver);
    private final RelyingApp app;

    private Chromium(RelyingApp app) {
        this.app = app;
        emulation.reset();
    }

    /** Closing it hands the browser on to the next test. */
    public static Chromium borrow(RelyingApp app) {
        return new Chromium(app);
    }

    public ChromeDriver driver() {
        return driver;
    }

    @Override
    public Document document() {
        Document document = Jsoup.parse(driver.getPageSource(), url());
        document.select("template").remove();
        return document;
    }

    @Override
    public String url() {
        return driver.getCurrentUrl();
    }

    public Chromium open(String url) {
        driver.get(url);
        return this;
    }

    /** Starts an OIDC login, with the parameters of {@link RelyingApp#loginUrl}. */
    public Chromium start(String... parameters) {
        return open(app.loginUrl(parameters));
    }

    public Chromium login(Login user, String... parameters) {
        return start(parameters).submit("username", user.username(), "password", user.password());
    }

    /** Types into text fields; ticks the box or radio button that has the value. */
    public Chromium fill(String... namesAndValues) {
        Pairs.strings((Object[]) namesAndValues).forEach(this::fillField);
        return this;
    }

    private WebElement fillField(String name, String value) {
        List<WebElement> fields = driver.findElements(By.cssSelector("input[name='" + name + "']:not([type=hidden])"));
        for (WebElement field : fields) {
            if (!List.of("checkbox", "radio").contains(field.getDomProperty("type"))) {
                field.clear();
                field.sendKeys(value);
                return field;
            }
            if (fields.size() == 1 || value.equals(field.getDomProperty("value"))) {
                if (!field.isSelected()) {
                    field.sendKeys(Keys.SPACE);
                }
                return field;
            }
        }
        throw new AssertionError("No field " + name + " for '" + value + "' at " + this);
    }

    /** Fills in the fields and presses Enter in the last. */
    public Chromium submit(String... namesAndValues) {
        WebElement last = null;
        for (Map.Entry<String, String> field :
                Pairs.strings((Object[]) namesAndValues).entrySet()) {
            last = fillField(field.getKey(), field.getValue());
        }
        WebElement focused = last;
        return leave(() -> focused.sendKeys(Keys.ENTER));
    }

    /** Clicks the button or link with this text, name or id, and waits for the next page. */
    public Chromium click(String label) {
        return leave(clickable(label)::click);
    }

    /** For a click that stays on the page. */
    public WebElement clickable(String label) {
        if (driver.executeScript(FIND_CLICKABLE, label) instanceof WebElement element) {
            return element;
        }
        throw new AssertionError("No button or link " + label + " at " + this);
    }

    /** Picks an alternative, going through "Try another way" first if need be. */
    public Chromium choose(String label) {
        return (alternatives().isEmpty() ? click("try-another-way") : this).click(label);
    }

    /** Waits for an element to appear. */
    public WebElement element(String selector) {
        By by = By.cssSelector(selector);
        Wait.until(
                () -> selector + " at " + this,
                Wait.PATIENCE,
                () -> !driver.findElements(by).isEmpty());
        return driver.findElement(by);
    }

    public WebElement focused() {
        return driver.switchTo().activeElement();
    }

    /** Presses keys wherever the focus is. Wrap it in {@link #leave} if they submit a form. */
    public Chromium press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
        return this;
    }

    /** Does something that loads another page, and waits for that page. */
    public Chromium leave(Runnable action) {
        driver.executeScript("document.leftByTest = true");
        action.run();
        Wait.until(() -> "the next page after " + this, Wait.PATIENCE, this::hasNewPage);
        return this;
    }

    private boolean hasNewPage() {
        try {
            return Boolean.TRUE.equals(
                    driver.executeScript("return !document.leftByTest && document.readyState === 'complete'"));
        } catch (WebDriverException betweenPages) {
            return false;
        }
    }

    public Chromium reload() {
        driver.navigate().refresh();
        return this;
    }

    public Chromium back() {
        driver.navigate().back();
        return this;
    }

    /** Waits for the page of this {@link #name()}. */
    public Chromium expect(String name) {
        Wait.until(() -> "page " + name + " at " + this, Wait.PATIENCE, () -> name().equals(name));
        return this;
    }

    public boolean isSignedIn() {
        URI url = URI.create(url());
        return RelyingApp.isCallback(url) && Pairs.decode(url.getRawQuery()).containsKey("code");
    }

    /** Waits to be back at the app, and trades the code. */
    public Tokens tokens() {
        Wait.until(() -> "a sign-in at " + this, Wait.PATIENCE, this::isSignedIn);
        return app.exchange(url());
    }

    /** Viewport, colour scheme, JavaScript, cookies and security keys. */
    public Emulation emulate() {
        return emulation;
    }

    /** Plugs in a security key that verifies its user and is touched whenever asked. */
    public VirtualAuthenticator addSecurityKey() {
        return emulation.securityKey(options -> {});
    }

    /** Completes Keycloak's own registration page, which asks for the key's label in a prompt. */
    public Chromium registerSecurityKey(String label) {
        driver.executeScript("const label = arguments[0]; window.prompt = () => label", label);
        return click("registerWebAuthn");
    }

    /** Saves the whole page as {@code it/target/screenshots/NAME.png}. */
    public Path screenshot(String name) {
        return emulation.screenshot(name);
    }

    /** axe-core's WCAG 2.2 AA findings within the selector: {@code #two-factor-page}, or {@code html} for all. */
    public List<String> accessibilityViolations(String selector) {
        return Axe.violations(driver, selector);
    }

    public boolean scrollsSideways() {
        return Boolean.TRUE.equals(driver.executeScript(
                "return document.documentElement.scrollWidth > document.documentElement.clientWidth"));
    }

    @Override
    public void close() {
        driver.get("about:blank");
        emulation.unplugSecurityKeys();
        Drivers.giveBack(driver);
    }

    @Override
    public String toString() {
        return "page '%s' (%s)%n  text: %s".formatted(name(), url(), text());
    }
}
