package dev.twofactor.admin.console;

import dev.twofactor.admin.install.InstallSwitch;
import dev.twofactor.admin.install.RequiredActions;
import dev.twofactor.admin.rest.Transactions;
import dev.twofactor.admin.settings.LostSettings;
import dev.twofactor.settings.Settings;
import dev.twofactor.spi.GlobalListener;
import dev.twofactor.store.Commit;
import java.util.HashMap;
import java.util.Map;
import org.keycloak.events.EventListenerProvider;
import org.keycloak.events.admin.AdminEvent;
import org.keycloak.events.admin.AuthDetails;
import org.keycloak.events.admin.OperationType;
import org.keycloak.models.ClientModel;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;

/** Hears of changes to the required action that holds the settings. */
public final class ConsoleListener implements GlobalListener.Listener {
    private static final String ROW = "authentication/required-actions/" + Settings.HOLDER;
    private static final String DIALOG = ROW + "/config";

    private final KeycloakSession request;

    private ConsoleListener(KeycloakSession request) {
        this.request = request;
    }

    @Override
    public void onEvent(AdminEvent event, boolean includeRepresentation) {
        String path = event.getResourcePath();
        if (!ROW.equals(path) && !DIALOG.equals(path)) {
            return;
        }
        boolean update = event.getOperationType() == OperationType.UPDATE;
        Map<String, String> committed =
                Transactions.apart(request, session -> Settings.of(session).stored());
        if (update && DIALOG.equals(path)) {
            new InstallSwitch(request).obeyDialog();
        } else if (update && isConsole(event.getAuthDetails())) {
            keep(committed);
        } else if (update) {
            new InstallSwitch(request).obeyTool();
        }
        if (update && DIALOG.equals(path) && isConsole(event.getAuthDetails())) {
            new LostSettings(request).forget();
        } else {
            Commit.after(request, () -> noteLoss(committed));
        }
    }

    private void noteLoss(Map<String, String> before) {
        Transactions.apart(request, session -> {
            new LostSettings(session).noteChangeFrom(before);
            return true;
        });
    }

    // With each switch on the row, the console sends the settings back as they were when it loaded the list.
    private void keep(Map<String, String> committed) {
        if (!committed.equals(Settings.of(request).stored())) {
            new RequiredActions(request, request.getContext().getRealm()).storeSettings(new HashMap<>(committed));
        }
    }

    private boolean isConsole(AuthDetails caller) {
        RealmModel realm = request.realms().getRealm(caller.getRealmId());
        ClientModel client =
                realm == null || caller.getClientId() == null ? null : realm.getClientById(caller.getClientId());
        return client != null && Constants.ADMIN_CONSOLE_CLIENT_ID.equals(client.getClientId());
    }

    /** Global, since it must work before the realm has anything of ours. */
    public static final class Factory extends GlobalListener {
        public Factory() {
            super("two-factor-admin-console");
        }

        @Override
        public EventListenerProvider create(KeycloakSession session) {
            return new ConsoleListener(session);
        }
    }
}
