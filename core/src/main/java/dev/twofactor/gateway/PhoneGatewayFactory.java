package dev.twofactor.gateway;

import dev.twofactor.settings.Setting;
import dev.twofactor.settings.SettingProblem;
import dev.twofactor.settings.Settings;
import dev.twofactor.spi.StatelessFactory;
import dev.twofactor.spi.SupportedSpi;
import java.util.List;
import java.util.Set;

/** Registers a gateway. Its id is what admins write in {@code sms-gateway} and {@code call-gateway}. */
@SupportedSpi
public interface PhoneGatewayFactory extends StatelessFactory<PhoneGateway> {
    Set<Channel> channels();

    /** The gateway's own keys, which the admin console, REST and the command line then accept and check. */
    default List<Setting<?>> settings() {
        return List.of();
    }

    /** What keeps the gateway from serving this channel, such as a key left unset. Shown by {@code doctor}. */
    default List<SettingProblem> problems(Settings settings, Channel channel) {
        return List.of();
    }

    default boolean wantsFeedback() {
        return false;
    }
}
