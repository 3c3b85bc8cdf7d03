package dev.twofactor.methods.sms;

import dev.twofactor.action.AddDeviceAction;
import dev.twofactor.console.MethodCredentials;
import dev.twofactor.gateway.Channel;
import dev.twofactor.methods.phone.PhoneMethod;
import dev.twofactor.step.MethodStep;
import java.util.List;

/** A code by text message. */
public final class SmsMethod extends PhoneMethod {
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
