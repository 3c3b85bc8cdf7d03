package dev.twofactor.admin.doctor;

import dev.twofactor.admin.flow.Binding;
import dev.twofactor.admin.flow.Route;
import dev.twofactor.method.Finding;

/** What to write in a realm's files, so that the next apply keeps a flow of install's bound. */
final class Declarations {
    private Declarations() {}

    static Finding addTo(Finding finding, Binding binding, String alias) {
        String line = switch (binding.route()) {
            case BROWSER -> line("browser_flow", "browserFlow", alias);
            case DIRECT_GRANT -> line("direct_grant_flow", "directGrantFlow", alias);
            case RESET -> line("reset_credentials_flow", "resetCredentialsFlow", alias);
            case DOCKER, SAML_ECP -> line("docker_authentication_flow", "dockerAuthenticationFlow", alias);
            case FIRST_BROKER ->
                binding.isOfRealm()
                        ? line("first_broker_login_flow", "firstBrokerLoginFlow", alias)
                        : line("first_broker_login_flow_alias", "firstBrokerLoginFlowAlias", alias);
            case POST_BROKER -> line("post_broker_login_flow_alias", "postBrokerLoginFlowAlias", alias);
        };
        boolean ofClient =
                !binding.isOfRealm() && (binding.route() == Route.BROWSER || binding.route() == Route.DIRECT_GRANT);
        return new Finding(
                finding.id(),
                finding.severity(),
                finding.message(),
                finding.fix() + " If a tool manages " + binding.owner() + ", declare "
                        + (ofClient ? "\"" + alias + "\" as its flow override." : line));
    }

    private static String line(String terraform, String json, String alias) {
        return terraform + " = \"" + alias + "\" in Terraform, or \"" + json + "\": \"" + alias + "\" in a realm file.";
    }
}
