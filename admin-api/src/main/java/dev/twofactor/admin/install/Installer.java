package dev.twofactor.admin.install;

import dev.twofactor.admin.flow.Bindings;
import dev.twofactor.admin.flow.Route;
import dev.twofactor.admin.page.PageClient;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.AuthenticationFlowModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;

/** Install and uninstall. Each works in the caller's transaction, so a rollback makes it a dry run. */
public final class Installer {
    private final KeycloakSession session;
    private final RealmModel realm;

    public Installer(KeycloakSession session, RealmModel realm) {
        this.session = session;
        this.realm = realm;
    }

    public Changes install() {
        Changes changes = Migration.of(realm, new Changes());
        new RequiredActions(session, realm).install(!new BuiltFlows(realm).isEmpty(), changes);
        Migration.leaveEcpToGate(realm, changes);
        FlowInstaller flows = new FlowInstaller(session, realm, changes);
        new Bindings(session, realm).all().forEach(flows::cover);
        // Built even before there is an identity provider, so that a realm's own tooling can name it.
        flows.builtAround(Route.POST_BROKER, null);
        if (new PageClient(realm).install()) {
            changes.add("Set up the client " + Changes.quoted(PageClient.ID) + " for the admin page.");
        }
        for (ClaimScope scope : ClaimScope.values()) {
            scope.install(realm, changes);
        }
        return changes;
    }

    /** The flow that install has built in place of this one, which is none for a provider without a post login flow. */
    public Optional<String> builtInPlaceOf(Route route, @Nullable AuthenticationFlowModel original) {
        return new BuiltFlows(realm)
                .entries().stream()
                        .filter(entry -> entry.route() == route
                                && Objects.equals(FlowInstaller.idOf(entry.original()), FlowInstaller.idOf(original)))
                        .map(entry -> entry.built().getAlias())
                        .findFirst();
    }

    public Changes uninstall() {
        Changes changes = Migration.of(realm, new Changes());
        new FlowUninstaller(session, realm, changes).run();
        new RequiredActions(session, realm).uninstall(changes);
        if (new PageClient(realm).uninstall(session)) {
            changes.add("Delete the client " + Changes.quoted(PageClient.ID) + ".");
        }
        for (ClaimScope scope : ClaimScope.values()) {
            scope.uninstall(realm, changes);
        }
        if (!changes.made().isEmpty()) {
            changes.note(
                    "Every device is kept. Keycloak's own steps ask only for authenticator apps and security keys, "
                            + "so other users sign in with their password alone.");
        }
        return changes;
    }
}
