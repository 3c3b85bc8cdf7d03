package dev.twofactor.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Page;
import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Owner;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.server.Ports;
import dev.twofactor.it.standin.Account;
import dev.twofactor.it.standin.Carrier;
import dev.twofactor.it.standin.Fault;
import dev.twofactor.it.standin.Webhook;
import dev.twofactor.it.standin.YubiKey;
import dev.twofactor.it.support.AtOnce;
import dev.twofactor.it.support.Wait;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever a provider does, nobody gets in without a factor, another method works, and the log says why. */
class GatewayFaultsIT extends RealmTest {
    private static final Map<Fault, String> REASONS = Map.of(
            Fault.REFUSE, "503", Fault.DISCONNECT, "the provider", Fault.HANG, "timed out", Fault.DRIP, "timed out");

    private record Victim(TestUser user, String recipient, Generator app) {}

    @BeforeAll
    void prepare() {
        realm.install().useTwilio().useYubico().settings("notify", false);
    }

    @ParameterizedTest
    @CsvSource({"twilio, sms", "twilio, call", "webhook, sms"})
    void aFailedSendIsTriedOnceAndSaysSo(String gateway, String method) {
        Account provider = provider(gateway);
        Map<Fault, String> reasons = new HashMap<>(REASONS);
        if (gateway.equals("twilio")) {
            reasons.putAll(Map.of(Fault.RUBBISH, "200", Fault.HUGE, "200"));
        }
        forEachAtOnce(reasons.keySet(), fault -> {
            Victim victim = withPhone(method);
            provider.failFor(victim.recipient, fault);

            Page page = realm.login(victim.user);

            assertThat(page.error()).as("%s", page).isNotEmpty();
            assertThat(provider.attempts(victim.recipient)).isEqualTo(1);
            assertThat(realm.events().loginErrors(victim.user)).containsExactly("two_factor_send_failed");
            realm.server().log().awaitLine(victim.user.id(), "gateway " + gateway, reasons.get(fault));
            onlyAnotherMethodGetsIn(victim, page);
        });
    }

    @ParameterizedTest
    @EnumSource(Carrier.class)
    void everyOtherGatewayMeetsTheSameFaultsAndLogsNoSecret(Carrier carrier) {
        Webhook provider = carrier.serve(realm);
        Map<Fault, String> reasons = new HashMap<>(REASONS);
        reasons.putAll(Map.of(Fault.RUBBISH, "200", Fault.HUGE, "200", Fault.echo(400), "987654"));

        forEachAtOnce(reasons.keySet(), fault -> {
            Victim victim = withPhone(carrier.method());
            provider.failFor(victim.recipient, fault);

            Page page = realm.login(victim.user);

            assertThat(provider.attempts(victim.recipient)).isEqualTo(1);
            assertThat(realm.events().loginErrors(victim.user)).containsExactly("two_factor_send_failed");
            realm.server().log().awaitLine(victim.user.id(), "gateway " + carrier.gateway(), reasons.get(fault));
            assertThat(realm.server().log().lines(victim.recipient.substring(3)))
                    .isEmpty();
            onlyAnotherMethodGetsIn(victim, page);
        });
    }

    /** A webhook's 200 is success, whatever follows it. */
    @Test
    void aWebhooksRubbishOrHugeBodyOpensNothing() {
        Account provider = provider("webhook");
        forEachAtOnce(Set.of(Fault.RUBBISH, Fault.HUGE), fault -> {
            Victim victim = withPhone("sms");
            provider.failFor(victim.recipient, fault);

            onlyAnotherMethodGetsIn(victim, realm.login(victim.user));

            assertThat(provider.attempts(victim.recipient)).isEqualTo(1);
        });
    }

    @Test
    void aValidationServerWithoutAVerdictCountsNothingAgainstTheKey() {
        forEachAtOnce(
                Set.of(Fault.REFUSE, Fault.DISCONNECT, Fault.HANG, Fault.DRIP, Fault.RUBBISH, Fault.HUGE), fault -> {
                    TestUser user = realm.createUser();
                    YubiKey key = realm.addYubiKey(user);
                    Victim victim = new Victim(user, key.publicId(), user.addTotp());
                    realm.yubico().failFor(key.publicId(), fault);

                    Page page = realm.login(user).submit("code", key.touch());

                    assertThat(page.error()).as("%s", page).isNotEmpty();
                    assertThat(realm.status(user).at("/devices/0/failures").asInt(-1))
                            .isZero();
                    realm.server().log().awaitLine(user.id(), "could not be checked", REASONS.getOrDefault(fault, ""));
                    onlyAnotherMethodGetsIn(victim, page);
                });
    }

    @Test
    void aMissingVaultEntryIsNamedAndTheNextSendWorksOnceItIsThere() {
        realm.settings("twilio-auth-token", "${vault.late}");
        Victim victim = withPhone("sms");

        onlyAnotherMethodGetsIn(victim, realm.login(victim.user));
        realm.server().log().awaitLine(victim.user.id(), "the vault has no entry for ${vault.late}");
        assertThat(realm.twilio().attempts(victim.recipient)).isZero();

        realm.vault("late", realm.twilio().authToken());
        realm.login(victim.user)
                .submit("code", realm.texts().nextCode(victim.recipient))
                .expectSignedIn();
    }

    @Test
    void aMailServerThatIsDownStopsOnlyCodesByMail() {
        TestRealm mailless = TestRealm.create(
                        realm.server(),
                        "mail-down",
                        "smtpServer",
                        Map.of("host", "127.0.0.1", "port", "" + Ports.free(), "from", "keycloak@example.com"))
                .install();
        TestUser user = mailless.createUser();
        mailless.addDevice(user, "method", "email");
        Victim victim = new Victim(user, user.email(), user.addTotp());

        Page page = mailless.login(user);

        assertThat(page.error()).as("%s", page).isNotEmpty();
        realm.server().log().awaitLine(user.id(), "gateway smtp", "connect");
        onlyAnotherMethodGetsIn(victim, page);
    }

    @Test
    void aHangingProviderHoldsOnlyItsOwnRealmsShareOfSends() {
        realm.settings("send-concurrency", 2);
        TestRealm neighbour = TestRealm.create().install().useTwilio().settings("send-concurrency", 2);
        TestUser nextDoor = neighbour.createUser();
        String phone = neighbour.addPhone(nextDoor, "sms");
        List<Victim> victims = Stream.generate(() -> withPhone("sms")).limit(6).toList();
        List<Supplier<Page>> logins = victims.stream()
                .map(victim -> realm.browser()
                        .start()
                        .prepare("username", victim.user.username(), "password", victim.user.password()))
                .toList();
        int before = realm.twilio().attempts();
        realm.twilio().fail(Fault.HANG);

        CompletableFuture<List<Page>> hanging = CompletableFuture.supplyAsync(() -> AtOnce.run(logins));
        Wait.until("two sends to hang", () -> realm.twilio().attempts() >= before + 2);
        neighbour
                .login(nextDoor)
                .submit("code", neighbour.texts().nextCode(phone))
                .expectSignedIn();

        assertThat(hanging.join())
                .allMatch(page -> page.status() < 500 && !page.error().isEmpty());
        assertThat(realm.twilio().attempts()).isEqualTo(before + 2);
        assertThat(realm.server().log().lines(realm.name(), "already under way (send-concurrency)"))
                .hasSize(4);
    }

    private void onlyAnotherMethodGetsIn(Victim victim, Page page) {
        Page guessed = page.post("code", "000000");

        assertThat(List.of(page, guessed)).allMatch(shown -> shown.status() < 500 && !shown.isSignedIn());
        Owner.switchTo("totp", guessed).submit("code", victim.app.code()).expectSignedIn();
    }

    private Account provider(String gateway) {
        return gateway.equals("twilio") ? realm.twilio() : realm.useWebhook().webhook();
    }

    private Victim withPhone(String method) {
        TestUser user = realm.createUser();
        return new Victim(user, realm.addPhone(user, method), user.addTotp());
    }

    // Side by side, so that the faults that last until the deadline share one wait.
    private static void forEachAtOnce(Set<Fault> faults, Consumer<Fault> test) {
        AtOnce.run(faults.stream()
                .<Supplier<Fault>>map(fault -> () -> {
                    test.accept(fault);
                    return fault;
                })
                .toList());
    }
}
