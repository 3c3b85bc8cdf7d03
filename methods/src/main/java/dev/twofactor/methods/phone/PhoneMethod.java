package dev.twofactor.methods.phone;

import dev.twofactor.enrol.OwnDialog;
import dev.twofactor.gateway.Channel;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.login.Login;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Finding;
import dev.twofactor.page.Dialog;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Account;
import dev.twofactor.store.UnreadableCredentialException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the methods that send a code to a number share. */
public abstract class PhoneMethod implements Can.ReachPhone, Can.BeAddedByAdmin, Can.BeExamined, OwnDialog {
    private static final String PHONE = "phone";
    private static final Pattern E164 = Pattern.compile("\\+[1-9]\\d{4,14}");

    private final Channel channel;

    /** For {@link Channel#SMS} a landline is refused. */
    protected PhoneMethod(Channel channel) {
        this.channel = channel;
    }

    @Override
    public Optional<Field> adminField() {
        return Optional.of(new Field(PHONE, "a phone number"));
    }

    @Override
    public Device newDevice(Account account, String typed) {
        return deviceAt(account, readNumber(typed, account.settings()));
    }

    /** For a number at which a code has arrived. Some landlines do take texts, so it is checked as for calls. */
    public Device provedDevice(Account account, String number) {
        return deviceAt(account, PhoneNumbers.parse(number, Channel.CALL, account.settings()));
    }

    @Override
    public String readNumber(String typed, Settings settings) {
        return PhoneNumbers.parse(typed, channel, settings);
    }

    @Override
    public String mask(String number) {
        return PhoneNumbers.mask(number);
    }

    @Override
    public Dialog dialog(Login login) {
        return new PhoneEnrolment(login, this);
    }

    public Channel channel() {
        return channel;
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
    public String deliver(Device device, String gateway, String code) throws GatewayException {
        Account account = device.account();
        if (!PhoneNumbers.isAllowed(address(device), account.settings())) {
            throw new GatewayException(
                    "the number's country is not in " + PhoneSettings.ALLOWED_REGIONS.key(),
                    GatewayException.Outcome.UNDELIVERABLE);
        }
        return deliver(account.session(), account.words(), gateway, address(device), code);
    }

    @Override
    public String countryOf(String number) {
        return PhoneNumbers.countryOf(number);
    }

    @Override
    public Optional<Finding> faultOf(Device device) {
        return device.description().isEmpty()
                        || PhoneNumbers.isAllowed(
                                address(device), device.account().settings())
                ? Optional.empty()
                : Optional.of(Finding.warning(
                        "phone-outside-regions",
                        "a phone outside phone-allowed-regions. No code is sent to it.",
                        "Add their countries to the setting, or give them another device."));
    }

    protected Device deviceAt(Account account, String number) {
        return Device.create(account, this, Map.of(PHONE, number), Map.of());
    }
}
