package dev.twofactor.console;

import dev.twofactor.account.Account;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.method.SentCodeMethod;
import java.util.Map;
import java.util.Optional;
import org.keycloak.authentication.AuthenticationProcessor;
import org.keycloak.credential.CredentialProviderFactory;
import org.keycloak.credential.CredentialTypeMetadata;
import org.keycloak.credential.CredentialTypeMetadataContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.sessions.AuthenticationSessionModel;

/** A method's name, line, icon and buttons, for "Try another way" and the account console. */
public final class DeviceCredentials extends StoredCredentials {

    /** Icons that both stock login themes have. */
    private static final Map<String, String> ICONS = Map.of(
            "sms",
            "comment",
            "call",
            "phone",
            "email",
            "envelope",
            "yubikey",
            "plug",
            "totp",
            "mobile",
            "webauthn",
            "key");

    private final KeycloakSession session;
    private final Method method;

    public DeviceCredentials(KeycloakSession session, Method method) {
        this.session = session;
        this.method = method;
    }

    public static String icon(Method method) {
        return "fa fa-" + ICONS.getOrDefault(method.id(), "list");
    }

    @Override
    public String getType() {
        return method.credentialType();
    }

    @Override
    public CredentialTypeMetadata getCredentialTypeMetadata(CredentialTypeMetadataContext context) {
        var metadata = metadata(method.id())
                .iconCssClass(icon(method) + " list-view-pf-icon-lg")
                .removeable(true);
        if (context.getUser() != null) {
            Account account = new Account(session, context.getUser());
            boolean automatic = method.equals(Methods.EMAIL) && Methods.EMAIL.appliesAutomatically(account);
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
        return account.devices().all().stream()
                .filter(device ->
                        device.method().equals(method) && !device.description().isEmpty())
                .findFirst()
                .map(device ->
                        account.words().say("twoFactorNotSent." + method.id(), leftToRight(device.description())))
                .map(text -> "'" + text.replace("'", "''").replace("${", "$\u2060{") + "'");
    }

    private static String leftToRight(String text) {
        return "\u2066" + text + "\u2069";
    }

    private abstract static class Factory implements CredentialProviderFactory<DeviceCredentials> {

        private final Method method;

        Factory(Method method) {
            this.method = method;
        }

        @Override
        public String getId() {
            return method.credentialType();
        }

        @Override
        public DeviceCredentials create(KeycloakSession session) {
            return new DeviceCredentials(session, method);
        }
    }

    public static final class Sms extends Factory {
        public Sms() {
            super(Methods.SMS);
        }
    }

    public static final class Call extends Factory {
        public Call() {
            super(Methods.CALL);
        }
    }

    public static final class Email extends Factory {
        public Email() {
            super(Methods.EMAIL);
        }
    }

    public static final class Yubikey extends Factory {
        public Yubikey() {
            super(Methods.YUBIKEY);
        }
    }

    public static final class Backup extends Factory {
        public Backup() {
            super(Methods.BACKUP);
        }
    }
}
