package dev.twofactor.admin.doctor;

import dev.twofactor.login.TrustedProviders;
import dev.twofactor.method.Finding;
import dev.twofactor.method.Methods;
import dev.twofactor.policy.PolicySettings;
import dev.twofactor.rules.Network;
import dev.twofactor.rules.Rule;
import dev.twofactor.rules.RuleSetting;
import dev.twofactor.settings.Actions;
import dev.twofactor.settings.Settings;
import jakarta.ws.rs.core.HttpHeaders;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.keycloak.Config;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;

/** Rules, exempt networks and trusted providers that do not do what they seem to. */
record PolicyCheck(KeycloakSession session, Settings settings) {
    Stream<Finding> findings() {
        return Stream.of(gate(), unmeetable(), networks(), providers()).flatMap(Function.identity());
    }

    private Stream<Finding> gate() {
        return RuleSetting.of(settings).isEmpty() || Actions.isEnabled(realm(), Actions.GATE)
                ? Stream.empty()
                : Stream.of(Finding.error(
                        "rules-need-gate",
                        "There are rules, and without " + Actions.GATE + " some routes do not follow them.",
                        "Run install."));
    }

    private Stream<Finding> unmeetable() {
        List<Rule> rules = RuleSetting.of(settings).stream()
                .filter(rule -> rule.fault().isEmpty())
                .toList();
        List<String> stuck = new ArrayList<>();
        for (int first = 0; first < rules.size(); first++) {
            Rule rule = rules.get(first);
            if (!canBeMet(List.of(rule))) {
                stuck.add(rule.name());
                continue;
            }
            rules.stream()
                    .skip(first + 1L)
                    .filter(other -> rule.audience().mayMeet(other.audience())
                            && canBeMet(List.of(other))
                            && !canBeMet(List.of(rule, other)))
                    .forEach(other -> stuck.add(rule.name() + " with " + other.name()));
        }
        return stuck.isEmpty()
                ? Stream.empty()
                : Stream.of(Finding.warning(
                        "rule-unmeetable",
                        "No method that is set up meets these rules, so whoever they cover is turned away: "
                                + Finding.some(stuck) + ".",
                        "Set a method of theirs up, or give overlapping rules one in common."));
    }

    private boolean canBeMet(List<Rule> rules) {
        Methods methods = Methods.of(session);
        return RuleSetting.waysToMeet(rules, methods).stream()
                .anyMatch(id -> methods.byId(id)
                        .map(method -> method.lacks(realm(), settings).isEmpty())
                        .orElseGet(() -> settings.isSet(TrustedProviders.SIGNS)));
    }

    private Stream<Finding> networks() {
        List<String> covering = settings.get(PolicySettings.EXEMPT_NETWORKS).stream()
                .filter(network -> likelyProxies().anyMatch(network::has))
                .map(Network::toString)
                .toList();
        return covering.isEmpty()
                ? Stream.empty()
                : Stream.of(
                        Finding.warning(
                                "exempt-network-proxy",
                                "These blocks of exempt-networks cover this server, or the proxy before it: "
                                        + Finding.some(covering)
                                        + ". If Keycloak reports the proxy's address for everyone, nobody is asked.",
                                "Narrow them. Start Keycloak with --proxy-headers and --proxy-trusted-addresses, and have the proxy overwrite that header."));
    }

    /** This server's own addresses, its trusted proxies, and the sender of this request if Keycloak ignored its forwarding header. */
    private Stream<String> likelyProxies() {
        HttpHeaders headers = session.getContext().getRequestHeaders();
        String reported = Objects.toString(session.getContext().getConnection().getRemoteAddr(), "");
        String forwarded = Objects.toString(headers.getHeaderString("X-Forwarded-For"), "")
                + Objects.toString(headers.getHeaderString("Forwarded"), "");
        List<String> addresses =
                new ArrayList<>(!forwarded.isEmpty() && !forwarded.contains(reported) ? List.of(reported) : List.of());
        Stream.of(Objects.toString(Config.scope().root().get("proxy-trusted-addresses"), "")
                        .split(","))
                .map(block -> block.replaceFirst("/.*", "").strip())
                .forEach(addresses::add);
        try {
            NetworkInterface.networkInterfaces()
                    .flatMap(NetworkInterface::inetAddresses)
                    .map(InetAddress::getHostAddress)
                    .forEach(addresses::add);
        } catch (SocketException e) {
            addresses.add("127.0.0.1");
        }
        return addresses.stream();
    }

    private Stream<Finding> providers() {
        List<String> unsigned = settings.get(TrustedProviders.SIGNS).stream()
                .map(TrustedProviders.Sign::alias)
                .distinct()
                .filter(alias -> !TrustedProviders.checksSignatures(
                        session.identityProviders().getByAlias(alias)))
                .toList();
        return unsigned.isEmpty()
                ? Stream.empty()
                : Stream.of(Finding.warning(
                        "trusted-provider-ignored",
                        "These trusted-providers do not exist or do not have their signatures checked, so their second factor does not count: "
                                + Finding.some(unsigned) + ".",
                        "Mend the alias, or turn on \"Validate signatures\" for the provider."));
    }

    private RealmModel realm() {
        return session.getContext().getRealm();
    }
}
