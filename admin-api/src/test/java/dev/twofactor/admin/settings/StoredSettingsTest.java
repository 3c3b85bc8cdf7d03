package dev.twofactor.admin.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.twofactor.admin.flow.SampleFlows;
import dev.twofactor.policy.SettingCatalog;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredSettingsTest {
    private static final String SECRET = "yubikey-secret-key";

    @ParameterizedTest
    @CsvSource({"c2VjcmV0, **********", "${vault.key}, ${vault.key}", "half${vault.key}, **********"})
    void onlyABareVaultReferenceOfASecretIsShown(String stored, String shown) {
        assertThat(stored(Map.of(SECRET, stored)).shown()).containsEntry(SECRET, shown);
        assertThat(stored(Map.of(SECRET, stored)).changesSince(stored(Map.of())))
                .containsEntry(SECRET, shown);
    }

    @Test
    void maskKeepsASecretAndNeverBecomesOne() {
        assertThat(stored(Map.of(SECRET, "old"))
                        .with(change(SECRET, StoredSettings.MASK))
                        .values())
                .containsEntry(SECRET, "old");
        assertThat(stored(Map.of()).with(change(SECRET, StoredSettings.MASK)).values())
                .isEmpty();
    }

    @Test
    void numbersAreStoredAsAnAdminWouldWriteThem() {
        assertThat(stored(Map.of()).with(change("throttle-factor", 0.0001)).values())
                .containsValue("0.0001");
        assertThat(stored(Map.of()).with(change("code-lifetime", 120.0)).values())
                .containsValue("120");
    }

    @Test
    void badValueFromAnImportBlocksNoOtherChangeAndCanBeRemoved() {
        StoredSettings imported = stored(Map.of("code-digits", "7", "gone-gateway-key", "x"));

        assertThat(imported.with(change("notify", false))
                        .with(change("gone-gateway-key", null))
                        .values())
                .isEqualTo(Map.of("code-digits", "7", "notify", "false"));
    }

    @Test
    void misspeltKeyIsRefusedEvenWithAnEmptyValue() {
        assertThatThrownBy(() -> stored(Map.of()).with(change("require-for-al", "")))
                .hasMessage("invalid_setting");
    }

    @Test
    void objectIsNoValue() {
        assertThatThrownBy(() -> stored(Map.of()).with(change("require-for-roles", List.of(Map.of()))))
                .hasMessage("invalid_setting");
    }

    private static StoredSettings stored(Map<String, String> values) {
        return new StoredSettings(new SettingCatalog(SampleFlows.METHODS), values);
    }

    private static Map<String, JsonNode> change(String key, Object value) {
        return Map.of(key, new ObjectMapper().valueToTree(value));
    }
}
