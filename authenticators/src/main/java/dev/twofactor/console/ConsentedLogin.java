package dev.twofactor.console;

import dev.twofactor.login.Login;
import dev.twofactor.settings.Actions;
import dev.twofactor.store.Account;
import org.keycloak.events.Details;
import org.keycloak.events.Event;
import org.keycloak.events.EventBuilder;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.sessions.AuthenticationSessionModel;

/** After a consent page no extension can add to the {@code LOGIN} event, so the details get an event of their own. */
final class ConsentedLogin {
    private ConsentedLogin() {}

    static boolean is(Event event) {
        return event.getType() == EventType.LOGIN
                && event.getDetails() != null
                && Details.CONSENT_VALUE_CONSENT_GRANTED.equals(
                        event.getDetails().get(Details.CONSENT));
    }

    static void reportProof(Account account, Event loginEvent) {
        KeycloakSession session = account.session();
        AuthenticationSessionModel authSession = session.getContext().getAuthenticationSession();
        if (authSession == null) {
            return;
        }
        EventBuilder event = new EventBuilder(
                        account.realm(), session, session.getContext().getConnection())
                .event(EventType.CUSTOM_REQUIRED_ACTION)
                .session(loginEvent.getSessionId())
                .detail(Details.CUSTOM_REQUIRED_ACTION, Actions.VERIFY);
        Login login = Login.of(session, authSession, event);
        if (login.proofs().isVerified()) {
            login.proofs().publish();
            login.newEvent().success();
        }
    }
}
