package dev.twofactor.it.languages;

import static dev.twofactor.it.languages.Language.SITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.standin.Call;
import dev.twofactor.it.standin.Mail;
import dev.twofactor.it.standin.Text;
import dev.twofactor.it.standin.Twiml;
import dev.twofactor.it.support.Http;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class LanguagesIT extends RealmTest {
    private static final String ALL = "dev.twofactor.it.languages.Language#ALL";

    @BeforeAll
    void prepare() {
        Language.offerAll(realm, "th", "zh-Hans", "zh-Hant")
                .install()
                .useTwilio()
                .settings("remember-age", 30 * 86_400);
    }

    @ParameterizedTest
    @FieldSource(ALL)
    void aUserReadsHearsAndIsMailedTheirLanguage(Language language) {
        TestUser user = realm.createUser();
        String mobile = realm.addPhone(user, "sms");
        String landline = realm.addPhone(user, "call");
        realm.addDevice(user, "method", "email");

        Page page = realm.login(user, "ui_locales", language.tag());
        assertThat(page.title()).isEqualTo(language.say("twoFactorTitle"));
        checkText(realm.texts().next(mobile), language);

        page = page.click("device");
        checkCall(realm.calls().next(landline), language);

        page = page.click(language.say("two-factor-email-display-name"));
        Mail mail = realm.mail().next(user.email(), Mail::hasCode);
        checkMail(mail, language);
        assertThat(page.submit("code", mail.code()).isSignedIn()).isTrue();
    }

    private void checkText(Text text, Language language) {
        String host = URI.create(realm.url()).getHost();
        assertThat(text.body())
                .isEqualTo(language.say("twoFactorSmsText", text.code(), SITE) + "\n\n@" + host + " #" + text.code());
    }

    private static void checkCall(Call call, Language language) {
        assertThat(call.greeting().spoken())
                .contains(language.say("twoFactorCallGreeting", SITE), language.say("twoFactorCallPressKey"));
        Twiml answer = call.pressKey();
        assertThat(answer.spoken())
                .contains(language.say("twoFactorCallCodeIntro"), language.say("twoFactorCallGoodbye"))
                .doesNotContainPattern("\\d\\d|\\d\\.|\\d,\\d");
        assertThat(answer.codes()).hasSize(2);
        assertThat(List.of(call.greeting(), answer))
                .allSatisfy(
                        twiml -> assertThat(twiml.attributes("Say", "language")).containsOnly(language.voice()));
    }

    private static void checkMail(Mail mail, Language language) {
        assertThat(mail.subject()).isEqualTo(language.say("twoFactorCodeMailSubject", SITE));
        assertThat(List.of(mail.text(), Jsoup.parse(mail.html()).wholeText()))
                .allSatisfy(body -> assertThat(body)
                        .contains(language.say("twoFactorCodeMailIntro", SITE))
                        .doesNotContain("twoFactor"));
        assertThat(Jsoup.parse(mail.html()).select("html").attr("dir"))
                .isEqualTo(language.isRightToLeft() ? "rtl" : "ltr");
    }

    @ParameterizedTest
    @FieldSource(ALL)
    void theAccountConsoleGetsItsLabels(Language language) {
        String url = "%s/resources/%s/account/%s".formatted(realm.server().url(), realm.name(), language);

        Map<String, String> labels = Http.get(url).list().stream()
                .collect(Collectors.toMap(
                        label -> label.get("key").asText(),
                        label -> label.get("value").asText()));

        assertThat(List.of("two-factor-call-display-name", "two-factor-backup-help-text"))
                .allSatisfy(key -> assertThat(labels.get(key)).isEqualTo(language.say(key)));
    }

    @ParameterizedTest
    @CsvSource({
        "pl, przez 30 dni",
        "ar, لمدة 30 يومًا",
        "de-CH, 30 Tage lang",
        "ru, 30 дней",
        "ro, 30 de zile",
        "zh-Hans, 30 天",
        "zh-Hant, 30 天",
        "th, for 30 days"
    })
    void anAgeReadsNaturally(String tag, String phrase) {
        TestUser user = realm.createUser();
        user.addTotp();

        assertThat(realm.login(user, "ui_locales", tag).text(".two-factor-check"))
                .contains(phrase);
    }

    @ParameterizedTest
    @CsvSource({"en, 3 minutes", "pl, 3 minuty", "ar, 3 دقائق"})
    void aWaitReadsNaturally(String tag, String phrase) {
        realm.settings("throttle-factor", 180);
        TestUser user = realm.createUser();
        user.addTotp();

        Page page = realm.login(user, "ui_locales", tag).submit("code", "1");

        assertThat(page.text("#input-error-code")).contains(phrase);
    }

    @Test
    void aNoticeIsInTheLanguageOfTheUsersProfileWhenAnAdminActs() {
        TestUser user = realm.createUser("attributes", Map.of("locale", List.of("he")));

        realm.addPhone(user, "sms");

        Mail notice = realm.mail().next(user.email());
        assertThat(notice.subject()).isEqualTo(Language.of("he").say("twoFactorNoticeAddedSubject", SITE));
        // Beside Hebrew words, a masked number's groups would swap places.
        assertThat(notice.text()).containsPattern("(?m)^\\+\\d");
    }

    @Test
    void aNoticeIsInTheLanguageOfTheLoginWhenTheUserActs() {
        TestUser user = realm.createUser();

        Page page = realm.login(user, "ui_locales", "fi", "kc_action", "two-factor-add-email");
        page.submit("code", realm.mail().nextCode(user.email())).expectSignedIn();

        assertThat(realm.mail().next(user.email()).subject())
                .isEqualTo(Language.of("fi").say("twoFactorNoticeAddedSubject", SITE));
    }
}
