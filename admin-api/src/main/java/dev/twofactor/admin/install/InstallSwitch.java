package dev.twofactor.admin.install;

import dev.twofactor.admin.doctor.Doctor;
import dev.twofactor.admin.rest.Errors;
import dev.twofactor.admin.rest.Transactions;
import dev.twofactor.method.Finding;
import dev.twofactor.policy.SettingCatalog;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Commit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;

/**
 * Install by the key {@code install-on-save}, since neither the admin console nor a file has a button of ours. Saving it needs {@code manage-realm}, as install does.
 */
public final class InstallSwitch {
    private static final Logger LOG = Logger.getLogger(InstallSwitch.class);

    private final KeycloakSession request;

    public InstallSwitch(KeycloakSession request) {
        this.request = request;
    }

    static boolean isOn(@Nullable String position) {
        return position != null && Set.of("true", "on", "yes", "1").contains(position.toLowerCase(Locale.ROOT));
    }

    /** The key stays, or the tool would find it missing on each run. */
    public void obeyTool() {
        if (isOn(Settings.of(request).stored().get(SettingCatalog.INSTALL_SWITCH))) {
            installOnceSaved();
        }
    }

    public void obeyDialog() {
        Map<String, String> saved = new HashMap<>(Settings.of(request).stored());
        String position = saved.remove(SettingCatalog.INSTALL_SWITCH);
        if (position != null) {
            new RequiredActions(request, request.getContext().getRealm()).storeSettings(saved);
        }
        if (isOn(position)) {
            installOnceSaved();
        }
    }

    // Keycloak ignores what a listener throws, and answers with what a commit throws.
    private void installOnceSaved() {
        Commit.after(request, () -> {
            List<Finding> waysRound;
            try {
                waysRound = Transactions.apart(
                        request,
                        session -> Transactions.inTurn(session, own -> {
                            install(own);
                            return new Doctor(own).waysRound();
                        }));
            } catch (InstallException e) {
                throw Errors.conflict(
                        "cannot_install", "The settings are saved, and nothing is installed. " + e.getMessage());
            }
            if (!waysRound.isEmpty()) {
                throw Errors.conflict("way_round", "Saved and installed, but a way round is left. " + tell(waysRound));
            }
        });
    }

    static void install(KeycloakSession session) {
        RealmModel realm = session.getContext().getRealm();
        Changes changes = new Installer(session, realm).install();
        Stream.concat(changes.made().stream(), changes.notes().stream())
                .forEach(sentence -> LOG.infof("Realm %s: %s", realm.getName(), sentence));
    }

    private static String tell(List<Finding> findings) {
        return findings.stream()
                .map(finding -> finding.message() + " " + finding.fix())
                .collect(Collectors.joining(" "));
    }
}
