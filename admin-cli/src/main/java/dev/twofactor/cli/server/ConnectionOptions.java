package dev.twofactor.cli.server;

import dev.twofactor.cli.terminal.Failure;
import dev.twofactor.cli.terminal.Terminal;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Where the server is, and who signs in. */
public final class ConnectionOptions {
    @Option(
            names = "--server",
            paramLabel = "URL",
            scope = ScopeType.INHERIT,
            order = 100,
            description = "Keycloak's address, such as https://id.example.com.")
    @Nullable
    String server;

    @Option(
            names = {"-r", "--realm"},
            paramLabel = "NAME",
            scope = ScopeType.INHERIT,
            order = 101,
            description = "The realm to work on.")
    @Nullable
    String realm;

    @Option(
            names = "--auth-realm",
            paramLabel = "NAME",
            scope = ScopeType.INHERIT,
            order = 102,
            description = "The realm to sign in to. Default: master, then --realm.")
    @Nullable
    String authRealm;

    @Option(
            names = "--user",
            paramLabel = "NAME",
            scope = ScopeType.INHERIT,
            order = 103,
            description = "Sign in as this admin, with KC_CLI_PASSWORD or a prompt.")
    @Nullable
    String user;

    @Option(
            names = "--otp",
            paramLabel = "CODE",
            scope = ScopeType.INHERIT,
            order = 104,
            description = "That admin's one-time code or backup token.")
    @Nullable
    String otp;

    @Option(
            names = "--client",
            paramLabel = "ID",
            scope = ScopeType.INHERIT,
            order = 105,
            description = "Sign in as this client, with KC_CLI_CLIENT_SECRET or a prompt.")
    @Nullable
    String client;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            order = 106,
            description =
                    "kcadm.sh's saved login, used without --user and --client. Default: ~/.keycloak/kcadm.config.")
    @Nullable
    Path config;

    @Option(
            names = {"--ca-cert", "--truststore"},
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            order = 107,
            description = "Trust a private CA: a PEM or DER file, or a key store with KC_CLI_TRUSTSTORE_PASSWORD.")
    @Nullable
    Path truststore;

    public AdminApi connect(Terminal terminal) {
        if (otp != null && user == null) {
            throw Failure.usage("--otp goes with --user.");
        }
        if (user == null && client == null) {
            SavedLogin saved = SavedLogin.read(config, terminal, server, authRealm);
            Http http = new Http(saved.server(), trust(terminal).or(saved::trust));
            return new AdminApi(http, saved.session(http), Objects.requireNonNullElse(realm, saved.realm()));
        }
        if (server == null || realm == null) {
            throw Failure.usage((user == null ? "--client" : "--user") + " needs --server URL and --realm NAME.");
        }
        ServerUrl url = ServerUrl.parse(server);
        if (url.isExposed()) {
            terminal.warn("Warning: " + url + " is not https, so secrets cross the network unencrypted.");
        }
        Http http = new Http(url, trust(terminal));
        List<String> realms = authRealm != null
                ? List.of(authRealm)
                : Stream.of("master", realm).distinct().toList();
        return new AdminApi(http, new SignIn(http, terminal, this).toFirstOf(realms), realm);
    }

    private Optional<SSLContext> trust(Terminal terminal) {
        return Optional.ofNullable(truststore).map(file -> Trust.in(file, terminal.variable(Trust.PASSWORD)));
    }
}
