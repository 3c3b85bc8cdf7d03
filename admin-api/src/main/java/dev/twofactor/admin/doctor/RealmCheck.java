package dev.twofactor.admin.doctor;

import dev.twofactor.admin.install.ClaimScope;
import dev.twofactor.admin.install.RequiredActions;
import dev.twofactor.admin.settings.LostSettings;
import dev.twofactor.method.Finding;
import dev.twofactor.policy.PolicySettings;
import dev.twofactor.rules.Rule;
import dev.twofactor.rules.RuleSetting;
import dev.twofactor.settings.Actions;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycloak.models.ClientModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.RequiredActionProviderModel;
import org.keycloak.models.utils.KeycloakModelUtils;

/** The required actions, the clients, and the names that the policy refers to. */
final class RealmCheck {
    private static final List<String> GRANTS_WITHOUT_FLOW =
            List.of("oidc.ciba.grant.enabled", "oauth2.jwt.authorization.grant.enabled");

    private final KeycloakSession session;
    private final RealmModel realm;
    private final Settings settings;

    RealmCheck(KeycloakSession session, Settings settings) {
        this.session = session;
        this.realm = session.getContext().getRealm();
        this.settings = settings;
    }

    Stream<Finding> guards() {
        if (Actions.isEnabled(realm, Actions.GATE)) {
            return warnOf(
                    Actions.isEnabled(realm, Settings.HOLDER) ? List.of() : List.of(Settings.HOLDER),
                    "required-action-off",
                    "Users whom the policy covers cannot enrol, and are stopped. Not enabled: ",
                    "Run install.");
        }
        Stream<Finding> gateOff = Actions.onGuard(realm).stream()
                .map(
                        installed -> Finding.warning(
                                "gate-off",
                                "The required action " + Actions.GATE
                                        + " is not enabled, so a flow that is bound later decides by itself who gets in.",
                                "Run install. To keep the flows as they are bound, enable just that action under Authentication, Required actions."));
        return Stream.concat(guardsWithoutGate(), gateOff);
    }

    private Stream<Finding> guardsWithoutGate() {
        List<String> off = RequiredActions.GUARDS.stream()
                .filter(id -> !Actions.isEnabled(realm, id))
                .toList();
        if (!off.isEmpty()) {
            return Stream.of(Finding.error(
                    "required-action-off",
                    "Required actions are not enabled: " + String.join(", ", off)
                            + ". The policy, and the fresh proof before a change of credentials, rest on them.",
                    "Run install."));
        }
        return new RequiredActions(session, realm).comesFirst(Actions.VERIFY)
                ? Stream.empty()
                : Stream.of(Finding.error(
                        "required-action-order",
                        "Other required actions come before " + Actions.VERIFY
                                + ", and can change credentials before it asks for the second factor.",
                        "Run install, or drag it to the top under Authentication, Required actions."));
    }

    Stream<Finding> lostSettings() {
        List<String> lost = new LostSettings(session).keys();
        return lost.isEmpty()
                ? Stream.empty()
                : Stream.of(Finding.error(
                        "settings-erased",
                        "A write or deletion of the required action " + Settings.HOLDER + " has erased these settings: "
                                + Finding.some(lost) + ".",
                        "A tool that declares that action owns all of its config, so declare every setting there. If they were meant to go, say so with: settings "
                                + lost.get(0) + "="));
    }

    Stream<Finding> orphanedActions() {
        return warnOf(
                new RequiredActions(session, realm)
                        .orphans().stream()
                                .map(RequiredActionProviderModel::getAlias)
                                .toList(),
                "action-unknown",
                "These required actions belong to a method that this server lacks: ",
                "Deploy its JAR, or run install.");
    }

    Stream<Finding> clients() {
        List<String> untold =
                clients(client -> Stream.of(ClaimScope.values()).anyMatch(scope -> scope.isMissingFrom(client)));
        List<String> flowless = clients(
                client -> GRANTS_WITHOUT_FLOW.stream().map(client::getAttribute).anyMatch(Boolean::parseBoolean));
        return Stream.concat(
                warnOf(
                        untold,
                        "claims-missing",
                        "These clients are not told how a user was verified: ",
                        "Run install, or declare a client scope with the mapper two-factor-claims (SAML: two-factor-saml-attributes) among their default scopes."),
                warnOf(
                        flowless,
                        "grant-without-flow",
                        "These clients may use CIBA or the JWT authorization grant, which run no flow: ",
                        "Make sure that the party which vouches for the user asks for a second factor, or switch the grant off."));
    }

    Stream<Finding> policyNames() {
        return Stream.of(
                        unknown(PolicySettings.FOR_CLIENTS, name -> realm.getClientByClientId(name) != null),
                        unknown(PolicySettings.EXEMPT_CLIENTS, name -> realm.getClientByClientId(name) != null),
                        unknown(PolicySettings.FOR_ROLES, name -> realm.getRole(name) != null || isClientRole(name)),
                        unknown(PolicySettings.FOR_GROUPS, this::isGroup),
                        unknownInRules())
                .flatMap(Function.identity());
    }

    private Stream<Finding> unknownInRules() {
        List<String> names = RuleSetting.of(settings).stream()
                .map(Rule::audience)
                .flatMap(who -> Stream.of(
                                who.clients().stream().filter(name -> realm.getClientByClientId(name) == null),
                                who.roles().stream().filter(name -> realm.getRole(name) == null && !isClientRole(name)),
                                who.groups().stream().filter(name -> !isGroup(name)))
                        .flatMap(Function.identity()))
                .distinct()
                .toList();
        return warnOf(
                names,
                "policy-name-unknown",
                "The setting rules has names that match nothing, and so cover nobody: ",
                "Mend the names. Case matters.");
    }

    private Stream<Finding> unknown(Setting<List<String>> setting, Predicate<String> exists) {
        return warnOf(
                settings.get(setting).stream().filter(exists.negate()).toList(),
                "policy-name-unknown",
                "The setting " + setting.key() + " has names that match nothing, and so have no effect: ",
                "Mend the names. Case matters."
                        + (setting.equals(PolicySettings.EXEMPT_CLIENTS) ? "" : " " + setting.help()));
    }

    // Both a client id and a role's name can hold dots.
    private boolean isClientRole(String name) {
        return IntStream.range(0, name.length())
                .filter(at -> name.charAt(at) == '.')
                .anyMatch(dot -> {
                    ClientModel client = realm.getClientByClientId(name.substring(0, dot));
                    return client != null && client.getRole(name.substring(dot + 1)) != null;
                });
    }

    private boolean isGroup(String name) {
        return KeycloakModelUtils.findGroupByPath(session, realm, name) != null
                || session.groups()
                        .searchForGroupByNameStream(realm, name, true, 0, 1)
                        .findAny()
                        .isPresent();
    }

    private List<String> clients(Predicate<ClientModel> test) {
        return realm.getClientsStream()
                .filter(ClientModel::isEnabled)
                .filter(test)
                .map(ClientModel::getClientId)
                .sorted()
                .toList();
    }

    private static Stream<Finding> warnOf(List<String> names, String id, String lead, String fix) {
        return names.isEmpty() ? Stream.empty() : Stream.of(Finding.warning(id, lead + Finding.some(names) + ".", fix));
    }
}
