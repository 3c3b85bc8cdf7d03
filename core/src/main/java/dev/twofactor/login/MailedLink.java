package dev.twofactor.login;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.keycloak.authentication.actiontoken.execactions.ExecuteActionsActionToken;
import org.keycloak.authentication.actiontoken.verifyemail.VerifyEmailActionToken;
import org.keycloak.jose.jws.JWSInput;
import org.keycloak.jose.jws.JWSInputException;
import org.keycloak.models.Constants;
import org.keycloak.models.DefaultActionTokenKey;
import org.keycloak.models.UserModel;
import org.keycloak.sessions.AuthenticationSessionModel;

/**
 * The link that Keycloak last checked in a login.
 *
 * @param actions what an admin asked of the user with it
 */
record MailedLink(String type, List<String> actions) {
    /** Empty if there was none, or if it was another user's. */
    static Optional<MailedLink> of(AuthenticationSessionModel authSession, UserModel user) {
        if (!user.getId().equals(authSession.getAuthNote(DefaultActionTokenKey.ACTION_TOKEN_USER_ID))) {
            return Optional.empty();
        }
        try {
            ExecuteActionsActionToken token = new JWSInput(authSession.getAuthNote(Constants.KEY))
                    .readJsonContent(ExecuteActionsActionToken.class);
            return Optional.of(new MailedLink(
                    Objects.requireNonNullElse(token.getType(), ""),
                    Objects.requireNonNullElse(token.getRequiredActions(), List.of())));
        } catch (JWSInputException e) {
            return Optional.of(new MailedLink("", List.of()));
        }
    }

    boolean isAdmins() {
        return type.equals(ExecuteActionsActionToken.TOKEN_TYPE);
    }

    /** Whether it takes an admin, or a login, to have it sent. Anybody can ask for a password reset. */
    boolean isInvitation() {
        return isAdmins() || type.equals(VerifyEmailActionToken.TOKEN_TYPE);
    }
}
