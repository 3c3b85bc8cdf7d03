package dev.twofactor.method;

import dev.twofactor.gateway.GatewayException;
import dev.twofactor.settings.Settings;

/** A method that sends a random code to an address. */
public interface SentCodeMethod extends Method {
    /** The number or mailbox, in full. */
    String address(Device device);
    /** The id of what carries the code, in a realm that {@link #lacks} nothing. */
    String gateway(Settings settings);
    /** Applies no limit, and returns the provider's answer. */
    String deliver(Device device, String code) throws GatewayException;

    @Override
    default String identity(Device device) {
        return address(device);
    }

    @Override
    default Verdict judge(Device device, Answer answer) {
        return new SentCodes(answer.login(), device).redeem(answer.code());
    }
}
