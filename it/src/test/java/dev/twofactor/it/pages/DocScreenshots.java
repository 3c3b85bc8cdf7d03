package dev.twofactor.it.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.console.AdminPage;
import dev.twofactor.it.demo.Staff;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.support.Project;
import dev.twofactor.it.support.Unchecked;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.OutputType;

/** Draws the pictures in docs/images. {@code bin/screenshots} runs it. */
class DocScreenshots extends RealmTest {

    private static final Set<String> SHOWN = Set.of("code", "choose", "add-totp", "save-tokens", "manage");

    @Test
    void drawAdminPage() throws IOException {
        TestRealm acme =
                TestRealm.create(realm.server(), "acme").install().useTwilio().useYubico();
        Staff.addTo(acme);
        chromium().emulate().viewport(1100, 760);
        AdminPage.signIn(
                        chromium(),
                        acme.createUser("username", "manager").grantClientRoles("realm-management", "realm-admin"),
                        "")
                .shows("By method")
                .shows("Warning");
        Files.write(
                Project.ROOT.resolve("docs/images/admin.png"),
                chromium().driver().getScreenshotAs(OutputType.BYTES));
    }

    @Test
    void draw() {
        Tour.prepare(realm);
        List<String> drawn = new ArrayList<>();
        chromium().emulate().viewport(1280, 1400);

        new Tour(realm, chromium(), realm.createUser("username", "demo"), "+31612345678", name -> {
                    if (SHOWN.contains(name)) {
                        byte[] png = chromium().element("main").getScreenshotAs(OutputType.BYTES);
                        Path folder =
                                Project.TARGET.resolve("../../docs/images").normalize();
                        Unchecked.get(() ->
                                Files.write(Files.createDirectories(folder).resolve(name + ".png"), png));
                        drawn.add(name);
                    }
                })
                .run();

        assertThat(drawn).hasSameElementsAs(SHOWN);
    }
}
