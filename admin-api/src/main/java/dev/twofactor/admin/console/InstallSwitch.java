package dev.twofactor.admin.console;

import dev.twofactor.admin.doctor.Doctor;
import dev.twofactor.admin.install.Changes;
import dev.twofactor.admin.install.InstallException;
import dev.twofactor.admin.install.Installer;
import dev.twofactor.admin.install.RequiredActions;
import dev.twofactor.admin.rest.Errors;
import dev.twofactor.admin.rest.Transactions;
import dev.twofactor.method.Finding;
import dev.twofactor.policy.SettingCatalog;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Commit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;

/**
 * Install from the admin console, which takes no button of ours: a switch in the settings dialog. Saving that dialog
 * needs {@code manage-realm}, as install does.
 */
final class InstallSwitch {
    private static final Logger LOG = Logger.getLogger(InstallSwitch.class);

    private final KeycloakSession request;

    InstallSwitch(KeycloakSession request) {
        this.request = request;
    }

    void obey() {
        Map<String, String> saved = new HashMap<>(Settings.of(request).stored());
        String position = saved.remove(SettingCatalog.INSTALL_SWITCH);
        if (position != null) {
            new RequiredActions(request, request.getContext().getRealm()).storeSettings(saved);
        }
        if (Boolean.parseBoolean(position)) {
            installOnceSaved();
        }
    }

    // Keycloak ignores what a listener throws, and answers with what a commit throws.
    private void installOnceSaved() {
        Commit.after(request, () -> {
            List<Finding> waysRound;
            try {
                waysRound =
                        Transactions.apart(request, session -> Transactions.inTurn(session, InstallSwitch::install));
            } catch (InstallException e) {
                throw Errors.conflict(
                        "cannot_install", "The settings are saved, and nothing is installed. " + e.getMessage());
            }
            if (!waysRound.isEmpty()) {
                throw Errors.conflict("way_round", "Saved and installed, but a way round is left. " + tell(waysRound));
            }
        });
    }

    private static List<Finding> install(KeycloakSession session) {
        RealmModel realm = session.getContext().getRealm();
        Changes changes = new Installer(session, realm).install();
        Stream.concat(changes.made().stream(), changes.notes().stream())
                .forEach(sentence -> LOG.infof("Realm %s: %s", realm.getName(), sentence));
        return new Doctor(session).waysRound();
    }

    private static String tell(List<Finding> findings) {
        return findings.stream()
                .map(finding -> finding.message() + " " + finding.fix())
                .collect(Collectors.joining(" "));
    }
}
