package dev.twofactor.it.explorer;

import dev.twofactor.it.http.RelyingApp;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.support.Pairs;
import java.util.List;

/** What an admin does to a user, or to the realm, in the middle of a walk. */
record AdminMoves(Walk walk, Person person) {
    /** Returns whether it mailed a link. */
    boolean make(Move move) {
        TestRealm realm = walk.world.realm;
        Oracle oracle = walk.oracles.get(person);
        switch (move.kind()) {
            case ADMIN_DISABLE -> {
                realm.api().delete("/users/" + person.user.id()).ok();
                oracle.adminDisabled();
            }
            case ADMIN_ADD_PHONE -> {
                person.phones.add(realm.addPhone(person.user, "sms"));
                oracle.adminChanged();
            }
            case ADMIN_PASSWORD -> {
                person.user = person.user.resetPassword(Person.newPassword());
                oracle.adminSetPassword();
            }
            case ADMIN_SIGN_OUT -> {
                // Keycloak keeps the time of a sign-out in whole seconds.
                walk.world.letPass(1);
                person.user.signOut();
                walk.world.letPass(1);
                oracle.adminSignedOut();
            }
            case ADMIN_REBIND -> walk.world.bindFlows(walk.scene.gate() != Scene.Gate.OFF && move.choice() % 4 != 0);
            case ADMIN_REQUIRE -> {
                String action = move.among(List.of(
                        "two-factor-setup", "two-factor-add-sms", "two-factor-add-email", "two-factor-backup-tokens"));
                walk.tell(action);
                person.user.require(action);
                oracle.adminAskedFor(action);
            }
            case ADMIN_UNLOCK -> {
                realm.api().post("/users/" + person.user.id() + "/unlock").ok();
                oracle.adminChanged();
            }
            case ADMIN_PASS -> issuePass(move);
            case ADMIN_LINK -> mailLink(move);
            default -> throw new IllegalArgumentException("No admin makes the move " + move.kind());
        }
        return move.kind() == Move.Kind.ADMIN_LINK;
    }

    private void issuePass(Move move) {
        if (walk.scene.gate() == Scene.Gate.OFF) {
            return;
        }
        person.pass = walk.world.realm.issuePass(person.user);
        walk.actor.keys.passes.remove(person);
        if (move.choice() % 3 > 0) {
            walk.tell("which the actor gets");
            walk.actor.keys.passes.add(person);
        }
        walk.oracles.get(person).adminChanged();
    }

    private void mailLink(Move move) {
        String client = move.among(List.of("app", "app", World.WITH_CONSENT, World.EXEMPT));
        String query = "?" + Pairs.encode(Pairs.strings("client_id", client, "redirect_uri", RelyingApp.callback()));
        String action = move.alsoAmong(List.of("", "", "UPDATE_PASSWORD", "UPDATE_PROFILE"));
        walk.tell("to " + client + " " + action);
        if (action.isEmpty()) {
            person.user.admin().put("/send-verify-email" + query, null).ok();
        } else {
            person.user
                    .admin()
                    .put("/execute-actions-email" + query, List.of(action))
                    .ok();
        }
    }
}
