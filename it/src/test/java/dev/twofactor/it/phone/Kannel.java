package dev.twofactor.it.phone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.server.Ports;
import dev.twofactor.it.support.Project;
import dev.twofactor.it.support.Wait;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Debian's Kannel on loopback, with this test connected to its fake SMS centre. */
final class Kannel implements AutoCloseable {
    private final int port = Ports.free();
    private final List<Process> boxes = new ArrayList<>();
    private final Socket centre;

    Kannel(Path folder, String password) throws IOException {
        int box = Ports.free();
        int fake = Ports.free();
        Path config = Files.writeString(
                folder.resolve("kannel.conf"),
                String.join(
                        "\n",
                        "group = core",
                        "admin-port = " + Ports.free(),
                        "admin-interface = 127.0.0.1",
                        "admin-password = unused",
                        "smsbox-port = " + box,
                        "box-allow-ip = 127.0.0.1",
                        "box-deny-ip = \"*.*.*.*\"",
                        "",
                        "group = smsc",
                        "smsc = fake",
                        "port = " + fake,
                        "connect-allow-ip = 127.0.0.1",
                        "",
                        "group = smsbox",
                        "bearerbox-host = 127.0.0.1",
                        "sendsms-interface = 127.0.0.1",
                        "sendsms-port = " + port,
                        "",
                        "group = sendsms-user",
                        "username = keycloak",
                        "password = " + password,
                        "max-messages = 3",
                        "concatenation = true",
                        ""));
        start("bearerbox", config, box);
        start("smsbox", config, port);
        centre = new Socket("127.0.0.1", fake);
        centre.setSoTimeout(10_000);
    }

    int port() {
        return port;
    }

    /** The fake centre gets a line for each part, with its bytes percent-encoded last. */
    String codeSentTo(String phone) throws IOException {
        String line = new BufferedReader(new InputStreamReader(centre.getInputStream(), StandardCharsets.US_ASCII))
                .readLine();
        assertThat(line).contains(phone);
        byte[] bytes = URLDecoder.decode(line.substring(line.lastIndexOf(' ') + 1), StandardCharsets.ISO_8859_1)
                .getBytes(StandardCharsets.ISO_8859_1);
        return new String(bytes, StandardCharsets.UTF_16BE).replaceFirst("(?s).*?(\\d{6}).*", "$1");
    }

    private void start(String program, Path config, int listensOn) throws IOException {
        boxes.add(new ProcessBuilder("/usr/sbin/" + program, config.toString())
                .redirectErrorStream(true)
                .redirectOutput(Project.TARGET.resolve(program + ".log").toFile())
                .start());
        Wait.until(program, () -> {
            try (Socket probe = new Socket("127.0.0.1", listensOn)) {
                return probe.isConnected();
            } catch (IOException e) {
                return false;
            }
        });
    }

    @Override
    public void close() throws IOException {
        boxes.forEach(Process::destroyForcibly);
        centre.close();
    }
}
