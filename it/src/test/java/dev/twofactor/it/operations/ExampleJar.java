package dev.twofactor.it.operations;

import dev.twofactor.it.server.Commands;
import dev.twofactor.it.support.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Builds an example with nothing but the JDK, the shipped JAR and Keycloak's own libraries. */
final class ExampleJar {

    private static final String LIBRARIES =
            "org\\.keycloak\\.keycloak-(core|server-spi|services).*|.*(httpcomponents|jackson\\.core|jakarta\\.ws\\.rs-api).*";

    private ExampleJar() {}

    static Path build(String name, Path folder) throws IOException {
        Path sources = Project.ROOT.resolve("examples/" + name + "/src/main");
        String classes = folder.resolve("classes").toString();
        String classPath = Project.PROVIDER_JAR + File.pathSeparator + copyLibraries(folder.resolve("lib")) + "/*";
        List<String> javac =
                new ArrayList<>(List.of(Commands.jdk("javac"), "-proc:none", "-cp", classPath, "-d", classes));
        try (Stream<Path> files = Files.walk(sources.resolve("java"))) {
            files.map(Path::toString)
                    // It holds only an annotation for this project's lint.
                    .filter(file -> file.endsWith(".java") && !file.endsWith("package-info.java"))
                    .forEach(javac::add);
        }
        Commands.output(javac);

        Path jar = folder.resolve("example-" + name + ".jar");
        String resources = sources.resolve("resources").toString();
        Commands.output(List.of(Commands.jdk("jar"), "cf", jar.toString(), "-C", classes, ".", "-C", resources, "."));
        return jar;
    }

    private static Path copyLibraries(Path target) throws IOException {
        Files.createDirectories(target);
        try (FileSystem zip = FileSystems.newFileSystem(Project.keycloakArchive());
                Stream<Path> all = Files.list(zip.getPath("keycloak-" + Project.keycloakVersion(), "lib/lib/main"))) {
            for (Path library : all.toList()) {
                String name = library.getFileName().toString();
                if (name.matches(LIBRARIES)) {
                    Files.copy(library, target.resolve(name));
                }
            }
        }
        return target;
    }
}
