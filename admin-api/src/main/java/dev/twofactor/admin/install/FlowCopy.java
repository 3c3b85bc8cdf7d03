package dev.twofactor.admin.install;

import static dev.twofactor.admin.install.Changes.quoted;

import dev.twofactor.admin.flow.Authenticators;
import dev.twofactor.admin.flow.Flow;
import dev.twofactor.admin.flow.Ids;
import dev.twofactor.admin.flow.Step;
import dev.twofactor.admin.flow.Walk;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.keycloak.authentication.AuthenticationFlow;
import org.keycloak.models.AuthenticationExecutionModel.Requirement;

/** An admin's flow under new names, less the steps that ours replace. */
final class FlowCopy {
    private static final Set<String> STOCK_FACTORS =
            Set.of(Ids.OTP_FORM, Ids.WEBAUTHN, Ids.RECOVERY_CODES, Ids.DIRECT_GRANT_OTP, Ids.RESET_OTP);
    private static final Set<String> REPLACED = Set.of(Ids.RESET_OTP, Ids.POLICY, Ids.DIRECT_GRANT);
    static final String CHECKED_SUBFLOW = "flow_to_check";

    private final Authenticators authenticators;
    private final Flow original;
    private final List<Step> leftOut = new ArrayList<>();
    private final Map<String, String> newAliases = new HashMap<>();
    private final List<Step> steps;

    FlowCopy(Authenticators authenticators, Flow original, UnaryOperator<String> rename) {
        this.authenticators = authenticators;
        this.original = original;
        Flow kept = prune(original, true);
        kept.allSteps().forEach(step -> {
            if (step.subflow() != null) {
                newAliases.put(
                        step.subflow().alias(), rename.apply(step.subflow().alias()));
            }
        });
        requireFaithful(kept);
        this.steps = kept.steps().stream().map(step -> renamed(step, rename)).toList();
    }

    List<Step> steps() {
        return steps;
    }

    List<Step> leftOut() {
        return leftOut;
    }

    private Flow prune(Flow flow, boolean topLevel) {
        List<Step> rest =
                flow.steps().stream().filter(step -> !isReplaced(step)).toList();
        List<Step> working = rest.stream()
                .filter(step -> step.isEnabled() && !authenticators.isCondition(step.provider()))
                .toList();
        // Taking the last mandatory step from a subflow would fail it, or wake the alternatives beside that step.
        boolean harmless = working.stream().anyMatch(Step::isMandatory) || (topLevel && working.isEmpty());
        List<Step> kept = new ArrayList<>();
        for (Step step : flow.steps()) {
            if (isReplaced(step) && (harmless || !step.isEnabled())) {
                leftOut.add(step);
            } else {
                kept.add(step.subflow() == null ? step : step.with(prune(step.subflow(), false)));
            }
        }
        return flow.with(kept);
    }

    private static boolean isReplaced(Step step) {
        return step.subflow() == null
                ? REPLACED.contains(step.provider())
                : step.requirement() != Requirement.REQUIRED
                        && step.requirement() != Requirement.ALTERNATIVE
                        && isStockSecondFactor(step.subflow());
    }

    private static boolean isStockSecondFactor(Flow subflow) {
        List<Step> enabled = subflow.enabledSteps().toList();
        long demanded = enabled.stream()
                .filter(step -> STOCK_FACTORS.contains(step.provider()) && step.isMandatory())
                .count();
        return subflow.runs(Ids.USER_CONFIGURED)
                && demanded <= 1
                && subflow.allSteps()
                        .allMatch(step -> step.is(Ids.USER_CONFIGURED)
                                || STOCK_FACTORS.contains(step.provider())
                                || (step.is(Ids.CREDENTIAL_USED) && Walk.skipsOnlyAfterPasskey(step)));
    }

    private void requireFaithful(Flow kept) {
        if (!AuthenticationFlow.BASIC_FLOW.equals(kept.type())) {
            throw cannotKeep("it is of the type " + kept.type(), "Bind a basic flow in its place");
        }
        if (kept.runs(Ids.DIRECT_GRANT_OTP)) {
            throw cannotKeep(
                    "its step direct-grant-validate-otp would refuse every other method",
                    "Disable " + Flow.DISABLE_STEP
                            + ", set require-for-all or another require-for setting if it stood for a policy");
        }
        if (kept.runs(Ids.RESET_OTP)) {
            throw cannotKeep(
                    "its step reset-otp lets a password reset replace a device", "Disable " + Flow.DISABLE_STEP);
        }
        kept.enabledSteps().filter(step -> step.is(Ids.SUBFLOW_EXECUTED)).forEach(step -> {
            String checked = step.setting(CHECKED_SUBFLOW);
            if (leftOut.stream().anyMatch(gone -> gone.name().equals(quoted(checked)))) {
                throw cannotKeep(
                        "a condition in it depends on the subflow " + quoted(checked) + ", which install replaces",
                        "Disable the subflow with that condition, set require-for-all if it made users enrol");
            }
        });
    }

    private InstallException cannotKeep(String reason, String remedy) {
        return new InstallException("The flow " + quoted(original.alias()) + " cannot be kept as it is: " + reason
                + ". " + remedy + ", and install again.");
    }

    private Step renamed(Step step, UnaryOperator<String> rename) {
        Step.Config config = step.config();
        if (config != null) {
            Map<String, String> values = new HashMap<>(config.values());
            if (step.is(Ids.SUBFLOW_EXECUTED)) {
                values.computeIfPresent(CHECKED_SUBFLOW, (key, alias) -> newAliases.getOrDefault(alias, alias));
            }
            config = new Step.Config(rename.apply(config.alias()), values);
        }
        Flow subflow = step.subflow();
        if (subflow != null) {
            subflow = new Flow(
                    newAliases.getOrDefault(subflow.alias(), subflow.alias()),
                    subflow.description(),
                    subflow.type(),
                    subflow.steps().stream()
                            .map(child -> renamed(child, rename))
                            .toList());
        }
        return new Step(step.provider(), step.requirement(), config, subflow);
    }
}
