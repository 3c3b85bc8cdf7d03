package dev.twofactor.admin.users;

import dev.twofactor.device.Devices;
import dev.twofactor.method.Device;
import dev.twofactor.method.Methods;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.keycloak.models.KeycloakSession;

/** How many users have a second factor, and of which methods. */
public record Summary(int users, int enabled, int disabled, Map<String, Integer> methods) {

    public static Summary of(KeycloakSession session) {
        Map<String, Integer> methods = new LinkedHashMap<>();
        Methods.of(session).listed().forEach(method -> methods.put(method.id(), 0));
        Map<Boolean, Integer> byEnabled = new HashMap<>();
        Census.visit(session, Integer.MAX_VALUE - Census.PAGE, account -> {
            List<Device> devices = new Devices(account).usable();
            byEnabled.merge(!devices.isEmpty(), 1, Integer::sum);
            devices.stream()
                    .map(device -> device.method().id())
                    .distinct()
                    .forEach(id -> methods.merge(id, 1, Integer::sum));
        });
        int enabled = byEnabled.getOrDefault(true, 0);
        int disabled = byEnabled.getOrDefault(false, 0);
        return new Summary(enabled + disabled, enabled, disabled, methods);
    }
}
