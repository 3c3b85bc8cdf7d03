package dev.twofactor.methods.whatsapp;

import dev.twofactor.action.AddDeviceAction;
import dev.twofactor.console.MethodCredentials;
import dev.twofactor.gateway.Channel;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateways.http.ProviderHttp;
import dev.twofactor.method.Finding;
import dev.twofactor.methods.phone.PhoneMethod;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import dev.twofactor.step.MethodStep;
import dev.twofactor.text.Words;
import java.util.List;
import java.util.Optional;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;

/** A code in one of the WhatsApp Cloud API's authentication templates. */
public final class WhatsappMethod extends PhoneMethod {
    public static final String ID = "whatsapp";

    /** WhatsApp Business also runs on landlines. */
    public WhatsappMethod() {
        super(Channel.CALL);
    }

    @Override
    public String id() {
        return ID;
    }

    @Override
    public int order() {
        return 25;
    }

    @Override
    public String icon() {
        return "fa fa-comments";
    }

    @Override
    public List<String> amr() {
        return List.of("otp");
    }

    @Override
    public List<Setting<?>> settings() {
        return WhatsappSettings.ALL;
    }

    @Override
    public Optional<String> lacks(RealmModel realm, Settings settings) {
        return settings.isSet(WhatsappSettings.PHONE_NUMBER_ID)
                ? Optional.empty()
                : Optional.of(WhatsappSettings.PHONE_NUMBER_ID.key());
    }

    @Override
    public List<String> gateways(RealmModel realm, Settings settings, String number) {
        return lacks(realm, settings).isEmpty() ? List.of(ID) : List.of();
    }

    @Override
    public String deliver(KeycloakSession session, Words words, String gateway, String number, String code)
            throws GatewayException {
        return new CloudApi(ProviderHttp.of(session), Settings.of(session)).send(number, code, words.locale());
    }

    @Override
    public List<Finding> findings(KeycloakSession session, Settings settings) {
        return settings.isSet(WhatsappSettings.PHONE_NUMBER_ID)
                ? WhatsappSettings.problems(settings).stream()
                        .map(problem -> Finding.of("gateway-incomplete", problem))
                        .toList()
                : List.of();
    }

    public static final class Step extends MethodStep {
        public Step() {
            super(ID, "WhatsApp", "Sends a code to the user's phone by WhatsApp.");
        }
    }

    public static final class Action extends AddDeviceAction {
        public Action() {
            super(ID, "a phone for WhatsApp");
        }
    }

    public static final class Credentials extends MethodCredentials {
        public Credentials() {
            super(ID);
        }
    }
}
