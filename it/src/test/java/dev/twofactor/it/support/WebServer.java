package dev.twofactor.it.support;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A small HTTP server on loopback, with a thread a request so that one may hang. */
public final class WebServer implements AutoCloseable {
    /** Answers one request. */
    public interface Handler {
        void handle(Exchange exchange) throws IOException;
    }

    private static final int BACKLOG = 512;

    static {
        // Otherwise each answer on a kept connection waits 40 ms for a delayed acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    /** Port 0 picks a free one. */
    public WebServer(int port, Handler handler) {
        this(Unchecked.get(() -> HttpServer.create(new InetSocketAddress("127.0.0.1", port), BACKLOG)), handler);
    }

    public WebServer(HttpServer bound, Handler handler) {
        server = bound;
        server.setExecutor(threads);
        server.createContext("/", exchange -> serve(handler, exchange));
        server.start();
    }

    private static void serve(Handler handler, HttpExchange raw) throws IOException {
        try (raw) {
            Exchange exchange = new Exchange(raw);
            try {
                handler.handle(exchange);
            } catch (RuntimeException | AssertionError e) {
                exchange.answer(500, "text/plain", e.toString());
            }
        }
    }

    public int port() {
        return server.getAddress().getPort();
    }

    public String url() {
        return "http://localhost:" + port();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
