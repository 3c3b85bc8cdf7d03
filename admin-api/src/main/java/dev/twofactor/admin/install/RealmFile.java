package dev.twofactor.admin.install;

import dev.twofactor.admin.rest.Errors;
import dev.twofactor.policy.SettingCatalog;
import dev.twofactor.settings.Settings;
import java.util.HashMap;
import java.util.Map;
import org.jboss.logging.Logger;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;

/** A realm that has just come from a file, by REST or by {@code --import-realm}. */
final class RealmFile {
    private static final Logger LOG = Logger.getLogger(RealmFile.class);

    private RealmFile() {}

    static void imported(KeycloakSession session, RealmModel realm) {
        RealmModel before = session.getContext().getRealm();
        session.getContext().setRealm(realm);
        try {
            Migration.of(realm, new Changes());
            Map<String, String> settings = new HashMap<>(Settings.of(session).stored());
            if (InstallSwitch.isOn(settings.remove(SettingCatalog.INSTALL_SWITCH))) {
                new RequiredActions(session, realm).storeSettings(settings);
                InstallSwitch.install(session);
            }
        } catch (InstallException e) {
            // The file asked for a second factor, so its realm must not come up without one.
            LOG.errorf("Realm %s was not imported, since install-on-save failed. %s", realm.getName(), e.getMessage());
            throw Errors.conflict("cannot_install", e);
        } finally {
            session.getContext().setRealm(before);
        }
    }
}
