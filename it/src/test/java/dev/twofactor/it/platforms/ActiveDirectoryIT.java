package dev.twofactor.it.platforms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.http.Browser;
import dev.twofactor.it.realm.PhoneUser;
import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.server.Samba;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("full")
class ActiveDirectoryIT extends RealmTest {
    private Samba directory;

    @BeforeAll
    void start() {
        Assumptions.assumeTrue("root".equals(System.getProperty("user.name")), "Samba needs root");
        directory = new Samba();
        directory.addUser("reader", TestUser.PASSWORD);
    }

    @AfterAll
    void stop() {
        if (directory != null) {
            directory.close();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aUserEnrolsWaitsAndIsRememberedUntilThePasswordChanges(boolean imported) {
        TestRealm federated = federate(imported);
        String name = "person-" + imported;
        directory.addUser(name, TestUser.PASSWORD);
        TestUser user = federated.findUser(name, TestUser.PASSWORD);
        PhoneUser.throughWizard(user, federated.login(user, "kc_action", "two-factor-setup"))
                .expectSignedIn();
        federated.api().delete("/users/" + user.id()).ok();
        PhoneUser phone = PhoneUser.enrol(user);
        federated.addPhone(user, "call", phone.phone());

        Browser remembered = phone.rememberedBrowser();
        assertThat(remembered
                        .copy()
                        .login(user)
                        .tokens()
                        .twoFactor()
                        .get("remembered")
                        .asBoolean())
                .isTrue();
        federated.login(user).submit("code", "0");
        assertThat(federated.status(user).findValuesAsText("failures")).containsExactly("1", "1");
        assertThat(federated.api().get("/summary").json().at("/methods/call").asInt())
                .isOne();

        directory.setPassword(name, "another-one");
        federated.admin().post("/clear-user-cache").ok();
        assertThat(remembered.login(user.withPassword("another-one")).name()).isEqualTo("code");
    }

    private TestRealm federate(boolean imported) {
        TestRealm federated =
                TestRealm.create().install().useTwilio().settings("remember-age", 3600, "resend-cooldown", 0);
        federated.federate(
                "vendor",
                "ad",
                "connectionUrl",
                Samba.URL,
                "importEnabled",
                imported,
                "bindDn",
                "CN=reader," + Samba.USERS,
                "bindCredential",
                TestUser.PASSWORD,
                "usersDn",
                Samba.USERS,
                "userObjectClasses",
                "person, organizationalPerson, user",
                "usernameLDAPAttribute",
                "sAMAccountName",
                "rdnLDAPAttribute",
                "cn",
                "uuidLDAPAttribute",
                "objectGUID");
        return federated;
    }
}
