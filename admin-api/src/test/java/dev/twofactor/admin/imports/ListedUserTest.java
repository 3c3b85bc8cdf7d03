package dev.twofactor.admin.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.admin.flow.SampleFlows;
import dev.twofactor.methods.call.CallMethod;
import dev.twofactor.methods.sms.SmsMethod;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListedUserTest {
    @ParameterizedTest
    @ValueSource(strings = {"call", " Call ", "call.", "ＣＡＬＬ", "Voice"})
    void readsAMethodAsPeopleTypeIt(String cell) {
        assertThat(ListedUser.methodNamed(SampleFlows.METHODS, cell, SampleFlows.METHODS.the(SmsMethod.class)))
                .contains(SampleFlows.METHODS.the(CallMethod.class));
    }

    @ParameterizedTest
    @ValueSource(strings = {".", "no call", "sms, call", "call?"})
    void guessesAtNoOther(String cell) {
        assertThat(ListedUser.methodNamed(SampleFlows.METHODS, cell, SampleFlows.METHODS.the(SmsMethod.class)))
                .isEmpty();
    }
}
