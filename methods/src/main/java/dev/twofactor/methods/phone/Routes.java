package dev.twofactor.methods.phone;

import dev.twofactor.gateway.Channel;
import dev.twofactor.settings.Format;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Which gateways a realm tries for a number, and in which order. */
public record Routes(Channel channel, Settings settings) {
    static final String LOG = "log";

    private static final Format<List<String>> IDS = Formats.listOf(Formats.text());

    static Setting<List<String>> listSetting(Channel channel) {
        return Setting.of(
                prefix(channel) + "-gateway",
                IDS,
                "",
                (channel == Channel.SMS ? "What sends text messages" : "What places calls")
                        + ": gateways to try in order, such as twilio, aws. Empty: not offered.");
    }

    static Setting<Map<String, String>> regionSetting(Channel channel) {
        return Setting.of(
                prefix(channel) + "-gateway-by-region",
                Routes::byRegion,
                "",
                "The gateway to try first for a country, such as IN:webhook, US:aws.");
    }

    /** Every one that some number could get. */
    public List<String> all() {
        return with(settings.get(regionSetting(channel)).values().stream());
    }

    List<String> to(String number) {
        Map<String, String> first = settings.get(regionSetting(channel));
        return with(first.isEmpty() ? Stream.empty() : Stream.ofNullable(first.get(PhoneNumbers.countryOf(number))));
    }

    // A file can store what the settings would refuse, and an outage must not put real codes in the log.
    List<String> list() {
        List<String> ids = settings.get(listSetting(channel));
        return ids.stream().filter(id -> ids.size() == 1 || !id.equals(LOG)).toList();
    }

    private List<String> with(Stream<String> first) {
        List<String> list = list();
        return list.isEmpty() || list.contains(LOG)
                ? list
                : Stream.concat(first, list.stream()).distinct().toList();
    }

    private static Map<String, String> byRegion(String text) {
        Map<String, String> gateways = new LinkedHashMap<>();
        for (String pair : IDS.parse(text)) {
            String[] parts = pair.split("\\s*[:=]\\s*", -1);
            if (parts.length != 2
                    || parts[1].isEmpty()
                    || parts[1].equals(LOG)
                    || gateways.put(PhoneSettings.region(parts[0]), parts[1]) != null) {
                throw new IllegalArgumentException(
                        "must be pairs such as IN:webhook, with each country once and without log");
            }
        }
        return gateways;
    }

    private static String prefix(Channel channel) {
        return channel.name().toLowerCase(Locale.ROOT);
    }
}
