package dev.twofactor.admin.imports;

import dev.twofactor.importfile.DumpRecord;
import dev.twofactor.importfile.Names;
import dev.twofactor.importfile.Outcome;
import dev.twofactor.method.Refusal;
import dev.twofactor.text.Words;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.keycloak.common.util.Time;
import org.keycloak.credential.hash.PasswordHashProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.cache.UserCache;
import org.keycloak.models.credential.PasswordCredentialModel;
import org.keycloak.storage.UserStoragePrivateUtil;
import org.keycloak.userprofile.UserProfileContext;
import org.keycloak.userprofile.UserProfileProvider;
import org.keycloak.userprofile.ValidationException;

/** Creates the account of a Django user. An account that exists is never changed. */
final class DjangoAccount {
    private static final int LONGEST = 255;

    private final DumpRecord record;
    private final Move move;

    DjangoAccount(DumpRecord record, Move move) {
        this.record = record;
        this.move = move;
    }

    void reportKept() {
        report(Outcome.ALREADY_THERE, Move.USER, "The account stays as it is.");
        if (DjangoPassword.isUnusable(password())) {
            return;
        }
        if (move.account().credentials(PasswordCredentialModel.TYPE).isEmpty()) {
            report(Outcome.NOT_IMPORTED, Move.PASSWORD, "An account that exists is not given a password.");
        } else {
            report(Outcome.ALREADY_THERE, Move.PASSWORD, "The user keeps the password that they have.");
        }
    }

    void create(String name) {
        Map<String, String> profile = new LinkedHashMap<>();
        profile.put(UserModel.EMAIL, Names.fold(record.field("email")));
        profile.put(UserModel.FIRST_NAME, Names.clean(record.field("first_name")));
        profile.put(UserModel.LAST_NAME, Names.clean(record.field("last_name")));
        profile.values().removeIf(String::isEmpty);
        Map<String, String> objections = objections(Names.fold(name), profile);
        if (move.session().getContext().getRealm().isRegistrationEmailAsUsername()
                && (objections.containsKey(UserModel.EMAIL) || objections.containsKey(UserModel.USERNAME))) {
            throw Move.refusal("This realm names users by their email address, and refuses this user's. "
                    + objections.getOrDefault(UserModel.EMAIL, objections.get(UserModel.USERNAME))
                    + " To match accounts by address, use --name-field email (nameField over REST).");
        }
        if (objections.containsKey(UserModel.USERNAME)) {
            throw Move.refusal("The realm's user profile refuses this name. " + objections.get(UserModel.USERNAME));
        }
        UserModel user = addLocalUser(Names.fold(name));
        DjangoFields fields = new DjangoFields(record);
        user.setEnabled(Stream.of("is_active", "active", "enabled", "is_enabled")
                        .filter(record.fields()::containsKey)
                        .allMatch(fields::isTrue)
                && Stream.of("disabled", "blocked", "suspended")
                        .noneMatch(flag -> fields.isTrue(flag) || fields.isTrue("is_" + flag)));
        move.into(user);
        report(Outcome.IMPORTED, Move.USER, user.isEnabled() ? "Created." : "Created, and disabled as in Django.");
        profile.forEach((attribute, value) -> {
            if (objections.containsKey(attribute)) {
                report(
                        Outcome.NOT_IMPORTED,
                        Move.OTHER,
                        "The realm's user profile refuses the " + attribute + ". " + objections.get(attribute));
            } else {
                user.setSingleAttribute(attribute, value);
            }
        });
        addPassword(user);
        if (fields.isTrue("is_staff") || fields.isTrue("is_superuser")) {
            report(Outcome.NOTE, Move.USER, "Staff or superuser in Django. No role was granted here.");
        }
    }

    void disableForWantOfDevice() {
        move.account().user().setEnabled(false);
        report(
                Outcome.NOTE,
                Move.USER,
                "None of the user's devices carried over, so the password alone would sign them in."
                        + " The account is disabled: add a device, and then enable it.");
    }

    /** The first error for each attribute, as the admin console would give it. */
    private Map<String, String> objections(String name, Map<String, String> profile) {
        Map<String, String> attributes = new HashMap<>(profile);
        attributes.put(UserModel.USERNAME, name);
        Map<String, String> objections = new HashMap<>();
        attributes.forEach((attribute, value) -> {
            if (value.length() > LONGEST) {
                objections.put(attribute, "It is longer than " + LONGEST + " characters.");
            }
        });
        try {
            move.session()
                    .getProvider(UserProfileProvider.class)
                    .create(UserProfileContext.USER_API, attributes)
                    .validate();
        } catch (ValidationException e) {
            Words words = new Words(move.session(), Locale.ENGLISH);
            e.getErrors()
                    .forEach(error -> objections.putIfAbsent(
                            error.getAttribute(),
                            words.say(error.getMessage().replaceAll("^\\$\\{|}$", ""), error.getMessageParameters())));
        }
        return objections;
    }

    /** In Keycloak's own database: a directory could not take the hash, and would not roll a dry run back. */
    private UserModel addLocalUser(String name) {
        KeycloakSession session = move.session();
        RealmModel realm = session.getContext().getRealm();
        UserModel user = UserStoragePrivateUtil.userLocalStorage(session).addUser(realm, name);
        UserCache cache = session.getProvider(UserCache.class);
        if (cache != null) {
            // Keeps the user out of the cache until the transaction ends, since it may be rolled back.
            cache.evict(realm, user);
        }
        return user;
    }

    private void addPassword(UserModel user) {
        if (DjangoPassword.isUnusable(password())) {
            report(Outcome.NOTE, Move.PASSWORD, "The user has no password in Django, and so has none here.");
            return;
        }
        try {
            PasswordCredentialModel credential = DjangoPassword.read(password());
            String algorithm = credential.getPasswordCredentialData().getAlgorithm();
            if (move.session().getProvider(PasswordHashProvider.class, algorithm) == null) {
                throw Move.refusal(
                        "This server has no hash provider " + algorithm + ", so the user has to set a new password.");
            }
            credential.setCreatedDate(Time.currentTimeMillis());
            user.credentialManager().createStoredCredential(credential);
            report(Outcome.IMPORTED, Move.PASSWORD, algorithm);
        } catch (Refusal refusal) {
            report(Outcome.NOT_IMPORTED, Move.PASSWORD, String.valueOf(refusal.getMessage()));
        }
    }

    private String password() {
        return Names.clean(record.field("password"));
    }

    private void report(Outcome outcome, String kind, String detail) {
        move.report(outcome, record.source(), kind, detail);
    }
}
