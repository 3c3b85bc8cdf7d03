package dev.twofactor.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.chromium.Chromium;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.server.KeycloakProcess;
import dev.twofactor.it.server.KeycloakServer;
import dev.twofactor.it.server.Ports;
import dev.twofactor.it.support.WebServer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** On a server of its own, under a path prefix that only the proxy knows. */
@Isolated
@Tag("full")
class BehindProxyIT {
    @Test
    void anAdminOfMasterReachesAnyRealmOnceMasterIsInstalled() {
        int port = Ports.free();
        String front = "http://localhost:" + port + "/sso";
        try (KeycloakProcess server = KeycloakServer.named("proxied")
                        .option("hostname", front)
                        .start();
                WebServer proxy = new WebServer(port, exchange -> exchange.forward(server.url(), "/sso"))) {
            TestRealm realm = TestRealm.create(server, "acme").install();
            TestUser user = realm.createUser();
            String address = TestRealm.existing(server, "master")
                    .api()
                    .post("/install", "{}")
                    .ok()
                    .json()
                    .get("page")
                    .asText();
            assertThat(address).isEqualTo(proxy.url() + "/sso/realms/master/two-factor-admin/");

            try (Chromium chromium = Chromium.borrow(realm.app())) {
                AdminPage page = new AdminPage(chromium.open(front + "/realms/acme/two-factor-admin"))
                        .press("Sign in as an admin of master")
                        .givePassword(
                                new TestUser(realm, "", KeycloakServer.ADMIN_USER, KeycloakServer.ADMIN_PASSWORD, ""));
                page.press("Users")
                        .press(user.username())
                        .press("Unlock")
                        .shows("may try again")
                        .check("master")
                        .choose("realm", "master")
                        .shows("Who is protected");
            }
        }
    }
}
