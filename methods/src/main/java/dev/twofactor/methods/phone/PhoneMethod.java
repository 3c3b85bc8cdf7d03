package dev.twofactor.methods.phone;

import dev.twofactor.enrol.OwnDialog;
import dev.twofactor.gateway.Channel;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.login.Login;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Finding;
import dev.twofactor.page.Dialog;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Account;
import dev.twofactor.store.UnreadableCredentialException;
import dev.twofactor.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;

/** What the methods that send a code to a number share. */
public abstract class PhoneMethod implements Can.ReachPhone, Can.BeAddedByAdmin, Can.BeExamined, OwnDialog {
    private static final String PHONE = "phone";
    private static final Pattern E164 = Pattern.compile("\\+[1-9]\\d{4,14}");

    private final Channel channel;
    private Gateways gateways = new Gateways(List.of());

    protected PhoneMethod(Channel channel) {
        this.channel = channel;
    }

    @Override
    public void postInit(KeycloakSessionFactory server) {
        use(Gateways.of(server));
    }

    public void use(Gateways deployed) {
        gateways = deployed;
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
    public List<Setting<?>> settings() {
        return gateways.settings();
    }

    @Override
    public Optional<String> lacks(RealmModel realm, Settings settings) {
        return gateway(settings).isEmpty()
                ? Optional.of(PhoneSettings.gateway(channel).key())
                : Optional.empty();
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
    public String gateway(Settings settings) {
        return settings.get(PhoneSettings.gateway(channel));
    }

    @Override
    public String deliver(Device device, String code) throws GatewayException {
        return deliver(device.account().session(), device.account().words(), address(device), code);
    }

    @Override
    public String deliver(KeycloakSession session, Words words, String number, String code) throws GatewayException {
        return new PhoneMessages(session, Settings.of(session), words).deliver(channel, number, code);
    }

    @Override
    public List<Finding> findings(RealmModel realm, Settings settings) {
        String id = gateway(settings);
        if (id.equals("log")) {
            return List.of(Finding.warning(
                    "log-gateway",
                    "The setting " + PhoneSettings.gateway(channel).key()
                            + " is log: codes go to the server's log, and to no phone.",
                    "Outside development, choose twilio, webhook or a third party's gateway."));
        }
        return gateways.serving(channel)
                .filter(gateway -> gateway.getId().equals(id))
                .flatMap(gateway -> gateway.problems(settings, channel).stream())
                .map(problem -> Finding.of("gateway-incomplete", problem))
                .toList();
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

    private Device deviceAt(Account account, String number) {
        return Device.create(account, this, Map.of(PHONE, number), Map.of());
    }
}
