package dev.twofactor.admin.install;

import static dev.twofactor.admin.flow.SampleFlows.PASSWORD;
import static dev.twofactor.admin.flow.SampleFlows.conditional;
import static dev.twofactor.admin.flow.SampleFlows.configured;
import static dev.twofactor.admin.flow.SampleFlows.flow;
import static dev.twofactor.admin.flow.SampleFlows.subflow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.twofactor.admin.flow.Flow;
import dev.twofactor.admin.flow.Ids;
import dev.twofactor.admin.flow.Route;
import dev.twofactor.admin.flow.SampleFlows;
import dev.twofactor.admin.flow.Step;
import dev.twofactor.admin.flow.Walk;
import dev.twofactor.method.Method;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.keycloak.models.AuthenticationExecutionModel.Requirement;

class BlueprintTest {
    private static final String SUBFLOW_RAN = "conditional-sub-flow-executed";

    @Property(tries = 2000, seed = "1")
    void whateverTheFlowNoEnrolledUserGetsThroughAndNoStepOfTheAdminsIsLost(@ForAll long seed, @ForAll Route route) {
        Flow original = SampleFlows.random(new Random(seed), 2);

        Flow built = build(route, original).flow();

        assertThat(SampleFlows.METHODS.primary().map(Method::id).toList())
                .noneMatch(method ->
                        Walk.of(SampleFlows.SERVER, route, method).withSession().getsThrough(built));
        assertThat(ownSteps(built)).isEqualTo(ownSteps(original));
        assertThat(Walk.alwaysRuns(built, Ids.POLICY)).isEqualTo(route.endsWithPolicy());
    }

    @Test
    void stockOtpSubflowIsLeftOut() {
        Blueprint.Built built = build(Route.BROWSER, SampleFlows.stockBrowser());

        assertThat(built.leftOut()).containsExactly(SampleFlows.stockOtp());
        assertThat(built.flow().runs(Ids.OTP_FORM)).isFalse();
    }

    @Test
    void otpSubflowWithAConditionOfTheAdminsIsKept() {
        Step forRole = conditional(Step.required("conditional-user-role"), Step.required(Ids.OTP_FORM));

        assertThat(build(Route.BROWSER, flow(PASSWORD, forRole)).flow().runs(Ids.OTP_FORM))
                .isTrue();
    }

    @Test
    void conditionFollowsItsSubflowToTheNewName() {
        Flow original = flow(
                subflow("captcha", Requirement.REQUIRED, PASSWORD),
                conditional(configured(SUBFLOW_RAN, "flow_to_check", "captcha"), Step.required("their-own")));

        assertThat(build(Route.BROWSER, original).flow().allSteps().filter(step -> step.is(SUBFLOW_RAN)))
                .extracting(step -> step.setting("flow_to_check"))
                .containsExactly("new captcha");
    }

    @Test
    void conditionOnASubflowThatIsReplacedStopsInstall() {
        Flow original = flow(
                PASSWORD,
                SampleFlows.stockOtp(),
                conditional(configured(SUBFLOW_RAN, "flow_to_check", "2FA"), Step.required(Ids.OTP_FORM)));

        assertThatThrownBy(() -> build(Route.BROWSER, original))
                .isInstanceOf(InstallException.class)
                .hasMessageContaining("\"2FA\"");
    }

    private static Blueprint.Built build(Route route, Flow original) {
        return new Blueprint(SampleFlows.SERVER, route, "new", UnaryOperator.identity()).around(original);
    }

    private static long ownSteps(Flow flow) {
        return flow.enabledSteps().filter(step -> step.is("their-own")).count();
    }
}
