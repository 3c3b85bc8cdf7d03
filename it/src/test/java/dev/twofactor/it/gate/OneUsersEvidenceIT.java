package dev.twofactor.it.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Passkey;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.server.KeycloakServer;
import dev.twofactor.it.server.ProbedServer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** A step swaps the user of a login midway. What the first user showed counts for nothing after that. */
@ResourceLock(ProbedServer.LOCK)
@ParameterizedClass(name = "gate: {0}, swap in a later request: {1}")
@CsvSource({"true, false", "true, true", "false, false", "false, true"})
class OneUsersEvidenceIT extends RealmTest {
    @Parameter(0)
    boolean gate;

    @Parameter(1)
    boolean later;

    private TestUser first;
    private PhoneUser second;

    @Override
    protected KeycloakServer server() {
        return ProbedServer.get();
    }

    @BeforeAll
    void prepare() {
        realm.update("webAuthnPolicyPasswordlessPasskeysEnabled", true)
                .install()
                .useTwilio()
                .settings("notify", false);
        realm.flows()
                .create("swap")
                .add("auth-username-password-form", "REQUIRED")
                .subFlow(
                        "swap otp",
                        "CONDITIONAL",
                        otp -> otp.add("conditional-user-configured", "REQUIRED")
                                .add("auth-otp-form", "REQUIRED"))
                .add("probe-swap", "REQUIRED")
                .bind("browserFlow");
    }

    @BeforeEach
    void createUsers() {
        realm.flows().updateRequiredAction("two-factor-gate", "enabled", gate);
        first = realm.createUser();
        second = PhoneUser.in(realm);
    }

    @Test
    void passwordIsNotTheOtherUsers() {
        Page asked = swap(start().enterPassword(first));

        assertThat(second.answer(asked).tokens().amr()).containsExactly("sms");
    }

    @Test
    void passkeyIsNotTheOtherUsersEvenUnderTheSameId() {
        Passkey passkey = Passkey.of(first);
        Passkey.of(second.user(), passkey.id());

        Page asked = swap(passkey.signIn(start()));

        assertThat(second.answer(asked).tokens().amr()).containsExactly("sms");
    }

    @Test
    void appsCodeIsNotTheOtherUsers() {
        Generator app = first.addTotp();
        second.user().addTotp();

        Page asked = swap(start().enterPassword(first).submit("otp", app.code()));

        assertThat(second.answer(asked).tokens().amr()).containsExactly("sms");
    }

    @Test
    void ownPasskeyCounts() {
        Page done = swap(Passkey.of(second.user()).signIn(start()));

        assertThat(done.tokens().amr()).containsExactly("pop", "hwk", "mfa");
    }

    private Page start() {
        return later
                ? realm.browser().start("swap_to", second.username(), "swap_page", "true")
                : realm.browser().start("swap_to", second.username());
    }

    private Page swap(Page page) {
        return later ? page.click("swap") : page;
    }
}
