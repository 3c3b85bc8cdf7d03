package dev.twofactor.it.code;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.http.Tokens;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.standin.Mail;
import dev.twofactor.it.standin.StandIns;
import dev.twofactor.it.standin.Webhook;
import dev.twofactor.it.support.Json;
import java.util.List;

/** What must hold in a realm that came from an example. */
final class Protected {
    private Protected() {}

    static void check(TestRealm realm, Webhook gateway) {
        realm.login(realm.createUser()).expect("welcome");
        TestUser user = realm.createUser();
        String phone = realm.addPhone(user, "sms");
        Tokens tokens = realm.login(user)
                .submit("code", gateway.requests().next(phone).code())
                .tokens();
        assertThat(tokens.amr()).contains("sms", "mfa");
        assertThat(tokens.twoFactor().path("verified").asBoolean()).isTrue();

        Browser browser = realm.browser();
        browser.start().click("Forgot Password?").submit("username", user.username());
        Page asked = PhoneUser.sent(
                browser.get(realm.mail().next(user.email(), Mail::hasLink).link())
                        .expect("code"));
        asked.submit("code", gateway.requests().next(phone).code())
                .submit("password-new", "Another one 1", "password-confirm", "Another one 1")
                .expectSignedIn();
        assertThat(findings(realm, "error")).isEmpty();
    }

    static List<String> findings(TestRealm realm, String severity) {
        return Json.list(realm.api().get("/doctor").ok().json().get("findings")).stream()
                .filter(finding -> finding.get("severity").asText().equals(severity))
                .map(finding -> finding.get("id").asText() + ": "
                        + finding.get("message").asText() + " "
                        + finding.get("fix").asText())
                .toList();
    }

    static JsonNode smtp() {
        return Json.of("host", "localhost", "port", "" + StandIns.smtp().port(), "from", "id@example.com");
    }
}
