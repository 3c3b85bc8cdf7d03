package dev.twofactor.it.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A request to a {@link WebServer}, read whole, and the ways to answer it. */
public final class Exchange {
    private final HttpExchange raw;
    private final String body;

    Exchange(HttpExchange raw) throws IOException {
        this.raw = raw;
        this.body = new String(raw.getRequestBody().readAllBytes(), UTF_8);
    }

    public String method() {
        return raw.getRequestMethod();
    }

    public URI url() {
        return raw.getRequestURI();
    }

    public String path() {
        return url().getPath();
    }

    public Map<String, String> query() {
        return Pairs.decode(url().getRawQuery());
    }

    public Headers headers() {
        return raw.getRequestHeaders();
    }

    /** The header's first value, or the empty string. */
    public String header(String name) {
        return Objects.requireNonNullElse(headers().getFirst(name), "");
    }

    public String body() {
        return body;
    }

    /** The body's fields, and none unless it is declared a form. */
    public Map<String, String> form() {
        return header("Content-Type").startsWith(Http.FORM) ? Pairs.decode(body) : Map.of();
    }

    public Exchange withHeader(String name, String value) {
        raw.getResponseHeaders().add(name, value);
        return this;
    }

    public void answer(int status, String contentType, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        withHeader("Content-Type", contentType + "; charset=utf-8");
        raw.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
        raw.getResponseBody().write(bytes);
    }

    public void redirect(String location) throws IOException {
        withHeader("Location", location).answer(303, "text/plain", "");
    }

    /** As a reverse proxy does that strips a prefix. */
    public void forward(String server, String prefix) throws IOException {
        HttpRequest.Builder request = Http.request(
                        URI.create(server + url().toString().substring(prefix.length())))
                .method(method(), HttpRequest.BodyPublishers.ofString(body));
        Stream.of("Accept", "Authorization", "Content-Type", "Cookie", "Origin")
                .filter(headers()::containsKey)
                .forEach(name -> request.header(name, header(name)));
        Reply reply = Http.send(request);
        Stream.of("Location", "Set-Cookie", "Content-Security-Policy")
                .forEach(name -> reply.headers(name).forEach(value -> withHeader(name, value)));
        answer(
                reply.status(),
                reply.headers("Content-Type").stream()
                        .findFirst()
                        .orElse("text/plain")
                        .split(";")[0],
                reply.body());
    }

    /** Starts an answer of unknown length. */
    public OutputStream stream(int status, String contentType) throws IOException {
        withHeader("Content-Type", contentType);
        raw.sendResponseHeaders(status, 0);
        return raw.getResponseBody();
    }
}
