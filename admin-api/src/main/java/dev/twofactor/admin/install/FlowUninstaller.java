package dev.twofactor.admin.install;

import static dev.twofactor.admin.install.Changes.quoted;

import dev.twofactor.admin.flow.Binding;
import dev.twofactor.admin.flow.Bindings;
import dev.twofactor.admin.flow.Flow;
import dev.twofactor.admin.flow.FlowStore;
import dev.twofactor.admin.flow.Ids;
import dev.twofactor.admin.flow.Route;
import dev.twofactor.admin.flow.SelectedFlows;
import dev.twofactor.admin.flow.ServerAuthenticators;
import dev.twofactor.admin.flow.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.keycloak.models.AuthenticationFlowModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.utils.KeycloakModelUtils;

/** Binds the earlier flows again, and deletes those of ours that hold none of the admin's work. */
final class FlowUninstaller {
    private final KeycloakSession session;
    private final RealmModel realm;
    private final FlowStore store;
    private final BuiltFlows builtFlows;
    private final Changes changes;

    FlowUninstaller(KeycloakSession session, RealmModel realm, Changes changes) {
        this.session = session;
        this.realm = realm;
        this.store = new FlowStore(realm);
        this.builtFlows = new BuiltFlows(realm);
        this.changes = changes;
    }

    void run() {
        Bindings bindings = new Bindings(session, realm);
        bindings.all().forEach(this::restore);
        List<Binding> inUse = new ArrayList<>(bindings.all());
        // Until the commit, Keycloak still lists the step that was just removed from that flow.
        inUse.removeIf(binding -> binding.route() == Route.SAML_ECP);
        inUse.addAll(SelectedFlows.of(session, realm));
        requireNoStepOfOurs(inUse);
        builtFlows.entries().forEach(this::deleteIfUntouched);
    }

    private void restore(Binding binding) {
        AuthenticationFlowModel bound = binding.flow();
        if (bound != null && binding.route() == Route.SAML_ECP && store.remove(bound, Ids.DIRECT_GRANT)) {
            changes.add("Remove " + Ids.DIRECT_GRANT + " from the flow " + quoted(bound.getAlias()) + ".");
        }
        builtFlows.about(binding.route(), bound).ifPresent(entry -> {
            AuthenticationFlowModel original = entry.original();
            if (original != null) {
                binding.bind(original);
                changes.add("Bind " + quoted(original.getAlias()) + " as " + binding.place() + ".");
            } else if (entry.originalFingerprint().isEmpty()) {
                binding.bind(null);
                changes.add("Unbind " + binding.place() + ".");
            }
        });
    }

    // Stripping our steps from a flow could leave, say, a step-up level that asks for nothing.
    private void requireNoStepOfOurs(List<Binding> bindings) {
        List<String> stuck = new ArrayList<>();
        for (Binding binding : bindings) {
            AuthenticationFlowModel flow = binding.flow();
            if (flow != null
                    && store.read(flow)
                            .enabledSteps()
                            .anyMatch(step -> step.provider().startsWith(Ids.PREFIX))) {
                stuck.add(quoted(flow.getAlias()) + " (" + binding.place() + ")");
            }
        }
        if (!stuck.isEmpty()) {
            throw new InstallException("These flows would stay in use with two-factor steps, and have no earlier flow "
                    + "to go back to: " + String.join(", ", stuck)
                    + ". Disable those steps or bind other flows, and uninstall again.");
        }
    }

    private void deleteIfUntouched(BuiltFlows.Entry entry) {
        String name = quoted(entry.built().getAlias());
        if (isAsBuilt(entry) && !KeycloakModelUtils.isFlowUsed(session, realm, entry.built())) {
            store.delete(entry.built());
            changes.add("Delete the flow " + name + ".");
        } else {
            builtFlows.unmark(entry);
            changes.note("The flow " + name + " is kept, since it may hold changes of yours. Delete it if you like.");
        }
    }

    private boolean isAsBuilt(BuiltFlows.Entry entry) {
        Flow original = entry.original() == null ? null : store.read(entry.original());
        if (!entry.originalFingerprint().equals(original == null ? "" : original.fingerprint())) {
            return false;
        }
        Flow built = store.read(entry.built());
        Flow today = new Blueprint(
                        new ServerAuthenticators(session), entry.route(), built.alias(), UnaryOperator.identity())
                .around(original)
                .flow();
        return withoutMethods(today).fingerprint().equals(withoutMethods(built).fingerprint());
    }

    /** Which methods there are, and their order, differs between releases and is no work of the admin's. */
    private static Flow withoutMethods(Flow flow) {
        return flow.with(flow.steps().stream()
                .filter(step ->
                        !(step.provider().startsWith(Ids.PREFIX) && step.equals(Step.alternative(step.provider()))))
                .map(step -> step.subflow() == null ? step : step.with(withoutMethods(step.subflow())))
                .toList());
    }
}
