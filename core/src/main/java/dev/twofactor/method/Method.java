package dev.twofactor.method;

import dev.twofactor.gateway.GatewayException;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import dev.twofactor.spi.SupportedSpi;
import dev.twofactor.store.Account;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.keycloak.models.RealmModel;
import org.keycloak.sessions.AuthenticationSessionModel;

/**
 * What sets one kind of second factor apart. Throttling, events, notices, the wizard and claims are taken care of. One
 * instance serves every request, and those with a higher {@link #order} are offered first.
 */
@SupportedSpi
public interface Method extends MethodProvider {
    /** Its RFC 8176 values. */
    List<String> amr();

    /**
     * Says whether the answer proves the device, and {@linkplain Device#useUp uses it up} if it does.
     *
     * @throws GatewayException if a service that has to judge did not
     */
    Verdict judge(Device device, Answer answer) throws GatewayException;

    /** The values for its login page, {@code two-factor-ID.ftl}. With none, the stock page asks for a code. */
    default Map<String, Object> question(List<Device> devices, AuthenticationSessionModel login) {
        return Map.of();
    }

    /** What tells this device from another and is safe to show, such as a masked number. May be empty. */
    default String describe(Device device) {
        return "";
    }

    /** Equal for two devices that are the same thing. */
    default String identity(Device device) {
        return device.id();
    }

    /** Its own keys, which the admin console, REST and the command line then accept and check. */
    default List<Setting<?>> settings() {
        return List.of();
    }

    /** What an admin must set before the realm offers it, in words that finish "Set …". */
    default Optional<String> lacks(RealmModel realm, Settings settings) {
        return Optional.empty();
    }

    /** Whether this user could add a device of it. */
    default boolean isAvailable(Account account) {
        return lacks(account.realm(), account.settings()).isEmpty();
    }

    /** CSS classes. Both stock login themes have Font Awesome's. */
    default String icon() {
        return "fa fa-list";
    }
}
