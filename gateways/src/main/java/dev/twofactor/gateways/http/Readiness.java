package dev.twofactor.gateways.http;

import dev.twofactor.gateway.GatewayException;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.SettingProblem;
import dev.twofactor.settings.Settings;
import java.util.List;
import java.util.stream.Collectors;

/** Stops a request that the settings cannot complete, before any provider sees it. */
public final class Readiness {

    private Readiness() {}

    public static void require(List<SettingProblem> problems) throws GatewayException {
        if (!problems.isEmpty()) {
            throw GatewayException.notSent(
                    problems.stream().map(SettingProblem::message).collect(Collectors.joining(" ")));
        }
    }

    public static List<SettingProblem> unset(Settings settings, List<Setting<String>> needed) {
        return needed.stream()
                .filter(setting -> settings.get(setting).isEmpty())
                .map(setting ->
                        new SettingProblem(setting.key(), settings.isSet(setting) ? "is unreadable" : "is not set"))
                .toList();
    }
}
