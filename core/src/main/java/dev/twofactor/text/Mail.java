package dev.twofactor.text;

import dev.twofactor.gateway.GatewayException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.keycloak.email.EmailException;
import org.keycloak.email.EmailTemplateProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.utils.UserModelDelegate;

/** A message in the realm's mail theme, as HTML and text. Its subject takes the site's name. */
public record Mail(String subjectKey, String template, Map<String, Object> attributes) {

    public static boolean isSetUp(RealmModel realm) {
        return !realm.getSmtpConfig().getOrDefault("host", "").isBlank();
    }

    public void send(KeycloakSession session, UserModel user, String address) throws GatewayException {
        RealmModel realm = session.getContext().getRealm();
        String site = new Words(session, session.getContext().resolveLocale(user)).siteName();
        Map<String, Object> model = new HashMap<>(attributes);
        model.put("siteName", site);
        try {
            session.getProvider(EmailTemplateProvider.class)
                    .setRealm(realm)
                    .setUser(reachedAt(user, address))
                    .send(subjectKey, List.of(site), template, model);
        } catch (EmailException e) {
            Throwable cause = e.getCause();
            throw new GatewayException(e.getMessage() + (cause == null ? "" : ": " + cause));
        }
    }

    // Keycloak 26.4 sends to the user's address and takes no other.
    private static UserModel reachedAt(UserModel user, String address) {
        return new UserModelDelegate(user) {
            @Override
            public String getEmail() {
                return address;
            }
        };
    }

    @Override
    public String toString() {
        return template;
    }
}
