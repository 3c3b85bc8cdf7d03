package dev.twofactor.login;

import java.util.List;
import java.util.Set;
import org.keycloak.sessions.AuthenticationSessionModel;

/** A first broker login that takes the provider's word for who the user is, so that no mailbox has a part in it. */
final class AutomaticLink {
    private static final String LINKS = "idp-auto-link";
    /** Any other step may have sent a mail. */
    private static final Set<String> WITHOUT_MAIL = Set.of(
            LINKS,
            "idp-review-profile",
            "idp-create-user-if-unique",
            "idp-detect-existing-broker-user",
            "idp-confirm-link",
            "idp-add-organization-member");

    private AutomaticLink() {}

    static boolean wasMade(AuthenticationSessionModel authSession) {
        List<String> passed = KeycloakSteps.passed(authSession);
        return passed.contains(LINKS) && WITHOUT_MAIL.containsAll(passed) && !KeycloakSteps.changedUser(authSession);
    }
}
