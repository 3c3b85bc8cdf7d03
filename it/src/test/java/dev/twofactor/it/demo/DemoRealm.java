package dev.twofactor.it.demo;

import dev.twofactor.it.http.Login;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.server.KeycloakServer;
import dev.twofactor.it.support.Json;
import java.time.Duration;
import java.util.List;

/** The demo's realm: every method on offer, through the stand-ins. */
final class DemoRealm {
    record Person(String username, String password, String story) implements Login {}

    static final String CLIENT = "demo-app";
    static final String PROTECTED_CLIENT = "demo-protected-page";
    static final String ADMIN_LOGIN = KeycloakServer.ADMIN_USER + " / " + KeycloakServer.ADMIN_PASSWORD;
    static final String PHONE = "+12025550142";
    static final Person ENROLLED = new Person("enrolled", "demo", "Has a phone, and is sent a code by text message.");
    static final Person NEWCOMER = new Person("newcomer", "demo", "Has no second factor yet, and can set one up.");
    static final Person MANAGER =
            new Person("manager", "demo", "Is an admin of the realm, and can open the admin page.");
    static final List<Person> PEOPLE = List.of(ENROLLED, NEWCOMER, MANAGER);

    private static final List<String> LOCALES =
            List.of("en", "ar", "da", "de", "es", "fi", "fr", "he", "hu", "it", "nl", "pl", "pt-BR", "sv", "zh-CN");

    private DemoRealm() {}

    static TestRealm create(KeycloakServer server, String name, String appUrl) {
        TestRealm realm = TestRealm.create(
                server,
                name,
                "displayName",
                "Two-factor demo",
                "internationalizationEnabled",
                true,
                "supportedLocales",
                LOCALES,
                "defaultLocale",
                "en");
        for (String client : List.of(CLIENT, PROTECTED_CLIENT)) {
            realm.createClient(client, "baseUrl", appUrl, "redirectUris", List.of(appUrl + "/callback", appUrl + "/"));
        }
        TestUser enrolled = add(realm, ENROLLED);
        add(realm, NEWCOMER);
        add(realm, MANAGER).grantClientRoles("realm-management", "realm-admin");
        realm.install().useTwilio().useYubico().addPhone(enrolled, "sms", PHONE);
        return realm.settings(
                "remember-age",
                Duration.ofDays(30).toSeconds(),
                "require-for-clients",
                PROTECTED_CLIENT,
                "phone-default-region",
                "US");
    }

    private static TestUser add(TestRealm realm, Person person) {
        var password = List.of(Json.of("type", "password", "value", person.password()));
        return realm.createUser("username", person.username(), "firstName", "Demo", "credentials", password);
    }
}
