package dev.twofactor.admin.install;

import dev.twofactor.admin.flow.Authenticators;
import dev.twofactor.admin.flow.Flow;
import dev.twofactor.admin.flow.Ids;
import dev.twofactor.admin.flow.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.AuthenticationExecutionModel.Requirement;

/** Takes Keycloak's session limiter out of a flow, so that it can follow the second factor in the same logins as before. */
final class SessionLimits {
    private final Authenticators authenticators;
    private final UnaryOperator<String> nameOf;
    private final List<Step> lifted = new ArrayList<>();
    private final List<Step> rest;

    SessionLimits(Authenticators authenticators, List<Step> steps, UnaryOperator<String> nameOf) {
        this.authenticators = authenticators;
        this.nameOf = nameOf;
        this.rest = sift(steps, null);
    }

    List<Step> rest() {
        return rest;
    }

    List<Step> lifted() {
        return lifted;
    }

    private List<Step> sift(List<Step> steps, @Nullable Flow parent) {
        // Taking the last mandatory step from a subflow would fail it, or wake the alternatives beside that step.
        boolean harmless = steps.stream().anyMatch(step -> step.isMandatory() && !isLimit(step) && !isCondition(step))
                || (parent == null && steps.stream().filter(Step::isEnabled).allMatch(this::isLimit));
        List<Step> kept = new ArrayList<>();
        for (Step step : steps) {
            Flow subflow = step.subflow();
            if (harmless && isLimit(step)) {
                lifted.add(parent == null ? step : onlyAfter(parent, step));
            } else {
                kept.add(
                        subflow == null || !step.isEnabled()
                                ? step
                                : step.with(subflow.with(sift(subflow.steps(), subflow))));
            }
        }
        return kept;
    }

    /** Such a step, or a subflow that has nothing else but conditions. */
    private boolean isLimit(Step step) {
        Flow subflow = step.subflow();
        if (subflow == null) {
            return step.isMandatory() && step.is(Ids.SESSION_LIMITS);
        }
        return step.isMandatory()
                && subflow.runs(Ids.SESSION_LIMITS)
                && subflow.enabledSteps()
                        .allMatch(part -> part.subflow() != null || part.is(Ids.SESSION_LIMITS) || isCondition(part));
    }

    private boolean isCondition(Step step) {
        return step.subflow() == null && authenticators.isCondition(step.provider());
    }

    private Step onlyAfter(Flow parent, Step limit) {
        String name = "session limit " + (lifted.size() + 1);
        Step condition = new Step(
                Ids.SUBFLOW_EXECUTED,
                Requirement.REQUIRED,
                new Step.Config(
                        nameOf.apply(name + " condition"),
                        Map.of(FlowCopy.CHECKED_SUBFLOW, parent.alias(), "check_result", "executed")),
                null);
        Flow own = limit.requirement() == Requirement.CONDITIONAL ? limit.subflow() : null;
        if (own != null) {
            return limit.with(own.with(
                    Stream.concat(Stream.of(condition), own.steps().stream()).toList()));
        }
        return Step.of(
                Requirement.CONDITIONAL,
                Flow.basic(
                        nameOf.apply(name),
                        "Limits sessions once the second factor is given.",
                        List.of(condition, limit)));
    }
}
