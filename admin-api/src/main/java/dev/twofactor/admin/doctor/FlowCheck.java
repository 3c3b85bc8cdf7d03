package dev.twofactor.admin.doctor;

import dev.twofactor.admin.flow.Authenticators;
import dev.twofactor.admin.flow.Flow;
import dev.twofactor.admin.flow.Ids;
import dev.twofactor.admin.flow.Route;
import dev.twofactor.admin.flow.Step;
import dev.twofactor.admin.flow.Walk;
import dev.twofactor.method.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Judges a flow by its structure alone.
 *
 * @param methods those that users have or can add
 * @param held those that users have
 */
record FlowCheck(Authenticators authenticators, List<String> methods, Set<String> held, boolean hasPolicy) {

    /** Where the flow is bound. */
    record Use(Route route, String owners, boolean reachable) {
        String subject(Flow flow) {
            return "The " + route.label() + " flow \"" + flow.alias() + "\" of " + owners;
        }

        Finding wayRound(String id, String message, String fix) {
            return reachable
                    ? Finding.error(id, message, fix)
                    : Finding.warning(id, message + " This route is switched off for now.", fix);
        }
    }

    Stream<Finding> findings(Use use, @Nullable Flow flow) {
        Route route = use.route();
        if (!use.reachable()
                && Set.of(Route.DOCKER, Route.SAML_ECP, Route.FIRST_BROKER).contains(route)) {
            return Stream.empty();
        }
        if (flow == null) {
            return Stream.of(use.wayRound(
                    bypassId(route),
                    "With no post login flow, " + use.owners()
                            + " signs enrolled users in without their second factor.",
                    "Run install, or choose \"two-factor post broker login\" as the provider's post login flow."));
        }
        List<String> through = where(route, walk -> walk.getsThrough(flow));
        List<Finding> findings = new ArrayList<>();
        if (!through.isEmpty()) {
            findings.add(bypass(use, flow, through));
        } else if (flow.runs(Ids.RESET_OTP)) {
            findings.add(use.wayRound(
                    bypassId(route),
                    use.subject(flow) + " has the step reset-otp, which lets a password reset replace a device.",
                    "Disable " + Flow.DISABLE_STEP + "."));
        } else if (use.reachable()) {
            sessionNotAsked(use, flow).ifPresent(findings::add);
            policyMissing(use, flow).ifPresent(findings::add);
        }
        if (use.reachable()) {
            notOffered(use, flow, through).ifPresent(findings::add);
            unknownSteps(use, flow).ifPresent(findings::add);
            earlySessionLimit(use, flow).ifPresent(findings::add);
            emptySubflows(use, flow).ifPresent(findings::add);
        }
        return findings.stream();
    }

    private Finding bypass(Use use, Flow flow, List<String> through) {
        Route route = use.route();
        String outcome = switch (route) {
            case RESET -> "set a new password and sign in";
            case FIRST_BROKER -> "link an outside account to theirs";
            default -> "sign in";
        };
        String byHand = route.showsPages()
                ? "a CONDITIONAL subflow with the condition two-factor-needed and each method's step as ALTERNATIVE"
                : "two-factor-direct-grant as REQUIRED";
        return use.wayRound(
                bypassId(route),
                use.subject(flow) + " can let a user " + outcome + " without their second factor ("
                        + String.join(", ", through) + ").",
                "Run install. In a flow of your own, or where those steps were changed, put " + byHand
                        + " after the steps that identify the user.");
    }

    private Optional<Finding> sessionNotAsked(Use use, Flow flow) {
        boolean skips = use.route() == Route.BROWSER
                && !where(use.route(), walk -> walk.withSession().getsThrough(flow))
                        .isEmpty();
        return when(
                skips,
                Finding.warning(
                        "session-not-asked",
                        use.subject(flow)
                                + " does not ask for the second factor when a session exists that never saw one.",
                        "Put the cookie step and the forms in one REQUIRED subflow, and the second factor after that subflow."));
    }

    private Optional<Finding> policyMissing(Use use, Flow flow) {
        String message = use.subject(flow) + " does not end with two-factor-policy, which records how the user was "
                + "verified and applies the require-for settings.";
        String fix = "Add two-factor-policy as the last REQUIRED step of the top level.";
        return when(
                use.route().endsWithPolicy() && !Walk.alwaysRuns(flow, Ids.POLICY),
                hasPolicy
                        ? Finding.error("policy-missing", message, fix)
                        : Finding.warning("policy-missing", message, fix));
    }

    private Optional<Finding> notOffered(Use use, Flow flow, List<String> through) {
        List<String> missing = where(use.route(), walk -> !walk.isOffered(flow)).stream()
                .filter(method -> held.contains(method) && !through.contains(method))
                .toList();
        // A flow that nobody passes, such as one that only redirects or only creates users, locks nobody out by method.
        boolean asks = !where(use.route(), walk -> walk.isOffered(flow)).isEmpty() || flow.runs(Ids.NEEDED);
        return when(
                use.route().showsPages() && asks && !missing.isEmpty(),
                Finding.warning(
                        "method-not-offered",
                        use.subject(flow) + " has no step for a method that users have: " + String.join(", ", missing)
                                + ".",
                        "Add or enable "
                                + missing.stream().map(Ids.PREFIX::concat).collect(Collectors.joining(", "))
                                + " as ALTERNATIVE beside the other methods."));
    }

    private static Optional<Finding> earlySessionLimit(Use use, Flow flow) {
        boolean early = flow.enabledSteps()
                .takeWhile(step -> !step.provider().startsWith(Ids.PREFIX))
                .anyMatch(step ->
                        step.is(Ids.SESSION_LIMITS) && step.setting("behavior").equals("Terminate oldest session"));
        return when(
                early,
                Finding.warning(
                        "session-limit-first",
                        use.subject(flow)
                                + " limits sessions before the second factor, so a password alone can end the owner's other session.",
                        "Move the step user-session-limits behind the second factor. Install does so in a flow that it builds: if it built this one, run uninstall first."));
    }

    private Optional<Finding> emptySubflows(Use use, Flow flow) {
        List<String> empty = flow.enabledSteps()
                .filter(this::hasOnlyConditions)
                .map(Step::name)
                .toList();
        return when(
                !empty.isEmpty(),
                Finding.warning(
                        "subflow-empty",
                        use.subject(flow) + " fails every login that enters a subflow with only conditions left: "
                                + Finding.some(empty) + ".",
                        "Disable the whole subflow."));
    }

    private boolean hasOnlyConditions(Step step) {
        Flow subflow = step.subflow();
        return subflow != null
                && step.isMandatory()
                && step.provider().isEmpty()
                && subflow.enabledSteps().findAny().isPresent()
                && subflow.enabledSteps()
                        .allMatch(part -> part.subflow() == null && authenticators.isCondition(part.provider()));
    }

    private Optional<Finding> unknownSteps(Use use, Flow flow) {
        List<String> unknown = flow.steps().stream()
                .flatMap(FlowCheck::authenticatorSteps)
                .filter(provider -> !authenticators.exists(provider))
                .distinct()
                .toList();
        return when(
                !unknown.isEmpty(),
                Finding.warning(
                        "step-unknown",
                        use.subject(flow) + " has steps that this server lacks: " + Finding.some(unknown) + ".",
                        "Deploy their providers, or remove the steps."));
    }

    // The steps of a form flow are form actions, which are another kind of provider.
    private static Stream<String> authenticatorSteps(Step step) {
        Flow subflow = step.subflow();
        if (!step.isEnabled() || (subflow != null && !step.provider().isEmpty())) {
            return Stream.empty();
        }
        return subflow == null
                ? Stream.of(step.provider())
                : subflow.steps().stream().flatMap(FlowCheck::authenticatorSteps);
    }

    private List<String> where(Route route, Predicate<Walk> test) {
        return methods.stream()
                .filter(method -> test.test(Walk.of(authenticators, route, method)))
                .toList();
    }

    private static Optional<Finding> when(boolean holds, Finding finding) {
        return holds ? Optional.of(finding) : Optional.empty();
    }

    private static String bypassId(Route route) {
        return switch (route) {
            case BROWSER -> "browser-bypass";
            case DIRECT_GRANT -> "direct-grant-bypass";
            case RESET -> "reset-bypass";
            case FIRST_BROKER -> "account-linking-bypass";
            case POST_BROKER -> "identity-provider-bypass";
            case DOCKER -> "docker-bypass";
            case SAML_ECP -> "saml-ecp-bypass";
        };
    }
}
