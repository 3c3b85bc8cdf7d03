package dev.twofactor.admin.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.admin.flow.Authenticators;
import dev.twofactor.admin.flow.Flow;
import dev.twofactor.admin.flow.Route;
import dev.twofactor.admin.flow.SampleFlows;
import dev.twofactor.admin.flow.Step;
import dev.twofactor.method.Finding;
import dev.twofactor.method.Methods;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FlowCheckTest {
    private static final Authenticators WITHOUT_OLD_SMS = new Authenticators() {
        @Override
        public Methods methods() {
            return SampleFlows.METHODS;
        }

        @Override
        public boolean exists(String provider) {
            return !provider.equals("old-sms");
        }

        @Override
        public boolean isCondition(String provider) {
            return false;
        }

        @Override
        public boolean allowsSetup(String provider) {
            return false;
        }
    };

    @Test
    void stepWhoseJarIsGoneIsNamed() {
        Flow flow = SampleFlows.flow(SampleFlows.PASSWORD, Step.required("old-sms"));
        FlowCheck check = new FlowCheck(WITHOUT_OLD_SMS, List.of("totp"), Set.of(), false);

        assertThat(check.findings(new FlowCheck.Use(Route.BROWSER, "the realm", true), flow))
                .filteredOn(finding -> finding.id().equals("step-unknown"))
                .singleElement()
                .extracting(Finding::message)
                .asString()
                .endsWith("has steps that this server lacks: old-sms.");
    }
}
