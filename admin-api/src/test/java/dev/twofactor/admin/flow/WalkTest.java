package dev.twofactor.admin.flow;

import static dev.twofactor.admin.flow.SampleFlows.PASSWORD;
import static dev.twofactor.admin.flow.SampleFlows.conditional;
import static dev.twofactor.admin.flow.SampleFlows.flow;
import static dev.twofactor.admin.flow.SampleFlows.subflow;
import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.method.Method;
import org.junit.jupiter.api.Test;
import org.keycloak.models.AuthenticationExecutionModel.Requirement;

class WalkTest {
    private static final Step NEEDED = Step.required(Ids.NEEDED);
    private static final Step SMS = Step.alternative("two-factor-sms");

    @Test
    void stockBrowserFlowStopsOnlyUsersOfAnAuthenticatorApp() {
        assertThat(SampleFlows.METHODS.primary().map(Method::id).toList())
                .filteredOn(method -> !walk(method).getsThrough(SampleFlows.stockBrowser()))
                .containsExactly("totp");
    }

    @Test
    void sessionPassesASecondFactorThatStandsBesideTheCookie() {
        assertThat(walk("totp").withSession().getsThrough(SampleFlows.stockBrowser()))
                .isTrue();
    }

    @Test
    void alternativeBesideARequiredStepIsIgnored() {
        assertThat(walk("sms").getsThrough(flow(PASSWORD, SMS))).isTrue();
        assertThat(walk("sms").isOffered(flow(PASSWORD, SMS))).isFalse();
    }

    @Test
    void oneWeakAlternativeOpensTheSubflow() {
        assertThat(walk("sms").getsThrough(flow(PASSWORD, conditional(NEEDED, SMS))))
                .isFalse();
        assertThat(walk("sms").getsThrough(flow(PASSWORD, conditional(NEEDED, SMS, Step.alternative("their-own")))))
                .isTrue();
    }

    @Test
    void furtherConditionLetsSomeUsersPast() {
        assertThat(walk("sms")
                        .getsThrough(flow(PASSWORD, conditional(NEEDED, Step.required("conditional-user-role"), SMS))))
                .isTrue();
    }

    @Test
    void missingMethodLocksOutUnderOurConditionAndLetsPastUnderKeycloaks() {
        assertThat(walk("call").getsThrough(flow(PASSWORD, conditional(NEEDED, SMS))))
                .isFalse();
        assertThat(walk("call").getsThrough(flow(PASSWORD, conditional(Step.required(Ids.USER_CONFIGURED), SMS))))
                .isTrue();
    }

    @Test
    void requiredOtpFormLetsUsersOfOtherMethodsInToSetOneUp() {
        Flow flow = flow(PASSWORD, Step.required(Ids.OTP_FORM));

        assertThat(walk("totp").getsThrough(flow)).isFalse();
        assertThat(walk("sms").getsThrough(flow)).isTrue();
    }

    @Test
    void rememberedBrowserIsAWayRoundAPasswordReset() {
        Flow flow = flow(PASSWORD, conditional(NEEDED, Step.required(Ids.NOT_REMEMBERED), SMS));

        assertThat(walk("sms").getsThrough(flow)).isFalse();
        assertThat(Walk.of(SampleFlows.SERVER, Route.RESET, "sms").getsThrough(flow))
                .isTrue();
    }

    @Test
    void policyInOneOfTwoAlternativesDoesNotAlwaysRun() {
        Step forms = subflow("forms", Requirement.ALTERNATIVE, PASSWORD, Step.required(Ids.POLICY));

        assertThat(Walk.alwaysRuns(flow(forms), Ids.POLICY)).isTrue();
        assertThat(Walk.alwaysRuns(flow(Step.alternative("auth-cookie"), forms), Ids.POLICY))
                .isFalse();
    }

    private static Walk walk(String method) {
        return Walk.of(SampleFlows.SERVER, Route.BROWSER, method);
    }
}
