package dev.twofactor.admin.flow;

import dev.twofactor.method.Method;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.keycloak.models.AuthenticationExecutionModel.Requirement;

/**
 * Follows a flow by Keycloak's rules, as someone who has all that an enrolled user has but the user's one device. An
 * unknown step lets them pass, and an unknown condition goes whichever way suits them.
 */
public final class Walk {

    private static final String PASSKEY = "webauthn-authenticator-passwordless";
    private static final Set<String> SPARE_FACTORS = Set.of(Ids.RECOVERY_CODES, PASSKEY);
    private static final Set<String> DEAD_ENDS = Set.of(
            Ids.DIRECT_GRANT, "deny-access-authenticator", "identity-provider-redirector", "idp-create-user-if-unique");
    private static final Set<String> NEED_A_SESSION = Set.of("auth-cookie", "organization");

    private enum Holds {
        ALWAYS,
        SOMETIMES,
        NEVER
    }

    private final Authenticators authenticators;
    private final Route route;
    private final String method;
    private final boolean hasSession;

    private Walk(Authenticators authenticators, Route route, String method, boolean hasSession) {
        this.authenticators = authenticators;
        this.route = route;
        this.method = method;
        this.hasSession = hasSession;
    }

    public static Walk of(Authenticators authenticators, Route route, String method) {
        return new Walk(authenticators, route, method, false);
    }

    /** The same walk, with a single sign-on session that saw no second factor. */
    public Walk withSession() {
        return new Walk(authenticators, route, method, true);
    }

    public boolean getsThrough(Flow flow) {
        List<Step> steps = working(flow);
        if (steps.stream().noneMatch(Step::isMandatory)) {
            return steps.stream().anyMatch(this::passes);
        }
        // A flow whose steps were all skipped fails.
        return steps.stream().allMatch(step -> runs(step) != Holds.ALWAYS || passes(step))
                && steps.stream().anyMatch(step -> runs(step) != Holds.NEVER && passes(step));
    }

    /** Whether the user, with the device, can come to a step that takes it. */
    public boolean isOffered(Flow flow) {
        return working(flow).stream()
                .filter(step -> runs(step) != Holds.NEVER)
                .anyMatch(step -> step.subflow() == null ? method.equals(methodOf(step)) : isOffered(step.subflow()));
    }

    /** Whether no way through the flow misses this provider's step. Conditional subflows are not counted on. */
    public static boolean alwaysRuns(Flow flow, String provider) {
        Predicate<Step> runsIt =
                step -> step.subflow() == null ? step.is(provider) : alwaysRuns(step.subflow(), provider);
        List<Step> steps = flow.steps().stream().filter(Step::isEnabled).toList();
        return steps.stream().anyMatch(Step::isMandatory)
                ? steps.stream()
                        .filter(step -> step.requirement() == Requirement.REQUIRED)
                        .anyMatch(runsIt)
                : !steps.isEmpty() && steps.stream().allMatch(runsIt);
    }

    private List<Step> working(Flow flow) {
        List<Step> steps = flow.steps().stream()
                .filter(step -> step.isEnabled() && !isCondition(step))
                .toList();
        List<Step> mandatory = steps.stream().filter(Step::isMandatory).toList();
        return mandatory.isEmpty() ? steps : mandatory;
    }

    private boolean passes(Step step) {
        if (step.subflow() != null) {
            return getsThrough(step.subflow());
        }
        if (NEED_A_SESSION.contains(step.provider())) {
            return hasSession;
        }
        if (isFactor(step)) {
            return !method.equals(methodOf(step))
                    && step.requirement() == Requirement.REQUIRED
                    && authenticators.allowsSetup(step.provider());
        }
        return !DEAD_ENDS.contains(step.provider());
    }

    private Holds runs(Step step) {
        Flow subflow = step.subflow();
        if (subflow == null || step.requirement() != Requirement.CONDITIONAL) {
            return Holds.ALWAYS;
        }
        return subflow.steps().stream()
                .filter(condition -> condition.isEnabled() && isCondition(condition))
                .map(condition -> holds(condition, subflow))
                .max(Holds::compareTo)
                .orElse(Holds.NEVER);
    }

    private Holds holds(Step condition, Flow subflow) {
        return switch (condition.provider()) {
            case Ids.NEEDED -> Holds.ALWAYS;
            case Ids.NOT_REMEMBERED -> route.trustsRememberedBrowsers() ? Holds.ALWAYS : Holds.SOMETIMES;
            case Ids.USER_CONFIGURED -> isConfigured(subflow);
            case Ids.CREDENTIAL_USED -> skipsOnlyAfterPasskey(condition) ? Holds.ALWAYS : Holds.SOMETIMES;
            default -> Holds.SOMETIMES;
        };
    }

    private Holds isConfigured(Flow subflow) {
        List<Step> steps = working(subflow);
        List<Holds> each = steps.stream().map(this::isConfigured).sorted().toList();
        if (each.isEmpty()) {
            return Holds.ALWAYS;
        }
        return steps.get(0).isMandatory() ? each.get(each.size() - 1) : each.get(0);
    }

    private Holds isConfigured(Step step) {
        if (step.is(Ids.DIRECT_GRANT) || method.equals(methodOf(step))) {
            return Holds.ALWAYS;
        }
        return isFactor(step) ? Holds.NEVER : Holds.SOMETIMES;
    }

    /** Whether this is Keycloak's stock use of the condition on credentials. */
    public static boolean skipsOnlyAfterPasskey(Step condition) {
        return condition.setting("credentials").equals("webauthn-passwordless")
                && !Boolean.parseBoolean(condition.setting("included"));
    }

    private boolean isCondition(Step step) {
        return step.subflow() == null && authenticators.isCondition(step.provider());
    }

    private boolean isFactor(Step step) {
        return !methodOf(step).isEmpty() || SPARE_FACTORS.contains(step.provider());
    }

    private String methodOf(Step step) {
        return authenticators.methods().byStep(step.provider()).map(Method::id).orElse("");
    }
}
