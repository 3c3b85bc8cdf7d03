package dev.twofactor.admin.doctor;

import dev.twofactor.admin.flow.Flow;
import dev.twofactor.admin.flow.Ids;
import dev.twofactor.admin.flow.Route;
import dev.twofactor.admin.flow.Step;
import dev.twofactor.method.Finding;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the gate changes about a flow's faults: it covers all that has no effect before the flow ends. */
final class GateCheck {
    private static final Set<String> COVERED = Set.of("session-not-asked", "policy-missing");
    private static final List<String> UNTHROTTLED =
            List.of(Ids.OTP_FORM, Ids.DIRECT_GRANT_OTP, "auth-conditional-otp-form");

    private GateCheck() {}

    static Stream<Finding> reconsider(Stream<Finding> findings, FlowCheck.Use use, @Nullable Flow flow) {
        if (use.route()
                == Route.SAML_ECP) { // There is no stronger flow to bind, and no step in it acts on the account.
            return findings.filter(finding -> !isBypass(finding));
        }
        if (flow == null) {
            return findings.map(Finding::behindGate);
        }
        boolean removesApps = flow.enabledSteps().anyMatch(GateCheck::removesApps);
        Stream<Finding> rest = findings.filter(finding -> !(removesApps && isBypass(finding)))
                .map(finding -> isBypass(finding) || COVERED.contains(finding.id()) ? finding.behindGate() : finding);
        return Stream.of(
                        removesApps ? Stream.of(removal(use, flow)) : Stream.<Finding>empty(),
                        rest,
                        unthrottled(use, flow))
                .flatMap(Function.identity());
    }

    private static boolean isBypass(Finding finding) {
        return finding.id().endsWith("-bypass");
    }

    private static boolean removesApps(Step step) {
        return step.is(Ids.RESET_OTP)
                && Set.of("Remove one", "Remove all").contains(step.setting("action_on_otp_reset_flag"));
    }

    private static Finding removal(FlowCheck.Use use, Flow flow) {
        return use.wayRound(
                "reset-bypass",
                use.subject(flow)
                        + " has a step reset-otp that removes authenticator apps, and does so before the gate asks.",
                "Run install, or disable " + Flow.DISABLE_STEP + ".");
    }

    private static Stream<Finding> unthrottled(FlowCheck.Use use, Flow flow) {
        return UNTHROTTLED.stream()
                .filter(step -> use.reachable() && flow.runs(step))
                .map(step -> Finding.warning(
                        "step-unthrottled",
                        use.subject(flow) + " has Keycloak's step " + step
                                + ", where wrong codes cause no wait. It comes before the gate, "
                                + "so a user who has an authenticator app must use that.",
                        "Run install, or disable " + Flow.DISABLE_STEP
                                + ". Until then, turn on Keycloak's brute-force detection."));
    }
}
