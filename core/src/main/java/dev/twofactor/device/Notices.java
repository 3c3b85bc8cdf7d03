package dev.twofactor.device;

import dev.twofactor.gateway.GatewayException;
import dev.twofactor.method.Method;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.store.Account;
import dev.twofactor.store.Commit;
import dev.twofactor.store.StoredAccount;
import dev.twofactor.text.Mail;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.keycloak.executors.ExecutorsProvider;
import org.keycloak.locale.LocaleSelectorProvider;
import org.keycloak.models.KeycloakSession;

/** Mails the user once the change is committed, off the request's thread, so that a slow or dead server blocks nothing. */
public final class Notices {
    public static final Setting<Boolean> NOTIFY =
            Setting.of("notify", Formats.bool(), "true", "Mail the user about changes to their second factors.");

    private static final Logger LOG = Logger.getLogger(Notices.class);

    private final Account account;

    public Notices(Account account) {
        this.account = account;
    }

    public void deviceAdded(Method method, String description) {
        send("Added", Map.of("methodKey", method.nameKey(), "description", description));
    }

    public void deviceRemoved(Method method, String description) {
        send("Removed", Map.of("methodKey", method.nameKey(), "description", description));
    }

    public void disabled() {
        send("Disabled", Map.of());
    }

    public void backupTokenUsed(int left) {
        send("TokenUsed", Map.of("tokensLeft", left));
    }

    public void backupTokensReplaced() {
        send("TokensReplaced", Map.of());
    }

    public void passIssued() {
        send("PassIssued", Map.of());
    }

    public void wrongCodes(List<String> facts, String link) {
        send("WrongCodes", Map.of("facts", facts, "link", link));
    }

    public void recoveryCodesRemoved() {
        send("RecoveryCodes", Map.of());
    }

    private void send(String kind, Map<String, Object> details) {
        Optional<String> address = account.emailAddress();
        if (!account.settings().get(NOTIFY) || !Mail.isSetUp(account.realm()) || address.isEmpty()) {
            return;
        }
        Map<String, Object> attributes = new HashMap<>(details);
        attributes.put("noticeKey", "twoFactorNotice" + kind);
        Mail mail = new Mail("twoFactorNotice" + kind + "Subject", "two-factor-notice.ftl", attributes);
        KeycloakSession session = account.session();
        Delivery delivery = new Delivery(StoredAccount.of(account), address.get(), languageOfLogin(), mail);
        var executor = session.getProvider(ExecutorsProvider.class).getExecutor("two-factor-notices");
        Commit.after(session, () -> executor.execute(delivery));
    }

    // Empty when the request is an admin's, whose language is not the user's.
    private String languageOfLogin() {
        return account.session().getContext().getAuthenticationSession() == null
                ? ""
                : account.words().locale().toLanguageTag();
    }

    private record Delivery(StoredAccount recipient, String address, String language, Mail mail) implements Runnable {
        @Override
        public void run() {
            recipient.run(account -> {
                account.session().setAttribute(LocaleSelectorProvider.USER_REQUEST_LOCALE, language);
                try {
                    mail.send(account.session(), account.user(), address);
                } catch (GatewayException e) {
                    LOG.warnf("A security notice to user %s was not sent: %s", recipient.userId(), e.getMessage());
                }
            });
        }
    }
}
