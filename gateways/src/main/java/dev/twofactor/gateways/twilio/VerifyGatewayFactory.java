package dev.twofactor.gateways.twilio;

import dev.twofactor.gateway.Channel;
import dev.twofactor.gateway.PhoneGateway;
import dev.twofactor.gateway.PhoneGatewayFactory;
import dev.twofactor.gateways.http.ProviderHttp;
import dev.twofactor.gateways.http.Readiness;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.SettingProblem;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Claims;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.keycloak.models.KeycloakSession;

/** Registers the gateway {@code twilio-verify}. */
public final class VerifyGatewayFactory implements PhoneGatewayFactory {
    static final Setting<String> SERVICE_SID =
            TwilioSettings.sid("twilio-verify-service-sid", "VA", "A Verify service that has custom codes enabled.");
    static final Setting<String> BASE_URL = Setting.of(
                    "twilio-verify-base-url", Formats.url(), "https://verify.twilio.com", "Twilio's Verify API.")
            .failingSafeTo("");

    private static final Duration PENDING_FOR = Duration.ofMinutes(10);

    static List<SettingProblem> problems(Settings settings) {
        return Stream.concat(
                        Readiness.unset(settings, List.of(TwilioSettings.ACCOUNT_SID, SERVICE_SID, BASE_URL)).stream(),
                        TwilioSettings.credentialsProblem(settings, false).stream())
                .toList();
    }

    @Override
    public List<SettingProblem> problems(Settings settings, Channel channel) {
        return problems(settings);
    }

    @Override
    public String getId() {
        return "twilio-verify";
    }

    @Override
    public Set<Channel> channels() {
        return Set.of(Channel.SMS, Channel.CALL);
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(
                TwilioSettings.ACCOUNT_SID,
                TwilioSettings.AUTH_TOKEN,
                TwilioSettings.API_KEY_SID,
                TwilioSettings.API_KEY_SECRET,
                SERVICE_SID,
                BASE_URL);
    }

    @Override
    public boolean wantsFeedback() {
        return true;
    }

    @Override
    public PhoneGateway create(KeycloakSession session) {
        Claims claims = new Claims(session);
        return new VerifyGateway(ProviderHttp.of(session), new VerifyGateway.Pending() {
            @Override
            public void keep(String to, String sid) {
                claims.note("verification:" + to, sid, PENDING_FOR);
            }

            @Override
            public Optional<String> take(String to) {
                return claims.read("verification:" + to)
                        .filter(sid -> claims.take("verification-ended:" + sid, PENDING_FOR));
            }
        });
    }
}
