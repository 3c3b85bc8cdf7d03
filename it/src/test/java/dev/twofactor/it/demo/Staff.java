package dev.twofactor.it.demo;

import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import java.util.List;

/** Made-up users, so that the admin page has something to show. */
public final class Staff {
    private static final List<String> TEAMS = List.of("sales", "support", "finance", "warehouse");
    private static final int USERS = 40;

    private Staff() {}

    public static void addTo(TestRealm realm) {
        realm.settings("notify", false);
        for (int number = 1; number <= USERS; number++) {
            String team = TEAMS.get(number % TEAMS.size());
            TestUser user = realm.createUser("username", team + number, "firstName", "Demo", "lastName", team)
                    .joinGroup(team);
            if (number % 5 != 0) {
                enrol(user, number);
            }
        }
        realm.settings("notify", "", "require-for-groups", "finance, support");
    }

    private static void enrol(TestUser user, int number) {
        TestRealm realm = user.realm();
        if (number % 3 == 0) {
            realm.addPhone(user, number % 9 == 0 ? "call" : "sms", "+120255501%02d".formatted(number + 50));
        } else {
            user.addTotp();
        }
        if (number % 7 == 0) {
            realm.addYubiKey(user);
        }
        if (number % 2 == 0) {
            realm.issueBackupTokens(user);
        }
    }
}
