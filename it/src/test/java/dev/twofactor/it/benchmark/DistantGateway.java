package dev.twofactor.it.benchmark;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.twofactor.it.server.Commands;
import dev.twofactor.it.support.Project;
import dev.twofactor.it.support.Unchecked;
import dev.twofactor.it.support.Wait;
import dev.twofactor.it.support.WebServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A gateway behind TLS, and a relay that adds 50 ms to each round trip, TCP's own included. */
final class DistantGateway implements AutoCloseable {
    private static final Duration ONE_WAY = Duration.ofMillis(25);
    private static final String PASSWORD = "benchmark";

    private final Path keys = Project.TARGET.resolve("gateway.p12");
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final ServerSocket relay = Unchecked.get(() -> new ServerSocket(0, 128, InetAddress.getLoopbackAddress()));
    private final WebServer server;

    DistantGateway(WebServer.Handler handler) {
        server = new WebServer(Unchecked.get(this::listen), handler);
        threads.submit(this::accept);
    }

    String url() {
        return "https://localhost:" + relay.getLocalPort();
    }

    Path certificate() {
        return Project.TARGET.resolve("gateway.pem");
    }

    private HttpsServer listen() throws Exception {
        Files.deleteIfExists(keys);
        keytool("-genkeypair", "-keyalg", "RSA", "-dname", "CN=localhost", "-ext", "san=dns:localhost");
        keytool("-exportcert", "-rfc", "-file", certificate().toString());
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(KeyStore.getInstance(keys.toFile(), PASSWORD.toCharArray()), PASSWORD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(managers.getKeyManagers(), null, null);
        HttpsServer https = HttpsServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        https.setHttpsConfigurator(new HttpsConfigurator(tls));
        return https;
    }

    private void keytool(String... arguments) {
        Commands.output(Stream.concat(
                        Stream.of(Commands.jdk("keytool"), "-keystore", keys.toString(), "-storepass", PASSWORD),
                        Stream.of(arguments))
                .toList());
    }

    private Void accept() throws IOException {
        while (true) {
            Socket near = relay.accept();
            threads.submit(() -> {
                Wait.pause(ONE_WAY.multipliedBy(2));
                Socket far = new Socket("127.0.0.1", server.port());
                threads.submit(() -> pump(far, near));
                return pump(near, far);
            });
        }
    }

    /** Each piece is late by the same time, however many are on their way. */
    private static Void pump(Socket from, Socket to) throws IOException {
        ScheduledExecutorService line = Executors.newSingleThreadScheduledExecutor();
        to.setTcpNoDelay(true);
        try {
            byte[] buffer = new byte[32_768];
            for (int count = from.getInputStream().read(buffer);
                    count > 0;
                    count = from.getInputStream().read(buffer)) {
                byte[] piece = Arrays.copyOf(buffer, count);
                line.schedule(
                        () -> Unchecked.run(() -> to.getOutputStream().write(piece)),
                        ONE_WAY.toMillis(),
                        TimeUnit.MILLISECONDS);
            }
        } finally {
            line.schedule(() -> Unchecked.run(to::close), ONE_WAY.toMillis(), TimeUnit.MILLISECONDS);
            line.shutdown();
        }
        return null;
    }

    @Override
    public void close() {
        Unchecked.run(relay::close);
        threads.shutdownNow();
        server.close();
    }
}
