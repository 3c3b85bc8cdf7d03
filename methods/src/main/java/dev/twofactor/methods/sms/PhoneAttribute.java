package dev.twofactor.methods.sms;

import dev.twofactor.method.Finding;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.representations.userprofile.config.UPAttribute;
import org.keycloak.representations.userprofile.config.UPConfig;
import org.keycloak.userprofile.UserProfileProvider;

/** The user attribute that holds a number, and whether the realm lets it be a factor. */
final class PhoneAttribute {
    static final Setting<String> NAME = Setting.of(
            "phone-attribute",
            Formats.matching("[^\\s,]{1,255}", "the name of one user attribute"),
            "",
            "A user attribute whose number gets text messages, with no enrolment. Users must not be able to edit it.");

    private PhoneAttribute() {}

    /** Empty unless it is set, and safe from users. The user profile is read once in each request. */
    static Optional<String> inForce(KeycloakSession session, Settings settings) {
        String name = settings.get(NAME);
        if (name.isEmpty()) {
            return Optional.empty();
        }
        String memo = NAME.key() + session.getContext().getRealm().getId() + name;
        if (session.getAttribute(memo) == null) {
            session.setAttribute(memo, whyEditable(session, name).isEmpty());
        }
        return Optional.of(name).filter(safe -> session.getAttribute(memo, Boolean.class));
    }

    static Optional<Finding> finding(KeycloakSession session, Settings settings) {
        String name = settings.get(NAME);
        if (name.isEmpty()) {
            return Optional.empty();
        }
        UPConfig profile = session.getProvider(UserProfileProvider.class).getConfiguration();
        if (profile.getAttribute(name) == null && whyEditable(session, name).isEmpty()) {
            return Optional.of(
                    Finding.warning(
                            "phone-attribute-unknown",
                            "The user profile has no attribute " + name
                                    + ". If that is a typo, nobody is asked for a code to their listed number. A directory or a mapper may also let users write it.",
                            "Mend phone-attribute, or declare the attribute under Realm settings, User profile, for admins alone to edit."));
        }
        return Optional.of(
                whyEditable(session, name)
                        .map(
                                why -> Finding.error(
                                        "phone-attribute-editable",
                                        "The attribute " + name
                                                + " is no second factor, since users can edit it on a password alone: "
                                                + why + ".",
                                        "Under Realm settings, User profile, declare it and let only admins edit it. Then check the numbers that users have already written."))
                        .orElseGet(
                                () -> Finding.warning(
                                        "phone-attribute-source",
                                        "Whoever can write the attribute " + name
                                                + " chooses where codes go. A directory, or an identity provider's mapper, may let users write it.",
                                        "Make sure that users cannot change it in the directory, and that no mapper fills it from what they control.")));
    }

    private static Optional<String> whyEditable(KeycloakSession session, String name) {
        if (Stream.of(UserModel.USERNAME, UserModel.EMAIL, UserModel.LOCALE).anyMatch(name::equalsIgnoreCase)) {
            return Optional.of("Keycloak's own pages change it");
        }
        UPConfig profile = session.getProvider(UserProfileProvider.class).getConfiguration();
        // Directories and some databases take names in any case for one.
        boolean editable = Objects.requireNonNullElse(profile.getAttributes(), List.<UPAttribute>of()).stream()
                .filter(attribute -> name.equalsIgnoreCase(attribute.getName()))
                .anyMatch(attribute -> attribute.getPermissions() != null
                        && attribute.getPermissions().getEdit() != null
                        && attribute.getPermissions().getEdit().contains("user"));
        if (editable) {
            return Optional.of("the user profile lets them");
        }
        boolean unmanaged = profile.getAttribute(name) == null
                && profile.getUnmanagedAttributePolicy() == UPConfig.UnmanagedAttributePolicy.ENABLED;
        return unmanaged
                ? Optional.of("it is not in the user profile, and unmanaged attributes are enabled")
                : Optional.empty();
    }
}
