package dev.twofactor.admin.settings;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.admin.rest.Errors;
import dev.twofactor.policy.SettingCatalog;
import dev.twofactor.rules.RuleSetting;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.SettingProblem;
import dev.twofactor.settings.VaultReference;
import dev.twofactor.store.Digests;
import dev.twofactor.store.RealmKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycloak.models.KeycloakSession;

/** A realm's settings as text, secrets included: how they change, and what of them an admin sees. */
final class StoredSettings {
    static final String MASK = "**********";

    private final SettingCatalog catalog;
    private final Map<String, String> values;

    StoredSettings(SettingCatalog catalog, Map<String, String> values) {
        this.catalog = catalog;
        this.values = Map.copyOf(values);
    }

    Map<String, String> values() {
        return new HashMap<>(values);
    }

    /** Keyed, since the values hold secrets. */
    String revision(KeycloakSession session) {
        return Digests.text(RealmKey.active(session).hash("settings:" + new TreeMap<>(values)));
    }

    Map<String, String> shown() {
        Map<String, String> shown = new LinkedHashMap<>();
        catalog.all().forEach(setting -> shown.put(setting.key(), shown(setting.key(), setting.defaultText())));
        return shown;
    }

    /** Masked. A key that went back to its default is empty. */
    Map<String, String> changesSince(StoredSettings earlier) {
        return Stream.concat(values.keySet().stream(), earlier.values.keySet().stream())
                .distinct()
                .filter(key -> !Objects.equals(values.get(key), earlier.values.get(key)))
                .collect(Collectors.toMap(key -> key, key -> shown(key, "")));
    }

    /** Checks only the keys that are named, so that a bad value from an import can be mended one key at a time. */
    StoredSettings with(Map<String, JsonNode> wanted) {
        Map<String, String> next = values();
        List<SettingProblem> problems = new ArrayList<>();
        wanted.forEach((key, json) -> {
            String text = key.equals(RuleSetting.KEY) && json.isContainerNode()
                    ? json.toString()
                    : textOf(json).orElse(null);
            if (catalog.byKey(key).isEmpty() && !values.containsKey(key)) {
                problems.add(new SettingProblem(Errors.brief(key), "does not exist"));
            } else if (text == null) {
                problems.add(new SettingProblem(key, "must be a string, number, boolean or a list of those"));
            } else if (text.indexOf('\0') >= 0) {
                problems.add(new SettingProblem(key, "must not hold a NUL character"));
            } else if (text.isEmpty()) {
                next.remove(key);
            } else if (!(text.equals(MASK) && isSecret(key))) {
                problems.addAll(catalog.check(Map.of(key, text)));
                next.put(key, text);
            }
        });
        if (!problems.isEmpty()) {
            throw new InvalidSettings(problems);
        }
        return new StoredSettings(catalog, next);
    }

    private String shown(String key, String otherwise) {
        String text = values.get(key);
        if (text == null) {
            return otherwise;
        }
        return isSecret(key) && !VaultReference.isAllOf(text) ? MASK : text;
    }

    private boolean isSecret(String key) {
        return catalog.byKey(key).filter(Setting::secret).isPresent();
    }

    private static Optional<String> textOf(JsonNode json) {
        List<String> items = new ArrayList<>();
        for (JsonNode item : json.isArray() ? json : List.of(json)) {
            if (item.isContainerNode()) {
                return Optional.empty();
            }
            items.add(
                    item.isDouble() && Double.isFinite(item.asDouble())
                            ? item.decimalValue().stripTrailingZeros().toPlainString()
                            : item.asText("").strip());
        }
        items.removeIf(String::isEmpty);
        return Optional.of(String.join(",", items));
    }
}
