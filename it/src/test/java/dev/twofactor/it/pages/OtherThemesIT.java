package dev.twofactor.it.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.chromium.Chromium;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.server.Commands;
import dev.twofactor.it.server.KeycloakProcess;
import dev.twofactor.it.support.Project;
import dev.twofactor.it.support.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Themes whose authors have never heard of us. */
class OtherThemesIT extends RealmTest {

    @BeforeAll
    void prepare() {
        realm.install().useTwilio().settings("throttle-factor", 0, "resend-cooldown", 0);
    }

    @Test
    void underAChildOfBaseButtonsAndErrorsLookLikeIt() throws IOException {
        Path theme = Files.createDirectories(themes().resolve("bare/login/resources"))
                .getParent();
        Files.writeString(theme.resolve("theme.properties"), "parent=base\nstyles=reset.css\n");
        Files.writeString(
                theme.resolve("resources/reset.css"),
                "body { max-width: 26rem; margin: auto; font-family: sans-serif } button, input { border: 0; background: none }");
        realm.update("loginTheme", "bare");

        chromium().login(PhoneUser.in(realm)).submit("code", "0").screenshot("theme-base");

        assertThat(background("#kc-login")).isEqualTo("rgb(0, 102, 204)");
        assertThat(background("#input-error-code")).startsWith("rgba(201, 25, 11");
        assertThat(chromium().accessibilityViolations("#two-factor-page")).isEmpty();
    }

    @Test
    @Tag("full")
    void underKeycloakifyOurPagesAreBrandedAndOneIsRedoneInReact() throws IOException {
        buildExample();
        realm.update("loginTheme", "example-react");
        TestUser user = realm.createUser();
        String phone = Numbers.mobile();
        Chromium page = chromium();
        page.addSecurityKey();
        givePassword(user, "kc_action", "two-factor-setup").expect("welcome");
        assertThat(background("#two-factor-start")).isEqualTo("rgb(106, 53, 176)");
        page.click("two-factor-start").expect("choose").screenshot("theme-keycloakify-choose");
        page.click("Text message")
                .expect("add-phone")
                .submit("phone", "12")
                .expect("add-phone")
                .screenshot("theme-keycloakify-error");
        assertThat(page.element("body").getText())
                .contains("Get codes by text message", "country code")
                .doesNotContain("goes-here");
        page.submit("phone", phone)
                .expect("confirm")
                .submit("code", realm.texts().nextCode(phone))
                .expect("save-tokens");
        Wait.until("our scripts", () -> page.element(".two-factor-scripted").isDisplayed());
        page.fill("saved", "on").click("Continue").expect("done").click("done").tokens();

        page.emulate().clearCookies();
        givePassword(user, "kc_action", "two-factor-manage").element("#react-code");
        page.submit("code", "0").element("#react-code");
        page.screenshot("theme-keycloakify-react");
        assertThat(page.text()).contains("We sent a text message with a code to +31", "That code is not right");
        page.submit("code", realm.texts().nextCode(phone))
                .expect("manage")
                .clickable("Add a device")
                .click();
        page.click("Security key").expect("add-webauthn");
        Wait.until(
                "its script",
                () -> Boolean.TRUE.equals(
                        page.driver()
                                .executeScript(
                                        "return performance.getEntriesByType('resource').some(file => file.name.includes('/webauthn.js'))")));
        assertThat(page.click("registerWebAuthn")
                        .expect("manage")
                        .click("done")
                        .tokens()
                        .amr())
                .contains("mfa");
    }

    private Chromium givePassword(TestUser user, String... parameters) {
        chromium().start(parameters).element("#username");
        return chromium().submit("username", user.username(), "password", user.password());
    }

    private void buildExample() throws IOException {
        Path folder = Project.TARGET.resolve("keycloakify");
        Commands.output(List.of(
                "cp", "-rT", Project.ROOT.resolve("examples/keycloakify").toString(), folder.toString()));
        // Keycloakify puts npm's CA file into an environment variable, where a system's whole bundle does not fit.
        Commands.output(new ProcessBuilder(
                        "bash",
                        "-c",
                        "npm ci --no-audit --no-fund && npm_config_cafile=/dev/null KEYCLOAKIFY_USE_DEFAULT_MAVEN_REPO=true npm run build && \"$0\" xf dist_keycloak/example-react.jar theme && cp -r theme/example-react \"$1\"",
                        Commands.jdk("jar"),
                        themes().toString())
                .directory(folder.toFile()));
    }

    private String background(String selector) {
        Wait.until(
                "the style sheet",
                () -> Boolean.TRUE.equals(chromium()
                        .driver()
                        .executeScript("return !!document.querySelector('link[href*=\"two-factor.css\"]').sheet")));
        return (String) chromium()
                .driver()
                .executeScript(
                        "return getComputedStyle(document.querySelector(arguments[0])).backgroundColor", selector);
    }

    private Path themes() {
        return ((KeycloakProcess) realm.server()).themes();
    }
}
