package dev.twofactor.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.cli.terminal.Failure;
import java.net.http.HttpRequest;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One realm's routes under {@code /two-factor}. */
public final class AdminApi implements AutoCloseable {
    private static final String JSON = "application/json";

    private final Http http;
    private final Session session;
    private final String realm;

    AdminApi(Http http, Session session, String realm) {
        this.http = http;
        this.session = session;
        this.realm = realm;
    }

    public static String query(Map<String, String> parameters) {
        return parameters.isEmpty() ? "" : "?" + Http.encode(parameters);
    }

    /** The route of a user, or of something below them. Ids from a directory may hold any character. */
    public static String pathOf(JsonNode user, String... below) {
        return Stream.concat(Stream.of("users", user.path("id").asText()), Stream.of(below))
                .map(segment -> "/" + Http.encode(segment))
                .collect(Collectors.joining());
    }

    public String realm() {
        return realm;
    }

    public Stream<JsonNode> methods() {
        return get("/users/methods").valueStream();
    }

    public JsonNode get(String path) {
        return send("GET", path, JSON, new byte[0]);
    }

    public JsonNode post(String path, JsonNode body) {
        return send("POST", path, JSON, body.toString().getBytes(UTF_8));
    }

    public JsonNode upload(String path, byte[] file) {
        return send("POST", path, "application/octet-stream", file);
    }

    public JsonNode put(String path, JsonNode body) {
        return send("PUT", path, JSON, body.toString().getBytes(UTF_8));
    }

    public void delete(String path) {
        send("DELETE", path, JSON, new byte[0]);
    }

    private JsonNode send(String method, String path, String type, byte[] body) {
        HttpRequest.Builder request = http.request("/admin/realms/" + Http.encode(realm) + "/two-factor" + path)
                .header("Content-Type", type)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        Http.Answer answer = http.send(request.setHeader("Authorization", "Bearer " + session.accessToken()));
        if (answer.status() == 401) {
            // Nothing was done, so even a change is safe to send again.
            session.renew();
            answer = http.send(request.setHeader("Authorization", "Bearer " + session.accessToken()));
        }
        if (!answer.isSuccess()) {
            throw new ServerRefusal(answer.status(), explain(answer));
        }
        if (answer.status() != 204 && !answer.json().isContainerNode()) {
            throw new Failure(http.server() + " did not answer with JSON. Is a proxy's own page in the way?");
        }
        return answer.json();
    }

    private String explain(Http.Answer answer) {
        // Our routes' codes are lower case with underscores. Keycloak's own are phrases.
        boolean ours = answer.json().path("error").asText().matches("[a-z_]+") && answer.status() != 500;
        if (ours && answer.status() != 403) {
            return answer.reason();
        }
        return switch (answer.status()) {
            case 401 ->
                "The admin API does not accept this sign-in. Is --server the address that Keycloak has as its hostname?";
            case 403 ->
                "Not allowed in the realm " + realm + ". "
                        + (ours ? answer.reason() : "Sign in as an admin of it, or of master.");
            case 404 ->
                answer.reason().startsWith("Realm not found")
                        ? "There is no realm named " + realm + ". Its case matters."
                        : http.server()
                                + " does not have this route. Is keycloak-two-factor.jar in its providers folder,"
                                + " and was Keycloak built and started again since?";
            case 413 -> "The request is larger than the server, or a proxy before it, takes.";
            default -> "The server failed (HTTP " + answer.status() + "). Its log has the cause.";
        };
    }

    @Override
    public void close() {
        session.end();
    }
}
