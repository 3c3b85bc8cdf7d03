package dev.twofactor.admin.doctor;

import dev.twofactor.admin.flow.Binding;
import dev.twofactor.admin.flow.Bindings;
import dev.twofactor.admin.flow.Flow;
import dev.twofactor.admin.flow.FlowStore;
import dev.twofactor.admin.flow.Route;
import dev.twofactor.admin.flow.SelectedFlows;
import dev.twofactor.admin.flow.ServerAuthenticators;
import dev.twofactor.admin.install.Installer;
import dev.twofactor.method.Finding;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.policy.PolicySettings;
import dev.twofactor.settings.Actions;
import dev.twofactor.settings.Settings;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycloak.models.AuthenticationFlowModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;

/** Examines the session's realm, and changes nothing. */
public final class Doctor {
    private final KeycloakSession session;
    private final RealmModel realm;
    private final Settings settings;

    public Doctor(KeycloakSession session) {
        this.session = session;
        this.realm = session.getContext().getRealm();
        this.settings = Settings.of(session);
    }

    /** Every finding, errors first. Only users who pass the test are named. */
    public List<Finding> examine(Predicate<UserModel> mayName) {
        UserCheck users = new UserCheck(session, mayName);
        RealmCheck setup = new RealmCheck(session, settings);
        return Stream.of(
                        flows(users.methodsHeld()),
                        setup.guards(),
                        setup.lostSettings(),
                        setup.orphanedActions(),
                        new ExemptionCheck(realm, settings).findings(),
                        setup.clients(),
                        setup.policyNames(),
                        new PolicyCheck(session, settings).findings(),
                        new SettingsCheck(session, settings).findings(),
                        users.findings())
                .flatMap(Function.identity())
                .sorted(Comparator.comparing(finding -> !finding.opensWayRound()))
                .toList();
    }

    /** The errors that can be found without reading users. */
    public List<Finding> waysRound() {
        return Stream.of(
                        flows(Set.of()),
                        new RealmCheck(session, settings).guards(),
                        new ExemptionCheck(realm, settings).findings())
                .flatMap(Function.identity())
                .filter(Finding::opensWayRound)
                .toList();
    }

    private Stream<Finding> flows(Set<String> held) {
        List<String> methods = Methods.of(session)
                .primary()
                .filter(method -> method.lacks(realm, settings).isEmpty() || held.contains(method.id()))
                .map(Method::id)
                .toList();
        FlowCheck check = new FlowCheck(new ServerAuthenticators(session), methods, held, hasPolicy());
        FlowStore store = new FlowStore(realm);
        Map<List<Object>, List<Binding>> alike = Stream.concat(
                        new Bindings(session, realm).all().stream(), SelectedFlows.of(session, realm).stream())
                .collect(Collectors.groupingBy(Doctor::kind, LinkedHashMap::new, Collectors.toList()));
        return alike.values().stream().flatMap(bindings -> {
            Binding first = bindings.get(0);
            Flow flow = Optional.ofNullable(first.flow()).map(store::read).orElse(null);
            String owners = Finding.some(bindings.stream().map(Binding::owner).toList());
            FlowCheck.Use use = new FlowCheck.Use(first.route(), owners, first.reachable());
            Stream<Finding> findings = check.findings(use, flow);
            Optional<String> built = new Installer(session, realm).builtInPlaceOf(first.route(), first.flow());
            return (Actions.isEnabled(realm, Actions.GATE) ? GateCheck.reconsider(findings, use, flow) : findings)
                    .map(finding -> built.filter(alias -> finding.id().endsWith("-bypass"))
                            .map(alias -> Declarations.addTo(finding, first, alias))
                            .orElse(finding));
        });
    }

    private static List<Object> kind(Binding binding) {
        AuthenticationFlowModel flow = binding.flow();
        return List.of(
                binding.route(),
                flow == null ? "" : flow.getId(),
                binding.reachable(),
                binding.route() == Route.FIRST_BROKER && binding.isOfRealm());
    }

    private boolean hasPolicy() {
        return settings.get(PolicySettings.FOR_ALL)
                || settings.get(PolicySettings.FOR_ADMINS)
                || Stream.of(PolicySettings.FOR_CLIENTS, PolicySettings.FOR_ROLES, PolicySettings.FOR_GROUPS)
                        .anyMatch(names -> !settings.get(names).isEmpty());
    }
}
