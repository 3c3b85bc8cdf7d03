package dev.twofactor.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RulesTest {
    @Test
    void rulesAsPeopleTypeThemReadAsCleanOnes() {
        assertThat(RuleReader.read("[{\"clients\": \" payroll \", \"methods\": [\"TOTP\",], \"maxAge\": \"900\"},]"))
                .isEqualTo(RuleReader.read("[{\"clients\":[\"payroll\"],\"methods\":[\"totp\"],\"maxAge\":900}]"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "[1]",
                "[{\"methods\":[]}]",
                "[{\"maxAge\":-1}]",
                "[{\"remember\":\"no\"}]",
                "[{\"admins\":true,\"admins\":false}]",
                "[] []",
                "[{\"client\":[\"a\"]}]"
            })
    void whatCannotBeReadIsMetByNobody(String text) {
        assertThat(new Rules(RuleReader.read(text)).take("totp")).isFalse();
    }

    @Test
    void oneProofMustMeetEveryRule() {
        Rules rules = new Rules(RuleReader.read(
                "[{\"methods\":[\"totp\",\"sms\"],\"maxAge\":60},{\"methods\":[\"totp\"],\"remember\":false}]"));

        assertThat(rules.take("totp", Duration.ofSeconds(60), false)).isTrue();
        assertThat(List.of(
                        rules.take("totp", Duration.ofSeconds(61), false),
                        rules.take("totp", Duration.ZERO, true),
                        rules.take("sms", Duration.ZERO, false)))
                .containsOnly(false);
    }

    @Property(seed = "15", tries = 300)
    void aListThatWasCutShortLetsNobodyIn(@ForAll @IntRange(min = 1, max = 50) int length) {
        String whole = "[{\"name\":\"A\",\"methods\":[\"totp\"]},{\"roles\":[\"clerk\"],\"maxAge\":9}]";

        assertThat(new Rules(RuleReader.read(whole.substring(0, length))).take("totp"))
                .isFalse();
    }
}
