package dev.twofactor.admin.settings;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.twofactor.gateway.PhoneGateway;
import dev.twofactor.gateway.PhoneGatewayFactory;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.policy.SettingCatalog;
import dev.twofactor.text.Words;
import dev.twofactor.throttle.Throttle;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.keycloak.models.KeycloakSession;

/** One key, for help texts, completion and the admin page.
 * @param gateways those that read it; empty unless it is a gateway's */
public record SettingKey(
        String key,
        @JsonProperty("default") String defaultText,
        boolean secret,
        List<String> choices,
        String help,
        String label,
        String group,
        String unit,
        List<String> gateways) {
    private static final String LABELS = "/dev/twofactor/admin/page/settings.txt";

    private record Place(String group, String label) {}

    /** In the page's order. A third party's keys come last, under the name of their gateway or method. */
    static List<SettingKey> allOf(KeycloakSession session, SettingCatalog catalog) {
        Map<String, Place> places = places();
        Words words = new Words(session, Locale.ENGLISH);
        Map<String, List<String>> gateways = new HashMap<>();
        session.getKeycloakSessionFactory()
                .getProviderFactoriesStream(PhoneGateway.class)
                .map(PhoneGatewayFactory.class::cast)
                .sorted(Comparator.comparing(PhoneGatewayFactory::getId))
                .forEach(gateway -> gateway.settings().forEach(setting -> {
                    gateways.computeIfAbsent(setting.key(), key -> new ArrayList<>())
                            .add(gateway.getId());
                    places.putIfAbsent(setting.key(), new Place("Gateway: " + gateway.getId(), plain(setting.key())));
                }));
        for (Method method : Methods.of(session).all()) {
            String name = words.say(method.nameKey());
            places.put(Throttle.factorKey(method), new Place("Waits for each method", name));
            method.settings()
                    .forEach(setting -> places.putIfAbsent(setting.key(), new Place(name, plain(setting.key()))));
        }
        catalog.all().forEach(setting -> places.putIfAbsent(setting.key(), new Place("Other", plain(setting.key()))));
        return places.entrySet().stream()
                .flatMap(place -> catalog.byKey(place.getKey()).stream()
                        .map(setting -> new SettingKey(
                                setting.key(),
                                setting.defaultText(),
                                setting.secret(),
                                setting.format().choices(),
                                setting.help(),
                                place.getValue().label(),
                                place.getValue().group(),
                                setting.format().unit(),
                                gateways.getOrDefault(setting.key(), List.of()))))
                .toList();
    }

    private static String plain(String key) {
        return key.substring(0, 1).toUpperCase(Locale.ROOT) + key.substring(1).replace('-', ' ');
    }

    private static Map<String, Place> places() {
        Map<String, Place> places = new LinkedHashMap<>();
        try (InputStream file = Objects.requireNonNull(SettingKey.class.getResourceAsStream(LABELS))) {
            String group = "";
            for (String line : new String(file.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(text -> !text.isBlank())
                    .toList()) {
                String[] parts = line.split(" +", 2);
                if (parts[0].equals("#")) {
                    group = parts[1];
                } else {
                    places.put(parts[0], new Place(group, parts[1]));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return places;
    }
}
