package dev.twofactor.it.code;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.server.Commands;
import dev.twofactor.it.server.KeycloakServer;
import dev.twofactor.it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** OpenTofu on a copy of the example, with the provider from disk. */
record Tofu(Path folder, KeycloakServer server) {
    private static final Path HOME = Path.of(Objects.requireNonNullElse(
            System.getenv("TOFU_HOME"), System.getProperty("user.home") + "/.cache/keycloak-two-factor/tofu"));

    static Tofu ofExample(Path folder, KeycloakServer server, JsonNode variables) throws IOException {
        for (String file : List.of("main.tf", "variables.tf")) {
            Files.copy(Project.ROOT.resolve("examples/terraform").resolve(file), folder.resolve(file));
        }
        Files.writeString(folder.resolve("terraform.tfvars.json"), variables.toString());
        return new Tofu(folder, server);
    }

    String apply() throws IOException {
        return run("apply", "-auto-approve");
    }

    String plan() throws IOException {
        return run("plan");
    }

    private String run(String... arguments) throws IOException {
        try (Stream<Path> files = Files.walk(HOME.resolve("plugins"))) {
            Path provider = files.filter(
                            file -> file.getFileName().toString().startsWith("terraform-provider-keycloak"))
                    .findFirst()
                    .orElseThrow();
            Files.writeString(
                    folder.resolve("tofurc"),
                    "provider_installation {\n dev_overrides {\n \"keycloak/keycloak\" = \"" + provider.getParent()
                            + "\"\n }\n}\n");
        }
        List<String> line = new ArrayList<>(List.of(HOME.resolve("bin/tofu").toString()));
        line.addAll(List.of(arguments));
        line.addAll(List.of("-no-color", "-input=false"));
        ProcessBuilder command = new ProcessBuilder(line).directory(folder.toFile());
        command.environment()
                .putAll(Map.of(
                        "TF_CLI_CONFIG_FILE",
                        folder.resolve("tofurc").toString(),
                        "KEYCLOAK_URL",
                        server.url(),
                        "KEYCLOAK_CLIENT_ID",
                        KeycloakServer.ADMIN_CLIENT,
                        "KEYCLOAK_CLIENT_SECRET",
                        KeycloakServer.ADMIN_CLIENT_SECRET));
        return Commands.output(command);
    }
}
