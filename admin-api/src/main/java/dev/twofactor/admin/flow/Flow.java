package dev.twofactor.admin.flow;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.keycloak.authentication.AuthenticationFlow;

/** A flow or a subflow with everything in it, apart from the realm that stores it. */
public record Flow(String alias, String description, String type, List<Step> steps) {
    /** Keycloak fails every login that enters a subflow with nothing in it but conditions. */
    public static final String DISABLE_STEP = "that step, or its whole subflow if that leaves only conditions";

    public static Flow basic(String alias, String description, List<Step> steps) {
        return new Flow(alias, description, AuthenticationFlow.BASIC_FLOW, steps);
    }

    public Flow with(List<Step> changed) {
        return new Flow(alias, description, type, changed);
    }

    public Stream<Step> allSteps() {
        return steps.stream().flatMap(Step::tree);
    }

    /** The steps, at any depth, that are neither disabled nor in a disabled subflow. */
    public Stream<Step> enabledSteps() {
        return steps.stream()
                .filter(Step::isEnabled)
                .flatMap(step -> Stream.concat(
                        Stream.of(step),
                        step.subflow() == null ? Stream.empty() : step.subflow().enabledSteps()));
    }

    public boolean runs(String provider) {
        return enabledSteps().anyMatch(step -> step.is(provider));
    }

    /** Equal for flows that differ in their names alone. */
    public String fingerprint() {
        String shape = String.join(",", steps.stream().map(Step::shape).toList());
        return UUID.nameUUIDFromBytes(shape.getBytes(UTF_8)).toString();
    }
}
