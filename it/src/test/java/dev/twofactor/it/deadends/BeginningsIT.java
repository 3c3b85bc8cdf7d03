package dev.twofactor.it.deadends;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Browser;
import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.OutsideProvider;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every way that an account begins, against every {@code email-method} and pending action. */
class BeginningsIT extends RealmTest {
    private static final List<String> ACTIONS = List.of(
            "two-factor-setup",
            "two-factor-add-sms",
            "two-factor-add-email",
            "two-factor-backup-tokens",
            "CONFIGURE_TOTP");

    private OutsideProvider provider;
    private Newcomer person;

    enum Beginning {
        ADMIN,
        TEMPORARY_PASSWORD,
        INVITATION,
        REGISTRATION,
        REGISTRATION_WITH_LINK_ELSEWHERE,
        PROVIDER,
        AUTOMATIC_LINK
    }

    @BeforeAll
    void prepare() {
        realm.update("registrationAllowed", true, "verifyEmail", true);
        provider = OutsideProvider.of(realm);
        realm.flows()
                .create("auto")
                .add("idp-create-user-if-unique", "ALTERNATIVE")
                .add("idp-auto-link", "ALTERNATIVE");
        provider.bind("auto", "");
        realm.install().useTwilio().settings("resend-cooldown", 0, "notify", false, "send-limit-new-numbers", 0);
    }

    @BeforeEach
    void reset() {
        person = new Newcomer(realm);
        realm.settings("email-method", "automatic", "require-for-all", false);
        makeDefault("");
    }

    static Stream<Arguments> all() {
        return Stream.of(Beginning.values())
                .flatMap(beginning -> Stream.of("off", "enrol", "automatic")
                        .flatMap(mode -> Stream.concat(Stream.of(""), ACTIONS.stream())
                                .filter(action -> !(mode.equals("off") && action.endsWith("email")))
                                .map(action -> Arguments.of(beginning, mode, action))));
    }

    @Tag("full")
    @ParameterizedTest
    @MethodSource("all")
    void everyNewcomerReachesTheApp(Beginning beginning, String emailMethod, String action) {
        realm.settings("email-method", emailMethod, "require-for-all", action.isEmpty());

        Page done = person.reachApp(begin(beginning, action));

        boolean hasNoDevice = action.endsWith("tokens") && !emailMethod.equals("automatic");
        assertThat(done.tokens().twoFactor().path("verified").asBoolean())
                .as("after %s", person.pages)
                .isEqualTo(!hasNoDevice);
    }

    @ParameterizedTest
    @EnumSource(Beginning.class)
    void automaticEmailLetsEveryNewcomerThroughTheWizard(Beginning beginning) {
        person.reachApp(begin(beginning, "two-factor-setup"));

        assertThat(person.pages).doesNotContain("stop");
        assertThat(realm.status(realm.findUser(person.name, TestUser.PASSWORD)).findValuesAsText("method"))
                .contains("sms");
    }

    @Test
    void oneMailIsEnoughToRegister() {
        realm.settings("require-for-all", true);

        Page done = person.reachApp(person.register());

        assertThat(realm.mail().count(person.email)).isOne();
        assertThat(done.tokens().amr()).containsExactly("pwd", "otp", "mfa");
    }

    @Test
    void adminsLinkAddsNoPhoneToAnAccountThatHasAPasswordUntilThatIsShown() {
        TestUser user = create();
        user.admin()
                .put("/execute-actions-email", List.of("two-factor-add-sms"))
                .ok();

        person.reachApp(person.openLink(realm.browser()));

        assertThat(person.pages)
                .containsSubsequence("login-login", "code", "add-phone")
                .containsOnlyOnce("add-phone");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void adminsLinkAddsAPhoneToAPasswordlessAccountOnlyIfItHasNoOtherWayIn(boolean linked) {
        TestUser user = create("credentials", List.of());
        if (linked) {
            provider.link(user);
        }
        user.admin()
                .put("/execute-actions-email", List.of("two-factor-add-sms"))
                .ok();

        Page page = person.openLink(realm.browser()).click("proceed");

        assertThat(page.name()).isEqualTo(linked ? "login-info" : "add-phone");
    }

    @ParameterizedTest
    @CsvSource({"true, false", "true, true", "false, false"})
    void signUpThatWasLeftBeforeItsPasswordIsResumedByAReset(boolean verified, boolean stockFlows) {
        TestUser user =
                create("credentials", List.of(), "emailVerified", verified).require("UPDATE_PASSWORD");
        if (stockFlows) {
            realm.flows().bindStock();
        }
        try {
            Browser browser = realm.browser()
                    .start()
                    .click("Forgot Password?")
                    .submit("username", person.name)
                    .browser();

            Page done = person.reachApp(person.openLink(browser));

            assertThat(person.pages).containsSubsequence("login-login-update-password", "login-login", "code");
            assertThat(done.tokens().amr()).containsExactly("pwd", "otp", "mfa");
            assertThat(user.sessions()).hasSize(1);
        } finally {
            realm.flows().bindInstalled();
        }
    }

    @Test
    void automaticLinkTakesAMailedCodeAtTheGateToo() {
        provider.bind("auto", "");
        try {
            assertThat(person.reachApp(begin(Beginning.AUTOMATIC_LINK, ""))
                            .tokens()
                            .amr())
                    .containsExactly("otp", "mfa");
            assertThat(person.pages).containsExactly("code");
        } finally {
            realm.install();
        }
    }

    private Page begin(Beginning beginning, String action) {
        makeDefault(action);
        String[] pending = action.isEmpty() ? new String[0] : new String[] {action};
        return switch (beginning) {
            case ADMIN -> realm.login(create().require(pending));
            case TEMPORARY_PASSWORD ->
                realm.login(create("emailVerified", false).require(with("UPDATE_PASSWORD", pending)));
            case INVITATION -> {
                makeDefault("");
                create("emailVerified", false, "credentials", List.of())
                        .admin()
                        .put("/execute-actions-email", List.of(with("UPDATE_PASSWORD", pending)))
                        .ok();
                yield person.openLink(realm.browser());
            }
            case REGISTRATION -> person.register();
            case REGISTRATION_WITH_LINK_ELSEWHERE ->
                person.openingLinksElsewhere().register();
            case PROVIDER -> provider.signIn(realm.browser(), provider.outside().createUser("username", person.name));
            case AUTOMATIC_LINK -> provider.signIn(realm.browser(), provider.twinOf(create().require(pending)));
        };
    }

    private TestUser create(Object... fields) {
        return realm.createUser(Stream.concat(Stream.of("username", person.name), Stream.of(fields))
                .toArray());
    }

    private void makeDefault(String chosen) {
        ACTIONS.forEach(action -> realm.flows().updateRequiredAction(action, "defaultAction", action.equals(chosen)));
    }

    private static String[] with(String first, String[] rest) {
        return Stream.concat(Stream.of(first), Stream.of(rest)).toArray(String[]::new);
    }
}
