package dev.twofactor.gateways.aws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.twofactor.gateway.Channel;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateways.Samples;
import dev.twofactor.gateways.http.Loopback;
import dev.twofactor.settings.SettingProblem;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.auth.aws.signer.AwsV4HttpSigner;
import software.amazon.awssdk.http.auth.spi.signer.HttpSigner;
import software.amazon.awssdk.identity.spi.AwsCredentialsIdentity;
import software.amazon.awssdk.identity.spi.AwsSessionCredentialsIdentity;

class AwsGatewayTest {
    private static final String SENT = "{\"MessageId\":\"m-1\"}";

    @AutoClose
    private final Loopback aws = new Loopback();

    @AutoClose
    private final Loopback source = new Loopback();

    private final Map<String, String> settings = new HashMap<>(
            Map.of("aws-region", "eu-west-1", "aws-endpoint", aws.url(), "aws-origination-identity", "pool-1"));
    private final Map<String, String> environment = new HashMap<>(
            Map.of("AWS_EC2_METADATA_SERVICE_ENDPOINT", source.url(), "AWS_ENDPOINT_URL_STS", source.url()));

    @BeforeEach
    void accept() {
        aws.answer(200, SENT);
    }

    private AwsGateway gateway() {
        return new AwsGateway(aws.http(), environment);
    }

    private String send() throws GatewayException {
        return gateway().sendText(Samples.text("Grüße 048213"), Samples.settings(settings));
    }

    private static String lease(String tokenField) {
        return "{\"AccessKeyId\":\"ASIA1\",\"SecretAccessKey\":\"leased\",\"" + tokenField
                + "\":\"session\",\"Expiration\":\"" + Instant.now().plusSeconds(900) + "\"}";
    }

    private void assertSignedAsTheSdkWould(AwsCredentialsIdentity key) {
        Loopback.Received request = aws.received().get(0);
        Instant time = Instant.from(DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmssX")
                .parse(request.headers().getFirst("X-Amz-Date")));
        SdkHttpRequest plain = SdkHttpRequest.builder()
                .method(SdkHttpMethod.POST)
                .uri(URI.create(aws.url() + request.uri()))
                .putHeader("Content-Type", request.headers().getFirst("Content-Type"))
                .putHeader("X-Amz-Target", request.headers().getFirst("X-Amz-Target"))
                .build();
        SdkHttpRequest signed = AwsV4HttpSigner.create()
                .sign(signing -> signing.identity(key)
                        .request(plain)
                        .payload(ContentStreamProvider.fromUtf8String(request.body()))
                        .putProperty(AwsV4HttpSigner.SERVICE_SIGNING_NAME, "sms-voice")
                        .putProperty(AwsV4HttpSigner.REGION_NAME, "eu-west-1")
                        .putProperty(HttpSigner.SIGNING_CLOCK, Clock.fixed(time, ZoneOffset.UTC)))
                .request();
        assertThat(request.headers().getFirst("Authorization"))
                .isEqualTo(signed.firstMatchingHeader("Authorization").orElseThrow());
    }

    private void assertLeaseIsUsedTwice(int requests) throws GatewayException {
        send();
        send();
        assertSignedAsTheSdkWould(AwsSessionCredentialsIdentity.create("ASIA1", "leased", "session"));
        assertThat(source.received()).hasSize(requests);
    }

    @Test
    void aTextIsSignedAsTheSdkWould() throws Exception {
        settings.putAll(Map.of("aws-access-key-id", "AKID", "aws-secret-access-key", "secret"));

        assertThat(send()).contains("m-1");
        assertSignedAsTheSdkWould(AwsCredentialsIdentity.create("AKID", "secret"));
        assertThat(body().fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder(
                        "DestinationPhoneNumber", "MessageBody", "TimeToLive", "OriginationIdentity", "MessageType");
        assertThat(body().get("DestinationPhoneNumber").asText()).isEqualTo(Samples.TO);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ar", "da", "de", "en", "es", "fi", "fr", "he", "it", "ja", "ko", "nl", "no", "pl", "pt", "pt-BR", "ro",
                "ru", "sv", "tr", "zh-CN"
            })
    void aCallsWordsAndVoiceAreOfOneLanguage(String language) throws Exception {
        environment.putAll(Map.of("AWS_ACCESS_KEY_ID", "AKID", "AWS_SECRET_ACCESS_KEY", "secret"));

        gateway().placeCall(Samples.call(language), Samples.settings(settings));

        assertThat(body().get("VoiceId").asText()).matches("[A-Z]+");
        assertThat(body().get("MessageBody").asText().startsWith("[en]"))
                .isEqualTo(body().get("VoiceId").asText().equals("JOANNA"));
    }

    @Test
    void aServiceAccountsRoleIsAssumed(@TempDir Path folder) throws Exception {
        environment.putAll(Map.of(
                "AWS_ROLE_ARN",
                "arn:role",
                "AWS_WEB_IDENTITY_TOKEN_FILE",
                Files.writeString(folder.resolve("token"), "jwt\n").toString()));
        source.answer(
                200,
                "<R><Credentials><AccessKeyId>ASIA1</AccessKeyId><SecretAccessKey>leased</SecretAccessKey><SessionToken>session</SessionToken><Expiration>"
                        + Instant.now().plusSeconds(900) + "</Expiration></Credentials></R>");

        assertLeaseIsUsedTwice(1);
        assertThat(source.only().form())
                .containsEntry("WebIdentityToken", "jwt")
                .containsEntry("RoleArn", "arn:role");
    }

    @Test
    void podIdentityIsAskedWithItsToken(@TempDir Path folder) throws Exception {
        environment.putAll(Map.of(
                "AWS_CONTAINER_CREDENTIALS_FULL_URI",
                source.url() + "/v1/credentials",
                "AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE",
                Files.writeString(folder.resolve("token"), "jwt").toString()));
        source.answer(200, lease("Token"));

        assertLeaseIsUsedTwice(1);
        assertThat(source.only().headers().getFirst("Authorization")).isEqualTo("jwt");
    }

    @Test
    void anInstancesRoleIsTheLastResort() throws Exception {
        source.behave((request, exchange) -> Loopback.send(
                exchange,
                200,
                request.uri().getPath().endsWith("/role")
                        ? lease("Token")
                        : request.method().equals("PUT") ? "pass" : "role"));

        assertLeaseIsUsedTwice(3);
    }

    @Test
    void theServersCredentialsGoToNoOtherHost() {
        settings.put("aws-endpoint", "https://amazonaws.com.example.invalid");

        assertThat(AwsSettings.problems(Samples.settings(settings), Channel.SMS))
                .extracting(SettingProblem::key)
                .containsExactly("aws-endpoint");
    }

    @ParameterizedTest
    @CsvSource({
        "ConflictException, DESTINATION_PHONE_NUMBER_OPTED_OUT, UNDELIVERABLE",
        "ConflictException, DESTINATION_COUNTRY_BLOCKED_BY_PROTECT_CONFIGURATION, UNDELIVERABLE",
        "ValidationException, INVALID_PARAMETER, UNDELIVERABLE",
        "ValidationException, INVALID_IDENTITY_FOR_DESTINATION_COUNTRY, NOT_SENT",
        "ThrottlingException, '', NOT_SENT"
    })
    void aRefusalSaysWhetherToGoOn(String type, String reason, GatewayException.Outcome outcome) {
        environment.putAll(Map.of("AWS_ACCESS_KEY_ID", "AKID", "AWS_SECRET_ACCESS_KEY", "secret"));
        aws.answer(
                400,
                "{\"__type\":\"com.amazonaws#" + type + "\",\"Reason\":\"" + reason
                        + "\",\"Fields\":[{\"Name\":\"destinationPhoneNumber\"}]}");

        assertThatThrownBy(this::send).hasMessageContaining(type).hasFieldOrPropertyWithValue("outcome", outcome);
    }

    private JsonNode body() throws IOException {
        return new ObjectMapper().readTree(aws.received().get(0).body());
    }
}
