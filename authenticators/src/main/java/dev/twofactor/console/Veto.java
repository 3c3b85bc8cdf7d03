package dev.twofactor.console;

import dev.twofactor.settings.Actions;
import dev.twofactor.store.Commit;
import jakarta.ws.rs.BadRequestException;
import jakarta.ws.rs.core.Response;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.ErrorPage;
import org.keycloak.sessions.AuthenticationSessionModel;

/** Undoes a change that Keycloak has made. It ignores what a listener throws, so the commit has to fail. */
final class Veto {
    private final KeycloakSession session;

    Veto(KeycloakSession session) {
        this.session = session;
    }

    /** A login gets a page with the message, and a call to the account API gets the reason. */
    void refuse(String messageKey, String reason) {
        AuthenticationSessionModel authSession = session.getContext().getAuthenticationSession();
        if (authSession == null) {
            failCommit(new BadRequestException(reason));
            return;
        }
        // Keycloak cannot roll back a login that has ended, so this one gets a further page, which nobody sees.
        authSession.addRequiredAction(Actions.MANAGE);
        failCommit(new BadRequestException(
                ErrorPage.error(session, authSession, Response.Status.BAD_REQUEST, messageKey)));
    }

    void refuseUnproved(String change) {
        refuse(
                "twoFactorChangeRefused",
                change + " needs a login that proved a second factor in the last five minutes");
    }

    private void failCommit(BadRequestException refusal) {
        Commit.before(session, () -> {
            throw refusal;
        });
    }
}
