package dev.twofactor.phone;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.account.Account;
import dev.twofactor.device.Device;
import dev.twofactor.gateway.Channel;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.method.SentCodeMethod;
import dev.twofactor.store.StoredJson;
import dev.twofactor.store.UnreadableCredentialException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A code by text message, or by call. */
public final class PhoneMethod implements SentCodeMethod {
    private static final String PHONE = "phone";
    private static final Pattern E164 = Pattern.compile("\\+[1-9]\\d{4,14}");

    private final Channel channel;

    public PhoneMethod(Channel channel) {
        this.channel = channel;
    }

    /** Throws a {@link Refusal} for a number that will not do. */
    public Device newDevice(Account account, String typedNumber) {
        ObjectNode data = StoredJson.create().put(PHONE, PhoneNumbers.parse(typedNumber, channel, account.settings()));
        return Device.unproved(account, this, StoredJson.credential(credentialType(), data));
    }

    /** True for an unreadable one too, which has another fault. */
    public boolean isInAllowedRegion(Device device) {
        return device.description().isEmpty()
                || PhoneNumbers.isAllowed(address(device), device.account().settings());
    }

    public Channel channel() {
        return channel;
    }

    @Override
    public String id() {
        return channel == Channel.SMS ? "sms" : "call";
    }

    @Override
    public List<String> amr() {
        return List.of(channel == Channel.SMS ? "sms" : "tel");
    }

    @Override
    public String describe(Device device) {
        return PhoneNumbers.mask(address(device));
    }

    @Override
    public String address(Device device) {
        String number = device.field(PHONE);
        if (!E164.matcher(number).matches()) {
            throw new UnreadableCredentialException(device.credential(), "its number is not in E.164");
        }
        return number;
    }

    @Override
    public Optional<String> gateway(Account account) {
        return Optional.of(account.settings().get(PhoneSettings.gateway(channel)))
                .filter(id -> !id.isEmpty());
    }

    @Override
    public String deliver(Device device, String code) throws GatewayException {
        Account account = device.account();
        return new PhoneMessages(account.session(), account.settings(), account.words())
                .deliver(channel, address(device), code);
    }
}
