package dev.twofactor.admin.users;

import dev.twofactor.device.Devices;
import dev.twofactor.login.TrustedProviders;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.method.Vouched;
import dev.twofactor.policy.Decision;
import dev.twofactor.policy.Enforcement;
import dev.twofactor.policy.PolicySettings;
import dev.twofactor.policy.Requirement;
import dev.twofactor.rules.Rule;
import dev.twofactor.rules.Rules;
import dev.twofactor.settings.Actions;
import dev.twofactor.store.Account;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.keycloak.models.ClientModel;

/** What a user would meet at a client, in a new browser and after the right password. */
public record Explanation(boolean required, List<String> methods, List<String> rules, String outcome, String why) {
    public static Explanation of(Account account, ClientModel client) {
        Requirement requirement = new Requirement(account, client);
        Decision decision = requirement.decide(
                () -> account.user().getRequiredActionsStream().toList());
        String outcome = switch (decision.demand()) {
            case NOTHING -> "none";
            case PROOF -> decision == Decision.WEAKER_FIRST ? "setup" : "ask";
            case DEVICE -> "setup";
            case REFUSAL -> "deny";
        };
        Rules rules = requirement.rules();
        Stream<String> served = Methods.of(account)
                .listed()
                .filter(method ->
                        method.lacks(account.realm(), account.settings()).isEmpty()
                                || !new Devices(account).of(method).isEmpty())
                .map(Method::id);
        List<String> counting = Stream.concat(
                        served,
                        Stream.of(Vouched.ID).filter(id -> account.settings().isSet(TrustedProviders.SIGNS)))
                .filter(rules::take)
                .toList();
        return new Explanation(
                decision.demand() != Enforcement.Demand.NOTHING,
                counting,
                rules.all().stream().map(Rule::name).toList(),
                outcome,
                decision.why() + caveat(account, requirement, decision));
    }

    private static String caveat(Account account, Requirement requirement, Decision decision) {
        if (!Actions.isEnabled(account.realm(), Actions.GATE)) {
            return " The gate is off, so the flows may decide otherwise.";
        }
        boolean byNetwork = account.settings().isSet(PolicySettings.EXEMPT_NETWORKS)
                && requirement.rules().isEmpty()
                && EnumSet.of(Decision.HAS_DEVICE, Decision.MUST_ENROL, Decision.NOT_ENROLLED)
                        .contains(decision);
        return byNetwork ? " From exempt-networks they are not asked." : "";
    }
}
