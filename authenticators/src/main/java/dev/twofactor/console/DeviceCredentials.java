package dev.twofactor.console;

import dev.twofactor.device.Devices;
import dev.twofactor.method.Can;
import dev.twofactor.method.Method;
import dev.twofactor.method.SentCodeMethod;
import dev.twofactor.store.Account;
import java.util.Optional;
import org.keycloak.authentication.AuthenticationProcessor;
import org.keycloak.credential.CredentialTypeMetadata;
import org.keycloak.credential.CredentialTypeMetadataContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.sessions.AuthenticationSessionModel;

/** A method's name, line, icon and buttons, for "Try another way" and the account console. */
public final class DeviceCredentials extends StoredCredentials {

    private final KeycloakSession session;
    private final Method method;

    public DeviceCredentials(KeycloakSession session, Method method) {
        this.session = session;
        this.method = method;
    }

    @Override
    public String getType() {
        return method.credentialType();
    }

    @Override
    public CredentialTypeMetadata getCredentialTypeMetadata(CredentialTypeMetadataContext context) {
        var metadata = metadata(method.id())
                .iconCssClass(method.icon() + " list-view-pf-icon-lg")
                .removeable(true);
        if (context.getUser() != null) {
            Account account = new Account(session, context.getUser());
            boolean automatic = method instanceof Can.BeAutomatic given
                    && given.impliedDevice(account).isPresent();
            if (method.isAvailable(account) && !automatic) {
                metadata.createAction(method.addActionId());
            }
            // This flag is all that the account API's DELETE looks at.
            metadata.removeable(!automatic && (!AccountApi.isDeleting(session) || AccountApi.mayDelete(account)));
        }
        if (context.getUser() == null && method instanceof SentCodeMethod) {
            helpWithDestination().ifPresent(metadata::helpText);
        }
        return metadata.build(session);
    }

    /** For Keycloak's "Try another way", which shows a help text that is no key as it stands, after MessageFormat. */
    private Optional<String> helpWithDestination() {
        AuthenticationSessionModel authSession = session.getContext().getAuthenticationSession();
        if (authSession == null
                || authSession.getAuthenticatedUser() == null
                || authSession.getAuthNote(AuthenticationProcessor.AUTHENTICATION_SELECTOR_SCREEN_DISPLAYED) == null) {
            return Optional.empty();
        }
        Account account = new Account(session, authSession.getAuthenticatedUser());
        return new Devices(account)
                .of(method).stream()
                        .filter(device -> !device.description().isEmpty())
                        .findFirst()
                        .map(device -> account.words()
                                .say("twoFactorNotSent." + method.id(), leftToRight(device.description())))
                        .map(text -> "'" + text.replace("'", "''").replace("${", "$\u2060{") + "'");
    }

    private static String leftToRight(String text) {
        return "\u2066" + text + "\u2069";
    }
}
