package dev.relata.samples;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Uses what the build has packaged as an outsider would, on this JDK and on each other one that is installed beside it. */
@DisabledOnOs(OS.WINDOWS)
class InstallationCheck {
    private static final Path ROOT = Path.of("..").toAbsolutePath();
    private static final String VERSION = System.getProperty("relata.version");

    @TempDir
    Path folder;

    private static Set<Path> jdks() throws IOException {
        Path own = Path.of(System.getProperty("java.home")).toRealPath();
        Set<Path> homes = new TreeSet<>(List.of(own));
        for (File sibling : requireNonNull(own.getParent().toFile().listFiles())) {
            Path release = sibling.toPath().resolve("release");
            if (Files.exists(release)
                    && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*")) {
                homes.add(sibling.toPath().toRealPath());
            }
        }
        return homes;
    }

    private String run(Map<String, String> environment, String... command) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().putAll(environment);
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return process.waitFor() == 0 ? output : output + "exit " + process.exitValue();
    }

    /** Otherwise JUnit warns of each link that leads out of the folder. */
    @AfterEach
    void removeLinks() throws IOException {
        try (Stream<Path> links = Files.find(folder, 2, (path, attributes) -> attributes.isSymbolicLink())) {
            for (Path link : links.toList()) {
                Files.delete(link);
            }
        }
    }

    /** A repository that shares the build's own, but has this build's artifacts. */
    private Path repository() throws IOException {
        Path repository = Files.createDirectory(folder.resolve("repository"));
        for (File group : requireNonNull(new File(System.getProperty("maven.repository"))
                .listFiles(file -> !file.getName().equals("dev")))) {
            Files.createSymbolicLink(repository.resolve(group.getName()), group.toPath());
        }
        for (String module : List.of("", "core", "adt", "proofs")) {
            String name = module.isEmpty() ? "relata" : "relata-" + module;
            Path home = Files.createDirectories(repository.resolve(Path.of("dev", "relata", name, VERSION)));
            Files.copy(ROOT.resolve(module).resolve("pom.xml"), home.resolve(name + "-" + VERSION + ".pom"));
            for (String kind : module.isEmpty() ? List.<String>of() : List.of(".jar", "-sources.jar", "-javadoc.jar")) {
                Files.copy(
                        ROOT.resolve(Path.of(module, "target", name + "-" + VERSION + kind)),
                        home.resolve(name + "-" + VERSION + kind));
            }
        }
        return repository;
    }

    private static String readmeBlock(String language) throws IOException {
        return Files.readString(ROOT.resolve("README.md"))
                .split("```" + language + "\n", -1)[1]
                .split("```", -1)[0];
    }

    @Test
    void aNewProjectRunsTheReadmesExample() throws Exception {
        Path sources = Files.createDirectories(folder.resolve("src/main/java/example"));
        Files.writeString(sources.resolveSibling("module-info.java"), "module example { requires dev.relata.proofs; }");
        Files.writeString(sources.resolve("Main.java"), """
                package example;
                import static dev.relata.core.Queries.solve;
                import dev.relata.adt.Nat;
                import dev.relata.core.Answer;
                public class Main { public static void main(String[] arguments) { %s
                } }
                """.formatted(readmeBlock("java")));
        Files.writeString(folder.resolve("pom.xml"), """
                <project><modelVersion>4.0.0</modelVersion><groupId>example</groupId><artifactId>example</artifactId><version>1</version>
                <properties><maven.compiler.release>17</maven.compiler.release></properties><dependencies>%s</dependencies></project>
                """.formatted(readmeBlock("xml")));

        String log = run(
                Map.of("JAVA_HOME", System.getProperty("java.home"), "MAVEN_OPTS", "-XX:TieredStopAtLevel=1"),
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "--batch-mode",
                "--offline",
                "-Dmaven.repo.local=" + repository(),
                "-Dmdep.outputFile=path",
                "org.apache.maven.plugins:maven-compiler-plugin:3.14.1:compile",
                "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath");

        assertThat(log).contains("BUILD SUCCESS");
        String path = "target/classes" + File.pathSeparator + Files.readString(folder.resolve("path"));
        for (Path jdk : jdks()) {
            String java = jdk.resolve("bin/java").toString();
            assertThat(run(Map.of(), java, "-cp", path, "example.Main"))
                    .startsWith("x: 0, y: 5\n")
                    .hasLineCount(6);
            assertThat(run(Map.of(), java, "-p", path, "-m", "example/example.Main"))
                    .startsWith("x: 0, y: 5\n")
                    .hasLineCount(6);
        }
    }

    @Test
    void theArchiveHasTheLicenceOfEachLibrary() throws IOException {
        try (ZipFile archive = new ZipFile(
                ROOT.resolve("cli/target/relata-" + VERSION + ".zip").toFile())) {
            List<String> covered = archive.stream()
                    .filter(entry -> entry.getName().endsWith("-LICENSE.txt") && entry.getSize() > 1000)
                    .map(entry -> entry.getName().replace("/licences/", "/lib/").replace("LICENSE.txt", ""))
                    .toList();
            assertThat(archive.stream().map(ZipEntry::getName))
                    .filteredOn(name -> name.endsWith(".jar") && !name.contains("/lib/relata-"))
                    .isNotEmpty()
                    .allMatch(jar -> covered.stream().anyMatch(jar::startsWith), "has a licence among " + covered);
        }
    }

    @Test
    void theArchiveRunsFromAnywhere() throws Exception {
        Path home = Files.createDirectory(folder.resolve("my tools"));
        assertThat(run(
                        Map.of(),
                        "tar",
                        "-xzf",
                        ROOT.resolve("cli/target/relata-" + VERSION + ".tar.gz").toString(),
                        "-C",
                        home.toString()))
                .isEmpty();
        Path unpacked = home.resolve("relata-" + VERSION);
        Files.createSymbolicLink(folder.resolve("relata"), unpacked.resolve("bin/relata"));
        Files.writeString(
                folder.resolve("large.rel"), "op up(Nat): List<Nat> | up(n) = [n | up(n + 1)] eval 1 eval up(0)");
        Files.writeString(
                folder.resolve("slow.smt2"),
                "(check-sat) (assert (let ((x 3)) " + "(let ((x (* x x))) ".repeat(30) + "(> x 0)" + ")".repeat(32)
                        + "(check-sat)");

        assertThat(unpacked.resolve("bin/relata.cmd")).content().contains("\r\n");
        assertThat(unpacked.resolve("completion/relata.bash")).exists();
        for (Path jdk : jdks()) {
            Map<String, String> plain =
                    Map.of("JAVA_HOME", jdk.toString(), "LC_ALL", "C", "RELATA_JAVA_OPTS", "-Xmx16m");
            assertThat(run(plain, "sh", "-c", "./relata eval \"$(printf '6 \\303\\227 7')\""))
                    .isEqualTo("42\n");
            assertThat(run(plain, "sh", "-c", "./relata query 'x > 0' | head -n 1"))
                    .isEqualTo("x: 1\n");
            assertThat(run(plain, "./relata", "run", "large.rel"))
                    .contains("1\n")
                    .endsWith("out of memory\nexit 3");
        }
        assertThat(run(Map.of(), "./relata", "run", "slow.smt2", "--timeout", "1"))
                .startsWith("sat\n")
                .contains("out of time")
                .endsWith("exit 3");
    }
}
