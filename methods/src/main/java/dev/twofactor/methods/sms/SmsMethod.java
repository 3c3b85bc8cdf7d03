package dev.twofactor.methods.sms;

import dev.twofactor.action.AddDeviceAction;
import dev.twofactor.console.MethodCredentials;
import dev.twofactor.gateway.Channel;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Finding;
import dev.twofactor.methods.phone.GatewayMethod;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import dev.twofactor.step.MethodStep;
import dev.twofactor.store.Account;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.keycloak.models.KeycloakSession;

/** A code by text message. */
public final class SmsMethod extends GatewayMethod implements Can.BeAutomatic, Can.Lapse {
    public static final String ID = "sms";

    public SmsMethod() {
        super(Channel.SMS);
    }

    @Override
    public String id() {
        return ID;
    }

    @Override
    public int order() {
        return 40;
    }

    @Override
    public String icon() {
        return "fa fa-comment";
    }

    @Override
    public List<String> amr() {
        return List.of("sms");
    }

    @Override
    public List<Setting<?>> settings() {
        return Stream.<Setting<?>>concat(super.settings().stream(), Stream.of(PhoneAttribute.NAME))
                .toList();
    }

    @Override
    public Optional<Device> impliedDevice(Account account) {
        return new ListedPhone(account, this).implied();
    }

    @Override
    public boolean replaces(Device stored, Device implied) {
        return stored.id().equals(implied.id())
                || (!stored.description().isEmpty()
                        && !implied.description().isEmpty()
                        && address(stored).equals(address(implied)));
    }

    @Override
    public boolean isAutomatic(Device device) {
        return ListedPhone.isOne(device);
    }

    @Override
    public boolean isInForce(Device device) {
        return !isAutomatic(device)
                || impliedDevice(device.account())
                        .filter(current -> current.id().equals(device.id()))
                        .isPresent();
    }

    @Override
    public String whyAutomatic() {
        return "The user has this device because of phone-attribute. Change that attribute of theirs.";
    }

    @Override
    public void tidy(Account account) {
        new ListedPhone(account, this).sync();
    }

    @Override
    public List<Finding> findings(KeycloakSession session, Settings settings) {
        return Stream.concat(
                        super.findings(session, settings).stream(), PhoneAttribute.finding(session, settings).stream())
                .toList();
    }

    @Override
    public Optional<Finding> faultOf(Device device) {
        return isAutomatic(device) && device.description().isEmpty()
                ? Optional.of(Finding.warning(
                        "phone-attribute-unreadable",
                        "a value in phone-attribute that is not one certain number. It lets nobody in.",
                        "Write each with + and its country code, or set phone-default-region."))
                : super.faultOf(device);
    }

    public static final class Step extends MethodStep {
        public Step() {
            super(ID, "text message", "Sends a code to the user's phone by text message.");
        }
    }

    public static final class Action extends AddDeviceAction {
        public Action() {
            super(ID, "a phone for text messages");
        }
    }

    public static final class Credentials extends MethodCredentials {
        public Credentials() {
            super(ID);
        }
    }
}
