package dev.twofactor.method;

import dev.twofactor.gateway.GatewayException;
import dev.twofactor.settings.Settings;
import java.util.List;
import org.keycloak.models.RealmModel;

/** A method that sends a random code to an address. */
public interface SentCodeMethod extends Method {
    /** The number or mailbox, in full. */
    String address(Device device);
    /** The ids of what can carry a code to the address, in the order to try them. None if the realm {@link #lacks} something. */
    List<String> gateways(RealmModel realm, Settings settings, String address);
    /** Applies no limit, and returns the provider's answer. */
    String deliver(Device device, String gateway, String code) throws GatewayException;

    /** The user has typed the code that this gateway carried. */
    default void codeAccepted(Device device, String gateway) {}

    @Override
    default String identity(Device device) {
        return address(device);
    }

    @Override
    default Verdict judge(Device device, Answer answer) {
        return new SentCodes(answer.login(), device).redeem(answer.code());
    }
}
