package dev.twofactor.it.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.twofactor.it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The rules of docs/architecture.md, held against each module's compiled classes. */
class ArchitectureTest {
    private static final Map<String, List<String>> MAY_USE = Map.of(
            "core",
            List.of(),
            "gateways",
            List.of("core"),
            "authenticators",
            List.of("core"),
            "required-actions",
            List.of("core", "authenticators"),
            "methods",
            List.of("core", "gateways", "authenticators", "required-actions"),
            "import-files",
            List.of(),
            "admin-api",
            List.of("core", "import-files", "methods"),
            "admin-cli",
            List.of("import-files"));
    private static final Set<String> MODULES = MAY_USE.keySet();
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importPaths(MODULES.stream().map(ArchitectureTest::output).toList());

    private static final String SUPPORTED = "dev.twofactor.spi.SupportedSpi";
    private static final List<String> LAYERS = List.of(
            "memo",
            "spi",
            "settings",
            "gateway",
            "text",
            "store",
            "method",
            "device",
            "rules",
            "login",
            "throttle",
            "send",
            "verify",
            "policy");
    private static final DescribedPredicate<JavaClass> HTTP_CLIENTS = resideInAnyPackage(
                    "java.net.http..",
                    "org.apache.http..",
                    "org.keycloak.connections.httpclient..",
                    "jakarta.ws.rs.client..")
            .or(nameMatching(".*\\.(SimpleHttp\\w*|\\w*URLConnection|\\w*Socket(Channel)?)"));

    @Test
    void everyModuleWithCodeHasARule() {
        assertThat(Project.ROOT.toFile().list())
                .filteredOn(module -> Files.isDirectory(Project.ROOT.resolve(module + "/src/main/java")))
                .hasSameElementsAs(MODULES);
    }

    @ParameterizedTest
    @FieldSource("MODULES")
    void aModuleUsesOnlyThoseThatItMay(String module) {
        String[] others = MODULES.stream()
                .filter(other -> !other.equals(module) && !MAY_USE.get(module).contains(other))
                .toArray(String[]::new);

        noClasses().that(in(module)).should().dependOnClassesThat(in(others)).check(PRODUCT);
    }

    @Test
    void noPackageSpansTwoModules() {
        Stream<String> packages = MODULES.stream()
                .flatMap(module -> PRODUCT.that(in(module)).stream()
                        .map(JavaClass::getPackageName)
                        .distinct());

        assertThat(packages).isNotEmpty().doesNotHaveDuplicates();
    }

    @Test
    void coreHasNoCircleAndEachLayerUsesOnlyThoseBelow() {
        JavaClasses core = PRODUCT.that(in("core"));
        SlicesRuleDefinition.slices()
                .matching("dev.twofactor.(*)..")
                .should()
                .beFreeOfCycles()
                .check(core);
        List<String> packages = LAYERS.stream().map("dev.twofactor."::concat).toList();
        assertThat(core).extracting(JavaClass::getPackageName).hasSameElementsAs(packages);
        for (int layer = 1; layer < packages.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages.subList(0, layer).toArray(String[]::new))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(packages.get(layer))
                    .check(core);
        }
    }

    @Test
    void onlyImportersUseAMethodsClassesFromOutsideItsPackage() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.twofactor.methods..", "dev.twofactor.admin.imports..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.twofactor.methods..")
                .check(PRODUCT);
        SlicesRuleDefinition.slices()
                .matching("dev.twofactor.methods.(*)")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(DescribedPredicate.alwaysTrue(), resideInAnyPackage("dev.twofactor.methods.phone"))
                .check(PRODUCT);
    }

    /** The compiler copies constants, so this reads the source. Left are the flag --call, and Keycloak's parameter totp. */
    @Test
    void noMethodsIdIsWrittenOutsideItsPackage() throws IOException {
        List<String> ids = new ArrayList<>(List.of(Project.ROOT
                .resolve("methods/src/main/java/dev/twofactor/methods")
                .toFile()
                .list()));
        // The second is also a route and a command.
        ids.removeAll(List.of("phone", "pass"));
        Pattern named = Pattern.compile("\"(two-factor-(add-)?)?(" + String.join("|", ids) + ")\"");
        List<String> naming = new ArrayList<>();
        for (String module : List.of("core", "authenticators", "required-actions", "admin-api", "admin-cli")) {
            try (Stream<Path> files = Files.walk(Project.ROOT.resolve(module + "/src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    if (!file.toString().contains("/imports/")
                            && named.matcher(Files.readString(file)).find()) {
                        naming.add(module + " " + file.getFileName());
                    }
                }
            }
        }
        assertThat(ids).contains("sms", "yubikey");
        assertThat(naming).containsExactlyInAnyOrder("admin-cli Doctor.java", "authenticators PasswordGrant.java");
    }

    @Test
    void coreDrawsNoPage() {
        noClasses()
                .that(in("core"))
                .should()
                .dependOnClassesThat(resideInAnyPackage("org.keycloak.forms..", "freemarker..")
                        .or(nameMatching("jakarta\\.ws\\.rs\\.core\\.Response.*|.*\\.(ErrorPage|FreeMarker\\w+)")))
                .check(PRODUCT);
    }

    @Test
    void allOfTheServersOutgoingHttpIsInOnePackageOfGateways() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.twofactor.gateways.http", "dev.twofactor.cli..")
                // It opens only URLs of the class path.
                .and()
                .doNotHaveSimpleName("BundleFiles")
                .should()
                .dependOnClassesThat(HTTP_CLIENTS)
                .orShould()
                .callMethodWhere(describe(
                        "opens a URL", call -> call.getTarget().getFullName().startsWith("java.net.URL.open")))
                .check(PRODUCT);
        assertThat(PRODUCT.get("dev.twofactor.gateways.http.ProviderHttp").getDirectDependenciesFromSelf())
                .anyMatch(dependency -> HTTP_CLIENTS.test(dependency.getTargetClass()));
    }

    @Test
    void onlyTheClientOfAProviderKnowsItsLibrary() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.twofactor.gateways..", "dev.twofactor.methods.yubikey")
                .should()
                .dependOnClassesThat(resideInAnyPackage("com.twilio..", "com.yubico..", "org.apache.hc.."))
                .check(PRODUCT);
    }

    @Test
    void theCommandLineHoldsNoServerCode() {
        noClasses()
                .that(in("admin-cli", "import-files"))
                .should()
                .dependOnClassesThat(resideInAnyPackage("org.keycloak..", "jakarta.."))
                .check(PRODUCT);
    }

    @Test
    void theSupportedSpiIsPublicAndNamesNoMethod() {
        classes().that().areAnnotatedWith(SUPPORTED).should().bePublic().check(PRODUCT);
        assertThat(supported()).allMatch(in("core", "authenticators", "required-actions"));
    }

    /** A bundled library's type is none: the JAR holds it under another name. */
    @Test
    void theSupportedSpiExposesOnlySupportedTypes() {
        assertThat(supported())
                .hasSizeGreaterThan(10)
                .allSatisfy(type -> assertThat(exposedBy(type))
                        .as(type.getName())
                        .allMatch(exposed -> exposed.isPrimitive()
                                || exposed.isAnnotatedWith(SUPPORTED)
                                || resideInAnyPackage("java..", "org.keycloak..")
                                        .test(exposed)));
    }

    private static List<JavaClass> supported() {
        return PRODUCT.stream().filter(type -> type.isAnnotatedWith(SUPPORTED)).toList();
    }

    private static Set<JavaClass> exposedBy(JavaClass type) {
        List<JavaMember> members = type.getMembers().stream()
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED))
                .filter(member -> !member.isAnnotatedWith("dev.twofactor.spi.Internal"))
                .toList();
        return Stream.of(
                        members.stream().flatMap(member -> member.getAllInvolvedRawTypes().stream()),
                        type.getCodeUnits().stream()
                                .filter(members::contains)
                                .flatMap(unit -> unit.getExceptionTypes().stream()),
                        Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream())
                                .filter(parent ->
                                        parent.toErasure().getModifiers().contains(JavaModifier.PUBLIC))
                                .flatMap(parent -> parent.getAllInvolvedRawTypes().stream()))
                .flatMap(types -> types)
                .collect(Collectors.toSet());
    }

    private static DescribedPredicate<JavaClass> in(String... modules) {
        return describe(
                "are in " + List.of(modules),
                type -> type.getSource()
                        .filter(source -> source.getUri().getScheme().equals("file"))
                        .map(source -> Path.of(source.getUri()))
                        .filter(file ->
                                Stream.of(modules).map(ArchitectureTest::output).anyMatch(file::startsWith))
                        .isPresent());
    }

    private static Path output(String module) {
        return Project.ROOT.resolve(module).resolve("target/classes");
    }
}
