package dev.twofactor.rules;

import dev.twofactor.device.Devices;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.store.Account;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.ClientModel;

/** The rules that cover one user at one client. All must be met, by one proof. */
public record Rules(List<Rule> all) {
    public static Rules covering(Account account, @Nullable ClientModel client) {
        Member user = new Member(account);
        return new Rules(of(account)
                .filter(rule -> rule.audience().has(client) && rule.audience().has(user))
                .toList());
    }

    /** The methods that a change of the user's factors needs. Empty while they hold none that a rule for them lists. */
    public static Set<String> forChanges(Account account) {
        Member user = new Member(account);
        List<Rule> listing = of(account)
                .filter(rule -> !rule.methods().isEmpty() && rule.audience().has(user))
                .toList();
        if (listing.isEmpty()) {
            return Set.of();
        }
        Methods methods = Methods.of(account);
        List<Device> devices = new Devices(account).all();
        List<String> held = methods.primary()
                .filter(method ->
                        devices.stream().anyMatch(device -> device.method().equals(method))
                                || (method instanceof Can.TakePasskeys && account.passkeys() > 0))
                .map(Method::id)
                .toList();
        Rules guarding = new Rules(listing.stream()
                .filter(rule -> held.stream().anyMatch(rule::takes))
                .toList());
        if (guarding.isEmpty()) {
            return Set.of();
        }
        // Where the rules have nothing in common that the user holds, the strongest of their listed methods decides.
        return held.stream().anyMatch(guarding::take)
                ? methods.listed().map(Method::id).filter(guarding::take).collect(Collectors.toSet())
                : held.stream()
                        .filter(id -> guarding.all.stream().anyMatch(rule -> rule.takes(id)))
                        .limit(1)
                        .collect(Collectors.toSet());
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    public boolean take(String methodId) {
        return all.stream().allMatch(rule -> rule.takes(methodId));
    }

    public boolean takeRememberedBrowsers() {
        return all.stream().allMatch(Rule::remember);
    }

    public boolean take(String methodId, Duration age, boolean remembered) {
        return take(methodId)
                && (!remembered || takeRememberedBrowsers())
                && all.stream().flatMap(rule -> rule.maxAge().stream()).allMatch(most -> age.compareTo(most) <= 0);
    }

    private static Stream<Rule> of(Account account) {
        return account.user().getServiceAccountClientLink() == null
                ? RuleSetting.of(account.settings()).stream()
                : Stream.empty();
    }
}
