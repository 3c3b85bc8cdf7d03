package dev.twofactor.admin.install;

import static dev.twofactor.admin.install.Changes.quoted;

import dev.twofactor.admin.flow.Authenticators;
import dev.twofactor.admin.flow.Binding;
import dev.twofactor.admin.flow.Flow;
import dev.twofactor.admin.flow.FlowStore;
import dev.twofactor.admin.flow.Ids;
import dev.twofactor.admin.flow.Route;
import dev.twofactor.admin.flow.ServerAuthenticators;
import dev.twofactor.admin.flow.Step;
import dev.twofactor.admin.flow.Walk;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.AuthenticationFlowModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;

/** Puts the second factor on one binding after another. The flow that was bound stays as it is, for uninstall. */
final class FlowInstaller {
    private final Authenticators authenticators;
    private final FlowStore store;
    private final BuiltFlows builtFlows;
    private final Changes changes;

    FlowInstaller(KeycloakSession session, RealmModel realm, Changes changes) {
        this.authenticators = new ServerAuthenticators(session);
        this.store = new FlowStore(realm);
        this.builtFlows = new BuiltFlows(realm);
        this.changes = changes;
    }

    void cover(Binding binding) {
        if (binding.binder() == null) { // A built-in flow that cannot be rebound is left to the gate.
            return;
        }
        Route route = binding.route();
        AuthenticationFlowModel bound = binding.flow();
        Optional<BuiltFlows.Entry> ours = builtFlows.about(route, bound);
        if (ours.isPresent()) {
            update(ours.get());
        } else if (bound != null && isComplete(route, store.read(bound))) {
            changes.note("The flow " + quoted(bound.getAlias()) + " already asks for the second factor, and stays as "
                    + binding.place() + ".");
        } else {
            AuthenticationFlowModel built = builtAround(route, bound);
            binding.bind(built);
            changes.add("Bind " + quoted(built.getAlias()) + " as " + binding.place() + ".");
        }
    }

    /** One copy serves every binding of the same flow, until that flow is changed. */
    AuthenticationFlowModel builtAround(Route route, @Nullable AuthenticationFlowModel original) {
        Flow earlier = original == null ? null : store.read(original);
        String fingerprint = earlier == null ? "" : earlier.fingerprint();
        for (BuiltFlows.Entry entry : builtFlows.entries()) {
            if (entry.route() == route
                    && Objects.equals(idOf(entry.original()), idOf(original))
                    && entry.originalFingerprint().equals(fingerprint)) {
                update(entry);
                return entry.built();
            }
        }
        String alias = store.freeAlias("two-factor " + (earlier == null ? "post broker login" : earlier.alias()));
        Blueprint.Built plan = blueprint(route, alias).around(earlier);
        AuthenticationFlowModel built = store.create(plan.flow());
        builtFlows.add(new BuiltFlows.Entry(route, built, original, fingerprint));
        describe(plan, earlier);
        return built;
    }

    private void describe(Blueprint.Built plan, @Nullable Flow earlier) {
        String name = quoted(plan.flow().alias());
        List<String> leftOut = plan.leftOut().stream().map(Step::name).toList();
        changes.add("Create the flow " + name + (earlier == null ? "" : " from " + quoted(earlier.alias()))
                + (leftOut.isEmpty() ? "" : ", without " + String.join(" and ", leftOut)) + ".");
        for (String provider : List.of(Ids.OTP_FORM, Ids.WEBAUTHN, "auth-conditional-otp-form")) {
            if (plan.flow().runs(provider)) {
                changes.note("The flow " + name + " keeps Keycloak's step " + provider + ", since it was customised. "
                        + "That step comes first, and knows neither the waits nor remembered browsers.");
            }
        }
    }

    private boolean isComplete(Route route, Flow flow) {
        return (Walk.alwaysRuns(flow, Ids.POLICY) || !route.endsWithPolicy())
                && !flow.runs(Ids.RESET_OTP)
                && flow.enabledSteps().anyMatch(step -> step.provider().startsWith(Ids.PREFIX))
                && authenticators
                        .methods()
                        .primary()
                        .map(method -> Walk.of(authenticators, route, method.id()))
                        .noneMatch(walk -> walk.withSession().getsThrough(flow));
    }

    /** Adds the steps that are missing. One that the admin disabled or moved is not missing. */
    private void update(BuiltFlows.Entry entry) {
        AuthenticationFlowModel built = entry.built();
        Blueprint blueprint = blueprint(entry.route(), built.getAlias());
        if (entry.route().showsPages()) {
            updateSecondFactor(blueprint.secondFactor(), built);
        }
        addLastStep(blueprint, built);
        AuthenticationFlowModel original = entry.original();
        if (original != null && !store.read(original).fingerprint().equals(entry.originalFingerprint())) {
            changes.note("The flow " + quoted(original.getAlias()) + " has changed since " + quoted(built.getAlias())
                    + " was copied from it. Make the same change there, or bind the changed flow and install again.");
        }
    }

    private void updateSecondFactor(Step wanted, AuthenticationFlowModel built) {
        AuthenticationFlowModel subflow = store.findSubflow(
                        built, flow -> flow.alias().startsWith(built.getAlias() + " second factor"))
                .or(() -> store.findSubflow(built, flow -> flow.steps().stream().anyMatch(step -> step.is(Ids.NEEDED))))
                .orElse(null);
        if (subflow == null) {
            insert(built, Blueprint.placeOfSecondFactor(store.read(built).steps()), wanted);
            return;
        }
        // Keycloak fails every login that passes a step whose JAR is gone.
        store.read(subflow).steps().stream()
                .map(Step::provider)
                .filter(provider -> provider.startsWith(Ids.PREFIX) && !authenticators.exists(provider))
                .forEach(provider -> {
                    store.remove(subflow, provider);
                    changes.add("Remove " + provider + ", which this server lacks, from the flow "
                            + quoted(subflow.getAlias()) + ".");
                });
        int place = 0;
        for (Step step : Objects.requireNonNull(wanted.subflow()).steps()) {
            List<Step> present = store.read(subflow).steps();
            int index = present.stream()
                    .map(each -> each.holds(step.provider()))
                    .toList()
                    .indexOf(true);
            if (index < 0) {
                insert(subflow, place, step);
            }
            place = Math.max(place, (index < 0 ? place : index) + 1);
        }
    }

    private void addLastStep(Blueprint blueprint, AuthenticationFlowModel flow) {
        List<Step> steps = store.read(flow).steps();
        blueprint
                .lastStep()
                .filter(last -> steps.stream().noneMatch(step -> step.holds(last.provider())))
                .ifPresent(last -> insert(flow, steps.size(), last));
    }

    private void insert(AuthenticationFlowModel flow, int place, Step step) {
        store.insert(flow, place, step);
        changes.add("Add " + step.name() + " to the flow " + quoted(flow.getAlias()) + ".");
    }

    private Blueprint blueprint(Route route, String alias) {
        return new Blueprint(authenticators, route, alias, store::freeAlias);
    }

    static @Nullable String idOf(@Nullable AuthenticationFlowModel flow) {
        return flow == null ? null : flow.getId();
    }
}
