package dev.twofactor.policy;

import dev.twofactor.login.TrustedProviders;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.rules.Network;
import dev.twofactor.rules.RuleSetting;
import dev.twofactor.settings.Format;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import java.time.Duration;
import java.util.List;

/** The settings of enforcement. An unreadable one falls to the strict side. */
public final class PolicySettings {
    private static final Format<List<String>> NAMES = Formats.listOf(Formats.text());

    public static final Setting<Boolean> FOR_ALL = Setting.of(
                    "require-for-all", Formats.bool(), "false", "Everyone must be verified.")
            .failingSafeTo("true");
    public static final Setting<List<String>> FOR_CLIENTS =
            Setting.of("require-for-clients", NAMES, "", "Client ids whose users must be verified.");
    public static final Setting<List<String>> FOR_ROLES = Setting.of(
            "require-for-roles",
            NAMES,
            "",
            "Roles whose holders must be verified. A client role is written client.role.");
    public static final Setting<List<String>> FOR_GROUPS = Setting.of(
            "require-for-groups",
            NAMES,
            "",
            "Groups, by path or name, whose members must be verified, subgroups included.");
    public static final Setting<Boolean> FOR_ADMINS = Setting.of(
                    "require-for-admins", Formats.bool(), "false", "Anyone with an admin role must be verified.")
            .failingSafeTo("true");
    public static final Setting<String> WHEN_NOT_ENROLLED = Setting.of(
                    "when-not-enrolled",
                    Formats.oneOf("setup", "deny"),
                    "setup",
                    "For those who must be verified and have no device: setup shows the wizard, deny turns them away.")
            .failingSafeTo("deny");
    public static final Setting<Duration> GRACE_PERIOD = Setting.of(
            "grace-period",
            Formats.seconds(0, Duration.ofDays(3650).toSeconds()),
            "0",
            "Seconds for which they may put the wizard off, from first seeing it.");

    public static final Setting<List<String>> EXEMPT_CLIENTS = Setting.of(
            "exempt-clients",
            NAMES,
            "",
            "Client ids whose logins are not asked for a second factor. A reset, a link or a change of factors still is.");

    public static final Setting<List<Network>> EXEMPT_NETWORKS = Setting.of(
            "exempt-networks",
            Formats.listOf(Network::parse),
            "",
            "CIDR blocks from which a browser login is not asked. A rule, a reset, a link or a change of factors still is.");
    public static final Setting<Duration> NUDGE_INTERVAL = Setting.of(
            "nudge-interval",
            Formats.seconds(0, Duration.ofDays(3650).toSeconds()),
            "604800",
            "Seconds between two suggestions to one user.");
    public static final Setting<String> NUDGE_METHOD =
            Setting.text("nudge-method", "A method to suggest after a login by a weaker one.");

    public static final List<Setting<?>> ALL = List.of(
            FOR_ALL,
            FOR_CLIENTS,
            FOR_ROLES,
            FOR_GROUPS,
            FOR_ADMINS,
            WHEN_NOT_ENROLLED,
            GRACE_PERIOD,
            EXEMPT_CLIENTS,
            EXEMPT_NETWORKS,
            TrustedProviders.SIGNS);

    private PolicySettings() {}

    /** Whether the key says who needs a second factor, or which. */
    public static boolean demands(String key) {
        return key.startsWith("require-for-") || key.equals(RuleSetting.KEY) || key.equals(WHEN_NOT_ENROLLED.key());
    }

    /** The keys whose values name methods, and so are checked against those that are deployed. */
    static List<Setting<?>> checkedAgainst(Methods methods) {
        Format<String> method = Formats.oneOf(methods.primary().map(Method::id).toArray(String[]::new));
        return List.of(
                RuleSetting.checkedAgainst(methods),
                Setting.of(NUDGE_METHOD.key(), Formats.optional(method), "", NUDGE_METHOD.help()),
                NUDGE_INTERVAL);
    }
}
