package dev.twofactor.it.server;

import dev.twofactor.it.support.Project;
import dev.twofactor.it.support.Unchecked;
import dev.twofactor.it.support.Wait;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Samba's Active Directory with only its LDAP server. That has a fixed port, so it needs root. */
public final class Samba implements AutoCloseable {
    public static final String URL = "ldap://127.0.0.1:389";
    public static final String USERS = "CN=Users,DC=example,DC=test";

    private static final int PORT = 389;

    private final Path directory = Unchecked.get(() -> Files.createTempDirectory("two-factor-samba"));
    private final String configuration = "--configfile=" + directory.resolve("etc/smb.conf");
    private final Child server;

    public Samba() {
        if (!Ports.isFree(PORT)) {
            throw new IllegalStateException(
                    "Samba needs the port " + PORT + ", which is busy or not open to this user.");
        }
        Commands.output(List.of(
                "samba-tool",
                "domain",
                "provision",
                "--targetdir=" + directory,
                "--configfile=/dev/null",
                "--realm=EXAMPLE.TEST",
                "--domain=EXAMPLE",
                "--host-name=dc",
                "--host-ip=127.0.0.1",
                "--server-role=dc",
                "--dns-backend=NONE",
                "--option=interfaces=127.0.0.1",
                "--option=bind interfaces only=yes",
                "--option=server services=ldap",
                "--option=vfs objects=acl_xattr xattr_tdb"));
        tool("domain", "passwordsettings", "set", "--complexity=off");
        server = Unchecked.get(() -> new Child(new ProcessBuilder(
                        "/usr/sbin/samba",
                        "--foreground",
                        "--no-process-group",
                        "--debug-stdout",
                        "--model=single",
                        configuration,
                        "--option=ldap server require strong auth=no",
                        "--option=tls enabled=no",
                        "--option=pid directory=" + directory,
                        "--option=ncalrpc dir=" + directory.resolve("rpc"))
                .redirectErrorStream(true)
                .redirectOutput(Project.TARGET.resolve("samba.log").toFile())));
        Wait.until("Samba to start: see samba.log in " + Project.TARGET, () -> !Ports.isFree(PORT));
    }

    public void addUser(String name, String password) {
        tool(
                "user",
                "add",
                name,
                password,
                "--use-username-as-cn",
                "--given-name=Directory",
                "--surname=Person",
                "--mail-address=" + name + "@example.com");
    }

    public void setPassword(String name, String password) {
        tool("user", "setpassword", name, "--newpassword=" + password);
    }

    private void tool(String... arguments) {
        Commands.output(Stream.of(Stream.of("samba-tool"), Stream.of(arguments), Stream.of(configuration))
                .flatMap(part -> part)
                .toList());
    }

    @Override
    public void close() {
        server.kill();
        Commands.output(List.of("rm", "-rf", directory.toString()));
    }
}
