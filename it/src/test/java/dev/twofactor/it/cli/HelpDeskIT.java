package dev.twofactor.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestUser;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class HelpDeskIT extends RealmTest {
    private Cli cli;

    @BeforeAll
    void install() {
        realm.install().useTwilio();
        cli = Cli.asClient(realm);
    }

    private TestUser enrolled() {
        TestUser user = realm.createUser();
        realm.addPhone(user, "sms");
        return user;
    }

    @Test
    void statusPrintsALineAUserInTheOrderGivenAndNeverMatchesAPrefix() {
        realm.createUser("username", "ann").addTotp();
        realm.createUser("username", "bob");
        realm.createUser("username", "a+b@example.com");

        assertThat(cli.run("status", "bob", "ANN", "a+b@example.com").lines())
                .containsExactly("bob: disabled", "ann: enabled", "a+b@example.com: disabled");
        Cli.Result partly = cli.run("status", "an", "bob", "*").expect(1);
        assertThat(partly.out().lines()).containsExactly("bob: disabled");
        assertThat(partly.err()).contains("\"an\"", "\"*\"");
    }

    @Test
    void disableChangesNothingUntilEveryNameIsKnown() {
        TestUser first = enrolled();
        TestUser second = realm.createUser();
        second.addTotp();

        assertThat(cli.run("disable", first.username(), "nobody").expect(1).err())
                .contains("\"nobody\"", "Nothing was changed");
        assertThat(first.credentialTypes()).contains("two-factor-sms");

        assertThat(cli.run("disable", first.username(), second.username()).lines())
                .containsExactly(first + ": disabled", second + ": disabled");
        assertThat(first.credentialTypes()).containsExactly("password");
        assertThat(second.credentialTypes()).containsExactly("password");
    }

    @Test
    @Tag("full")
    void disableDoesNotClaimSuccessOverAnAutomaticDevice() {
        realm.settings("email-method", "automatic");

        assertThat(cli.run("disable", enrolled().username()).expect(1).err()).contains("still enabled", "email-method");
    }

    @Test
    void addDeviceLearnsFromTheServerWhatEachMethodNeeds() {
        String name = realm.createUser().username();

        assertThat(cli.run("add-device", name, "fax", "1").expect(2).err())
                .contains("yubikey, sms, call, whatsapp, email");
        assertThat(cli.run("add-device", name, "sms").expect(2).err()).contains("needs a phone number");
        assertThat(cli.run("add-device", name, "email", "a@example.com")
                        .expect(2)
                        .err())
                .contains("takes no address");
    }

    @Test
    void aDeviceIsAddedListedAndRemoved() {
        TestUser user = realm.createUser();
        user.addTotp();

        cli.run("add-device", user.username(), "SMS", "+41", "79", "123", "45", "67", "--default")
                .expect(0);
        List<String> lines = cli.run("status", user.username(), "--verbose").lines();
        assertThat(lines.get(1)).contains("sms", "+41 ** *** ** 67", "default");
        assertThat(lines.get(2)).contains("totp").doesNotContain("default");

        cli.run("remove-device", user.username(), "sms").expect(0);
        assertThat(user.credentialTypes()).containsExactly("password", "otp");
    }

    @Test
    @Tag("full")
    void aRefusalIsGivenInTheServersWords() {
        TestUser user = enrolled();
        realm.addPhone(user, "sms");

        assertThat(cli.run("add-device", user.username(), "sms", "12").expect(1).err())
                .contains("country code");
        assertThat(cli.run("remove-device", user.username(), "sms").expect(1).err())
                .contains("exactly one device");
        assertThat(cli.run("forget-browsers", user.username(), "--json")
                        .expect(0)
                        .json()
                        .at("/0/devices"))
                .hasSize(2);
    }

    @Test
    void aLockedOutUserGetsInAfterUnlockOrWithANewToken() {
        realm.settings("throttle-factor", 600);
        TestUser user = realm.createUser();
        Generator app = user.addTotp();
        realm.passwordGrant(user, "otp", app.wrongCode());
        assertThat(realm.passwordGrant(user, "otp", app.code()).isGranted()).isFalse();

        assertThat(cli.run("unlock", user.username()).lines()).containsExactly(user + ": unlocked");
        assertThat(realm.passwordGrant(user, "otp", app.code()).isGranted()).isTrue();

        List<String> tokens = cli.run("backup-tokens", user.username()).lines();
        assertThat(tokens).hasSize(10);
        assertThat(realm.passwordGrant(user, "otp", tokens.get(3)).isGranted()).isTrue();
    }
}
