package dev.twofactor.methods.call;

import dev.twofactor.action.AddDeviceAction;
import dev.twofactor.console.MethodCredentials;
import dev.twofactor.gateway.Channel;
import dev.twofactor.gateways.twilio.TwilioSettings;
import dev.twofactor.method.Finding;
import dev.twofactor.methods.phone.GatewayMethod;
import dev.twofactor.settings.Settings;
import dev.twofactor.step.MethodStep;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.keycloak.Config;
import org.keycloak.models.KeycloakSession;

/** A code that is spoken in a call. */
public final class CallMethod extends GatewayMethod {
    public static final String ID = "call";

    public CallMethod() {
        super(Channel.CALL);
    }

    @Override
    public String id() {
        return ID;
    }

    @Override
    public int order() {
        return 30;
    }

    @Override
    public String icon() {
        return "fa fa-phone";
    }

    @Override
    public List<String> amr() {
        return List.of("tel");
    }

    @Override
    public List<Finding> findings(KeycloakSession session, Settings settings) {
        List<Finding> findings = new ArrayList<>(super.findings(session, settings));
        boolean waitsForKey = routes(settings).all().contains("twilio") && settings.get(TwilioSettings.CALL_CONFIRM);
        boolean fixedUrl = Stream.of(
                        session.getContext().getRealm().getAttribute("frontendUrl"),
                        Config.scope("hostname", "v2").get("hostname"))
                .anyMatch(url -> url != null && !url.isBlank());
        if (waitsForKey && !fixedUrl) {
            findings.add(
                    Finding.warning(
                            "call-url-not-fixed",
                            "Calls wait for a key press, which Twilio reports to Keycloak. With no fixed hostname, that URL follows the Host header of whoever starts the login.",
                            "Start Keycloak with --hostname, set the realm's Frontend URL, or set twilio-call-confirm to false."));
        }
        return findings;
    }

    public static final class Step extends MethodStep {
        public Step() {
            super(ID, "phone call", "Calls the user's phone and speaks a code.");
        }
    }

    public static final class Action extends AddDeviceAction {
        public Action() {
            super(ID, "a phone for calls");
        }
    }

    public static final class Credentials extends MethodCredentials {
        public Credentials() {
            super(ID);
        }
    }
}
