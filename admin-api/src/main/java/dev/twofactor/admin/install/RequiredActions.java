package dev.twofactor.admin.install;

import dev.twofactor.admin.flow.Ids;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.policy.SettingCatalog;
import dev.twofactor.settings.Actions;
import dev.twofactor.settings.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.authentication.RequiredActionFactory;
import org.keycloak.authentication.RequiredActionProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.RequiredActionProviderModel;

/** Our required actions in a realm. The one that holds the settings is never removed. */
public final class RequiredActions {

    /** The policy and the guard on changes of credentials rest on these. */
    public static final List<String> GUARDS = List.of(Actions.VERIFY, Settings.HOLDER);

    private static final int PRIORITY_GAP = 10;

    private final KeycloakSession session;
    private final RealmModel realm;

    public RequiredActions(KeycloakSession session, RealmModel realm) {
        this.session = session;
        this.realm = realm;
    }

    /** On a repeated install, an optional action that is disabled was disabled by the admin. */
    void install(boolean repeated, Changes changes) {
        orphans().forEach(action -> {
            realm.removeRequiredActionProvider(action);
            changes.add("Unregister the required action " + action.getAlias() + ", which this server lacks.");
        });
        GUARDS.forEach(id -> enable(id, true, changes));
        enable(Actions.GATE, true, changes);
        Stream.concat(
                        Stream.of(Actions.MANAGE, "delete_credential"),
                        Methods.of(session).all().stream().map(Method::addActionId))
                .forEach(id -> enable(id, !repeated, changes));
        for (String id : List.of(Actions.VERIFY, Actions.GATE)) {
            RequiredActionProviderModel guard = realm.getRequiredActionProviderByAlias(id);
            if (guard != null && !comesFirst(id)) {
                change(guard, action -> action.setPriority(firstPriority(id)));
                changes.add("Move the required action " + id + " to the top.");
            }
        }
    }

    void uninstall(Changes changes) {
        realm.getRequiredActionProvidersStream()
                .filter(action -> action.isEnabled() && action.getAlias().startsWith(Ids.PREFIX))
                .toList()
                .forEach(ours -> {
                    change(ours, action -> {
                        action.setEnabled(false);
                        action.setDefaultAction(false);
                        action.getConfig().remove(SettingCatalog.INSTALL_SWITCH);
                    });
                    changes.add("Disable the required action " + ours.getAlias() + ".");
                });
    }

    /** Those of a method whose JAR is gone. Keycloak fails the login of a user who has one pending. */
    public List<RequiredActionProviderModel> orphans() {
        return realm.getRequiredActionProvidersStream()
                .filter(action ->
                        action.getAlias().startsWith(Ids.PREFIX + "add-") && factory(action.getProviderId()) == null)
                .toList();
    }

    /** Only the gate may come before another guard. */
    public boolean comesFirst(String id) {
        RequiredActionProviderModel guard = realm.getRequiredActionProviderByAlias(id);
        return guard != null && otherPriorities(id).allMatch(priority -> priority > guard.getPriority());
    }

    /** Before install the holder is registered disabled, so that settings alone change no login. */
    public void storeSettings(Map<String, String> settings) {
        RequiredActionProviderModel holder = realm.getRequiredActionProviderByAlias(Settings.HOLDER);
        change(holder == null ? register(Settings.HOLDER, false) : holder, action -> action.setConfig(settings));
    }

    private void enable(String id, boolean evenIfDisabled, Changes changes) {
        RequiredActionProviderModel present = realm.getRequiredActionProviderByAlias(id);
        if (factory(id) == null) {
            return;
        }
        if (present == null) {
            register(id, true);
            changes.add("Register the required action " + id + ".");
        } else if (!present.isEnabled() && evenIfDisabled) {
            change(present, action -> action.setEnabled(true));
            changes.add("Enable the required action " + id + ".");
        }
    }

    private RequiredActionProviderModel register(String id, boolean enabled) {
        RequiredActionFactory factory = factory(id);
        RequiredActionProviderModel action = new RequiredActionProviderModel();
        action.setAlias(id);
        action.setProviderId(id);
        action.setName(factory == null ? id : factory.getDisplayText());
        action.setEnabled(enabled);
        action.setPriority(
                id.equals(Actions.VERIFY) || id.equals(Actions.GATE)
                        ? firstPriority(id)
                        : otherPriorities(id).max().orElse(0) + PRIORITY_GAP);
        return realm.addRequiredActionProvider(action);
    }

    private int firstPriority(String id) {
        return otherPriorities(id).min().orElse(PRIORITY_GAP) - PRIORITY_GAP;
    }

    private IntStream otherPriorities(String id) {
        return realm.getRequiredActionProvidersStream()
                .filter(action -> !id.equals(action.getAlias()) && !Actions.GATE.equals(action.getAlias()))
                .mapToInt(RequiredActionProviderModel::getPriority);
    }

    // The realm hands out its cached object, which other requests read and a rollback would not restore.
    private void change(RequiredActionProviderModel cached, Consumer<RequiredActionProviderModel> change) {
        RequiredActionProviderModel action = new RequiredActionProviderModel();
        action.setId(cached.getId());
        action.setAlias(cached.getAlias());
        action.setProviderId(cached.getProviderId());
        action.setName(cached.getName());
        action.setEnabled(cached.isEnabled());
        action.setDefaultAction(cached.isDefaultAction());
        action.setPriority(cached.getPriority());
        action.setConfig(new HashMap<>(Objects.requireNonNullElse(cached.getConfig(), Map.of())));
        change.accept(action);
        realm.updateRequiredActionProvider(action);
    }

    private @Nullable RequiredActionFactory factory(String id) {
        return (RequiredActionFactory)
                session.getKeycloakSessionFactory().getProviderFactory(RequiredActionProvider.class, id);
    }
}
