package dev.twofactor.gateways.aws;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateways.http.Lease;
import dev.twofactor.gateways.http.ProviderHttp;
import dev.twofactor.gateways.http.ProviderReply;
import dev.twofactor.gateways.http.ProviderRequest;
import dev.twofactor.gateways.http.Redactor;
import dev.twofactor.store.Digests;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The credentials that Keycloak's environment has, looked for in the SDK's order. */
record AwsEnvironment(ProviderHttp http, Map<String, String> variables) {
    private static final Map<String, Lease<AwsKey>> LEASES = new ConcurrentHashMap<>();

    AwsKey key(String region) throws GatewayException {
        if (!variable("AWS_ACCESS_KEY_ID").isEmpty()) {
            return new AwsKey(
                    variable("AWS_ACCESS_KEY_ID"), variable("AWS_SECRET_ACCESS_KEY"), variable("AWS_SESSION_TOKEN"));
        }
        return Lease.cached(
                LEASES,
                Digests.sha256(variables.toString()),
                "credentials in the environment, and aws-access-key-id is not set",
                () -> {
                    if (!variable("AWS_WEB_IDENTITY_TOKEN_FILE").isEmpty()) {
                        return ofWebIdentity(region);
                    }
                    return variable("AWS_CONTAINER_CREDENTIALS_RELATIVE_URI", "AWS_CONTAINER_CREDENTIALS_FULL_URI")
                                    .isEmpty()
                            ? ofInstance()
                            : ofContainer();
                });
    }

    /** A role for a Kubernetes service account. The file is read anew each time, since the token rotates. */
    private Lease<AwsKey> ofWebIdentity(String region) throws GatewayException {
        String token = read(variable("AWS_WEB_IDENTITY_TOKEN_FILE"));
        String sts = variable("AWS_ENDPOINT_URL_STS", "AWS_ENDPOINT_URL");
        String name = variable("AWS_ROLE_SESSION_NAME");
        ProviderReply reply = ask(
                ProviderRequest.form(
                        URI.create(sts.isEmpty() ? AwsSettings.urlOf("sts", region) : sts),
                        Map.of(),
                        Map.of(
                                "Action",
                                "AssumeRoleWithWebIdentity",
                                "Version",
                                "2011-06-15",
                                "RoleArn",
                                variable("AWS_ROLE_ARN"),
                                "RoleSessionName",
                                name.isEmpty() ? "keycloak-two-factor" : name,
                                "WebIdentityToken",
                                token)),
                token);
        return lease(
                field -> Pattern.compile("<" + field + ">\\s*([^<\\s]+)\\s*</")
                        .matcher(reply.body())
                        .results()
                        .map(found -> found.group(1))
                        .findFirst()
                        .orElse(""),
                "SessionToken");
    }

    /** EKS Pod Identity, and ECS. */
    private Lease<AwsKey> ofContainer() throws GatewayException {
        String relative = variable("AWS_CONTAINER_CREDENTIALS_RELATIVE_URI");
        String file = variable("AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE");
        String token = file.isEmpty() ? variable("AWS_CONTAINER_AUTHORIZATION_TOKEN") : read(file);
        return leaseAt(
                relative.isEmpty() ? variable("AWS_CONTAINER_CREDENTIALS_FULL_URI") : "http://169.254.170.2" + relative,
                "Authorization",
                token);
    }

    /** An EC2 instance's role, by version 2 of the metadata service. */
    private Lease<AwsKey> ofInstance() throws GatewayException {
        if (Boolean.parseBoolean(variable("AWS_EC2_METADATA_DISABLED"))) {
            throw GatewayException.notSent("no AWS_ variable names any");
        }
        String given = variable("AWS_EC2_METADATA_SERVICE_ENDPOINT").replaceFirst("/+$", "");
        String base = (given.isEmpty() ? "http://169.254.169.254" : given) + "/latest/";
        String token = ask(
                        new ProviderRequest(
                                "PUT",
                                URI.create(base + "api/token"),
                                Map.of("X-aws-ec2-metadata-token-ttl-seconds", "60"),
                                ""),
                        "")
                .body()
                .strip();
        String roles = base + "meta-data/iam/security-credentials/";
        String role = get(roles, "X-aws-ec2-metadata-token", token).body().strip();
        return leaseAt(roles + URLEncoder.encode(role, UTF_8), "X-aws-ec2-metadata-token", token);
    }

    private Lease<AwsKey> leaseAt(String url, String header, String token) throws GatewayException {
        JsonNode json = get(url, header, token).json();
        return lease(field -> json.path(field).asText(""), "Token");
    }

    private static Lease<AwsKey> lease(UnaryOperator<String> field, String tokenField) throws GatewayException {
        AwsKey key = new AwsKey(field.apply("AccessKeyId"), field.apply("SecretAccessKey"), field.apply(tokenField));
        try {
            if (!key.id().isEmpty() && !key.secret().isEmpty()) {
                return Lease.of(key, Duration.between(Instant.now(), Instant.parse(field.apply("Expiration"))));
            }
        } catch (DateTimeParseException expected) {
            // Refused below, without the reply, which may hold a secret.
        }
        throw GatewayException.notSent("their source answered with none");
    }

    private ProviderReply get(String url, String header, String token) throws GatewayException {
        return ask(
                new ProviderRequest("GET", URI.create(url), token.isEmpty() ? Map.of() : Map.of(header, token), ""),
                token);
    }

    private ProviderReply ask(ProviderRequest request, String token) throws GatewayException {
        Redactor redactor = new Redactor(List.of(token));
        ProviderReply reply = http.exchange(request, redactor);
        if (!reply.successful()) {
            throw GatewayException.notSent(request.uri().getHost() + " answered " + reply.summary(redactor));
        }
        return reply;
    }

    private static String read(String file) throws GatewayException {
        try {
            return Files.readString(Path.of(file)).strip();
        } catch (IOException e) {
            throw GatewayException.notSent("the token file " + file + " cannot be read");
        }
    }

    /** The first that is set. */
    private String variable(String... names) {
        return Stream.of(names)
                .map(name -> variables.getOrDefault(name, "").strip())
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("");
    }

    @Override
    public String toString() {
        return "AwsEnvironment";
    }
}
