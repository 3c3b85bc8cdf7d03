package dev.twofactor.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.twofactor.method.Refusal;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.keycloak.credential.CredentialModel;

class LabelsTest {
    @Test
    void aTakenNameGetsTheNextNumber() {
        assertThat(Labels.unique("Phone", named("phone", "Phone (2)", null))).isEqualTo("Phone (3)");
    }

    @Test
    void aChosenNameLosesOnlyStrayBlanksAndDirectionOverrides() {
        assertThat(Labels.chosen(" Zoë's\t\n<b>\u202ephone\u0000", named())).isEqualTo("Zoë's <b>phone");
        assertThat(Labels.chosen("📱".repeat(Labels.LONGEST), named())).isEqualTo("📱".repeat(Labels.LONGEST));
    }

    @Test
    void aChosenNameIsRefusedWithItsCause() {
        assertThat(refusalOf(" \u00a0")).isEqualTo("twoFactorLabelMissing");
        assertThat(refusalOf("\u200b")).isEqualTo("twoFactorLabelMissing");
        assertThat(refusalOf("x".repeat(Labels.LONGEST + 1))).isEqualTo("twoFactorLabelTooLong");
        assertThat(refusalOf("WORK ")).isEqualTo("twoFactorLabelTaken");
    }

    @Property(seed = "1", tries = 200)
    void aMadeUpNameIsOneThatTheUserCouldKeep(@ForAll @StringLength(max = 100) String rest) {
        String first = Labels.unique("A" + rest, named());
        String second = Labels.unique("A" + rest, named(first));

        assertThat(Labels.chosen(second, named(first))).isEqualTo(second);
    }

    private static String refusalOf(String typed) {
        return catchThrowableOfType(Refusal.class, () -> Labels.chosen(typed, named("Work")))
                .messageKey();
    }

    private static List<CredentialModel> named(String... labels) {
        return Stream.of(labels)
                .map(label -> {
                    CredentialModel credential = new CredentialModel();
                    credential.setUserLabel(label);
                    return credential;
                })
                .toList();
    }
}
