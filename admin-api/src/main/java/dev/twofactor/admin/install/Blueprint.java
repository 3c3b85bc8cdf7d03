package dev.twofactor.admin.install;

import dev.twofactor.admin.flow.Authenticators;
import dev.twofactor.admin.flow.Flow;
import dev.twofactor.admin.flow.Ids;
import dev.twofactor.admin.flow.Route;
import dev.twofactor.admin.flow.Step;
import dev.twofactor.method.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.AuthenticationExecutionModel.Requirement;

/** The flow that install builds for a route, round the flow that was bound before. */
final class Blueprint {
    private static final String JOIN_ORGANIZATION = "idp-add-organization-member";

    record Built(Flow flow, List<Step> leftOut) {}

    private final Authenticators authenticators;
    private final Route route;
    private final String alias;
    private final UnaryOperator<String> freeAlias;

    Blueprint(Authenticators authenticators, Route route, String alias, UnaryOperator<String> freeAlias) {
        this.authenticators = authenticators;
        this.route = route;
        this.alias = alias;
        this.freeAlias = freeAlias;
    }

    Built around(@Nullable Flow original) {
        List<Step> steps = new ArrayList<>();
        List<Step> leftOut = List.of();
        List<Step> limits = List.of();
        if (original != null) {
            FlowCopy copy = new FlowCopy(authenticators, original, this::nameOf);
            SessionLimits sifted = new SessionLimits(authenticators, copy.steps(), this::nameOf);
            steps.addAll(asSequence(sifted.rest()));
            limits = sifted.lifted();
            leftOut = copy.leftOut();
        }
        if (route.showsPages()) {
            steps.add(placeOfSecondFactor(steps), secondFactor());
        }
        lastStep().ifPresent(steps::add);
        steps.addAll(limits);
        String description = original == null
                ? "The second factor after an identity provider."
                : "The " + route.label() + " flow with the second factor.";
        return new Built(Flow.basic(alias, description, steps), leftOut);
    }

    Step secondFactor() {
        Stream<String> conditions =
                route.trustsRememberedBrowsers() ? Stream.of(Ids.NEEDED, Ids.NOT_REMEMBERED) : Stream.of(Ids.NEEDED);
        Stream<String> methods = Stream.concat(
                authenticators.methods().all().stream().map(Method::authenticatorId), Stream.of(Ids.RECOVERY_CODES));
        List<Step> steps = Stream.concat(
                        conditions.map(Step::required),
                        methods.filter(authenticators::exists).map(Step::alternative))
                .toList();
        return Step.of(
                Requirement.CONDITIONAL,
                Flow.basic(nameOf("second factor"), "Asks a user who has a device for one of them.", steps));
    }

    Optional<Step> lastStep() {
        if (!route.showsPages()) {
            return Optional.of(Step.required(Ids.DIRECT_GRANT));
        }
        return route.endsWithPolicy() ? Optional.of(Step.required(Ids.POLICY)) : Optional.empty();
    }

    /** After the user is known, and before anything is done to the account. */
    static int placeOfSecondFactor(List<Step> steps) {
        int place = IntStream.range(0, steps.size())
                .filter(index -> actsOnAccount(steps.get(index)))
                .findFirst()
                .orElse(steps.size());
        Predicate<Step> identifies =
                step -> step.holds("reset-credentials-choose-user") || step.holds("reset-credential-email");
        for (int index = place; index < steps.size(); index++) {
            if (identifies.test(steps.get(index))) {
                place = index + 1;
            }
        }
        return place;
    }

    private static boolean actsOnAccount(Step step) {
        return step.holds(Ids.RESET_PASSWORD) || step.is(Ids.POLICY) || joinsOrganization(step);
    }

    private static boolean joinsOrganization(Step step) {
        return step.holds(JOIN_ORGANIZATION)
                && step.tree()
                        .allMatch(part ->
                                part.subflow() != null || part.is(JOIN_ORGANIZATION) || part.is(Ids.USER_CONFIGURED));
    }

    /** The old steps in a form that mandatory steps can follow: beside those, Keycloak ignores alternatives. */
    private List<Step> asSequence(List<Step> steps) {
        if (route == Route.POST_BROKER && steps.stream().noneMatch(Step::isEnabled)) {
            return List.of();
        }
        boolean sequence = steps.stream().anyMatch(step -> step.requirement() == Requirement.REQUIRED);
        if (sequence && (route == Route.RESET || !route.showsPages())) {
            return steps;
        }
        int end = steps.size();
        if (sequence && end > 1 && joinsOrganization(steps.get(end - 1))) {
            end--;
        }
        Flow identify = Flow.basic(nameOf("identify"), "The steps of the earlier flow.", steps.subList(0, end));
        return Stream.concat(
                        Stream.of(Step.of(Requirement.REQUIRED, identify)),
                        steps.stream().skip(end))
                .toList();
    }

    private String nameOf(String part) {
        return freeAlias.apply(alias + " " + part);
    }
}
