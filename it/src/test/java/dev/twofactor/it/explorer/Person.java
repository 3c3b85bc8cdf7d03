package dev.twofactor.it.explorer;

import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.Passkey;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Randoms;
import java.util.ArrayList;
import java.util.List;

/** A user of a walk, and all their secrets as they are now. */
final class Person {
    final String name;
    final List<String> phones = new ArrayList<>();
    final List<String> backupTokens = new ArrayList<>();
    TestUser user;
    Passkey passkey;

    String pass;

    Person(String name, World world, Scene.Profile profile, boolean listed) {
        this.name = name;
        TestRealm realm = world.realm;
        user = realm.createUser("emailVerified", profile.verifiedAddress()).resetPassword(newPassword());
        if (listed) {
            phones.add(Numbers.mobile());
            world.mobile.set(user, phones.get(0));
        } else if (profile.has().contains(Secret.PHONE)) {
            phones.add(realm.addPhone(user, "sms"));
        }
        if (profile.has().contains(Secret.MAILBOX)) {
            // Refused where automatic email has made it already.
            realm.api().post("/users/" + user.id() + "/devices", Json.of("method", "email"));
        }
        if (profile.has().contains(Secret.BACKUP_TOKENS)) {
            backupTokens.addAll(realm.issueBackupTokens(user));
        }
        if (profile.has().contains(Secret.PASSKEY)) {
            passkey = Passkey.of(user);
        }
    }

    /** No two are the same, so a password shows whose it is. */
    static String newPassword() {
        return Randoms.from("abcdefghijklmnopqrstuvwxyz", 16);
    }

    @Override
    public String toString() {
        return name;
    }
}
