package dev.twofactor.it.realm;

import dev.twofactor.it.chromium.Chromium;
import dev.twofactor.it.server.KeycloakServer;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * A test class with a realm of its own on the shared server. Prepare the realm in a {@code @BeforeAll} method, which
 * need not be static, and give each test its own user.
 */
@ExtendWith(RealmExtension.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class RealmTest {
    protected TestRealm realm;

    private Chromium chromium;

    protected KeycloakServer server() {
        return KeycloakServer.shared();
    }

    /** This test's Chromium, with no cookies when first asked for. */
    protected final Chromium chromium() {
        if (chromium == null) {
            chromium = Chromium.borrow(realm.app());
        }
        return chromium;
    }

    final void returnChromium(String failedTest) {
        try (Chromium borrowed = chromium) {
            chromium = null;
            if (borrowed != null && failedTest != null) {
                borrowed.screenshot("failed-" + failedTest);
            }
        }
    }
}
