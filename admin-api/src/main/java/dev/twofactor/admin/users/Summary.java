package dev.twofactor.admin.users;

import dev.twofactor.admin.census.Census;
import dev.twofactor.device.Devices;
import dev.twofactor.method.Device;
import dev.twofactor.method.Methods;
import dev.twofactor.policy.Policy;
import dev.twofactor.store.Account;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.keycloak.models.KeycloakSession;

/** How many users have a second factor, and of which methods.
 * @param notEnrolled how many must have a device at every client, may sign in, and have none
 * @param notEnrolledUsers the first of them by name */
public record Summary(
        int users,
        int enabled,
        int disabled,
        Map<String, Integer> methods,
        int notEnrolled,
        List<Named> notEnrolledUsers) {
    private static final int MOST_NAMED = 50;

    public record Named(String id, String username) {}

    public static Summary of(KeycloakSession session) {
        Tally tally = new Tally();
        Methods.of(session).listed().forEach(method -> tally.methods.put(method.id(), 0));
        Census.visit(session, Integer.MAX_VALUE - Census.PAGE, tally::count);
        return new Summary(
                tally.users,
                tally.enabled,
                tally.users - tally.enabled,
                tally.methods,
                tally.notEnrolled,
                List.copyOf(tally.named));
    }

    private static final class Tally {
        private final Map<String, Integer> methods = new LinkedHashMap<>();
        private final TreeSet<Named> named = new TreeSet<>(Comparator.comparing(Named::username));
        private final Predicate<Account> covered = Census.byMembership(account -> new Policy(account).covers(null));
        private int users;
        private int enabled;
        private int notEnrolled;

        private void count(Account account) {
            List<Device> devices = new Devices(account).usable();
            users++;
            if (!devices.isEmpty()) {
                enabled++;
                devices.stream()
                        .map(device -> device.method().id())
                        .distinct()
                        .forEach(id -> methods.merge(id, 1, Integer::sum));
            } else if (account.user().isEnabled()
                    && Policy.mayCoverAnyone(account.settings())
                    && covered.test(account)) {
                notEnrolled++;
                named.add(new Named(account.user().getId(), account.user().getUsername()));
                if (named.size() > MOST_NAMED) {
                    named.pollLast();
                }
            }
        }
    }
}
