package dev.twofactor.it.languages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.server.KeycloakProcess;
import dev.twofactor.it.standin.Mail;
import dev.twofactor.it.standin.Twiml;
import dev.twofactor.it.support.Http;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The realm's localization overrides, and a child theme. */
class RewordingIT extends RealmTest {
    @BeforeAll
    void prepare() {
        Language.offerAll(realm, "th", "lt")
                .update("defaultLocale", "sv")
                .install()
                .useTwilio();
    }

    @Test
    void anAdminRewordsPagesTextsAndMailInOneLanguage() {
        override("fr", "twoFactorTitle", "C''est bien vous ?", "twoFactorSmsText", "{1} : le code d'accès est {0}");
        override("fr", "twoFactorCodeMailSubject", "Bienvenue chez {0}");
        TestUser user = realm.createUser();
        String phone = realm.addPhone(user, "sms");
        realm.addDevice(user, "method", "email");

        Page page = realm.login(user, "ui_locales", "fr");
        page.click("Courriel");

        assertThat(page.title()).isEqualTo("C'est bien vous ?");
        assertThat(realm.texts().next(phone).body())
                .matches("Example Corp : le code d'accès est (\\d{6})\n\n@\\S+ #\\1");
        assertThat(realm.mail().next(user.email(), Mail::hasCode).subject()).isEqualTo("Bienvenue chez Example Corp");
        assertThat(realm.login(user, "ui_locales", "it").title()).isEqualTo("Autenticazione a due fattori");
    }

    @Test
    void anAdminRewordsTheAccountConsolesLabels() {
        override("nl", "two-factor-sms-display-name", "Berichtje");

        assertThat(Http.get("%s/resources/%s/account/nl"
                                .formatted(realm.server().url(), realm.name()))
                        .list())
                .filteredOn(label -> label.get("key").asText().equals("two-factor-sms-display-name"))
                .extracting(label -> label.get("value").asText())
                .containsExactly("Berichtje");
    }

    @Test
    void aRealmsOwnWordsGetTheirLanguagesVoice() {
        override("ja", "twoFactorCallCodeIntro", "確認コードは");

        Twiml call = callIn("ja");

        assertThat(call.spoken()).contains("確認コードは");
        assertThat(call.attributes("Say", "language")).containsOnly("ja-JP");
    }

    @Test
    void withNoVoiceForThemBothWordsAndVoiceAreEnglish() {
        override("th", "twoFactorCallCodeIntro", "รหัสของคุณคือ");

        Twiml call = callIn("th");

        assertThat(call.spoken()).contains("Your code is:");
        assertThat(call.attributes("Say", "language")).containsOnly("en-US");
    }

    /** Keycloak 26.4 falls back to English, and later versions to the realm's default language. */
    @Test
    void theVoiceFollowsTheWordsThatKeycloakFellBackTo() {
        override("sv", "twoFactorCallCodeIntro", "Koden lyder:");

        Twiml call = callIn("lt");

        assertThat(call.attributes("Say", "language"))
                .containsOnly(call.spoken().contains("Koden lyder:") ? "sv-SE" : "en-US");
    }

    @Test
    void aChildThemeReplacesOnePageAndInheritsTheRest() throws IOException {
        copy(
                Project.ROOT.resolve("examples/theme"),
                ((KeycloakProcess) realm.server()).themes().resolve("example"));
        realm.createClient("themed", "attributes", Map.of("login_theme", "example"));
        TestUser user = realm.createUser();
        String phone = realm.addPhone(user, "sms");

        Page page = realm.login(user, "client", "themed", "ui_locales", "en", "kc_action", "two-factor-manage");

        assertThat(page.text("#help-desk")).startsWith("Lost your phone?");
        assertThat(page.text("#kc-login")).isEqualTo("Let me in");
        assertThat(page.submit("code", realm.texts().nextCode(phone)).name()).isEqualTo("manage");
    }

    private Twiml callIn(String tag) {
        TestUser user = realm.createUser();
        String phone = realm.addPhone(user, "call");
        realm.login(user, "ui_locales", tag).expect("code");
        return realm.calls().next(phone).pressKey();
    }

    private void override(String tag, Object... keysAndTexts) {
        realm.admin().post("/localization/" + tag, Json.of(keysAndTexts)).ok();
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path target = to.resolve(from.relativize(file));
                Files.createDirectories(target.getParent());
                Files.copy(file, target, StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }
}
