package dev.relata.samples;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.relata.adt.Theory;
import dev.relata.cli.Main;
import dev.relata.core.Goals;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.Theorem;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The shape of the four modules: their layers, and the edge of the trusted code. */
class ArchitectureTest {
    private static final Path ROOT = Path.of("..");
    private static final String PREFIX = "dev.relata.";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importUrls(Stream.of(Goals.class, Theory.class, Kernel.class, Main.class)
                    .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                    .toList());

    /**
     * Each package may use only those before it. A name covers the packages beneath it too, unless they are named
     * themselves. The name of a module alone is its facade, and covers nothing more.
     */
    private static final List<String> LAYERS = List.of("""
            core.hidden core.term core.explain core.goal core.search core.budget core.store core.machine core.ints core.reify
            core.strategy core.table core.rows core.datalog core.rules core.draw core.whynot core

            adt.text adt.annotation adt.theory adt.run.evaluate adt.jvm adt.lang adt.theory.analysis adt.theory.sizes adt.run
            adt.assemble adt.access adt adt.jqwik

            proofs.advice proofs.trusted proofs.kernel proofs.operand proofs.tree proofs.smt proofs.rewrite
            proofs.horn proofs.refute proofs.induct proofs.elaborate proofs.format proofs.solver proofs

            cli.page cli.console cli.data cli.dimacs cli.rec cli.scheme.read cli.scheme.eval cli.scheme.goal cli.scheme.expand
            cli.scheme.builtin cli.scheme cli.smtlib cli.rel cli.repl cli
            """.split("\\s+"));

    private static final List<String> MODULES = List.of("core", "adt", "proofs", "cli");
    private static final String KERNEL = "dev.relata.proofs.kernel";
    private static final String TRUSTED = "dev.relata.proofs.trusted..";

    /** Its place among the layers, or -1 if it has none. */
    private static int layerOf(JavaClass type) {
        String name = type.getPackageName().substring(PREFIX.length());
        while (!LAYERS.contains(name) && name.indexOf('.') != name.lastIndexOf('.')) {
            name = name.substring(0, name.lastIndexOf('.'));
        }
        return LAYERS.indexOf(name);
    }

    private static Stream<Dependency> dependenciesOnOurOwn() {
        return CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith(PREFIX));
    }

    /** The name of the top-level class that it is in, without the prefix. */
    private static String shortName(JavaClass type) {
        return type.getBaseComponentType().getName().substring(PREFIX.length()).replaceFirst("\\$.*", "");
    }

    /** A facade comes last in its module, so no machinery uses its own. */
    @Test
    void eachLayerUsesOnlyThoseBeforeIt() {
        assertThat(CLASSES.stream().filter(type -> layerOf(type) < 0))
                .as("classes in no layer")
                .isEmpty();
        assertThat(dependenciesOnOurOwn()
                        .filter(use -> layerOf(use.getTargetClass()) > layerOf(use.getOriginClass()))
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.relata.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    /** A change here widens what a reader must trust, so docs/certificates.md changes with it. */
    @Test
    void theTrustedCodeUsesOnlyWhatTheManualSays() {
        Set<String> doors = Set.of(
                "core.Goals",
                "core.Body",
                "core.Queries",
                "core.Query",
                "core.Search",
                "core.Answers",
                "adt.Expr",
                "adt.Theory",
                "adt.access.Handles",
                "adt.access.Expression",
                "adt.access.Semantics",
                "adt.lang.Spelling");
        classes()
                .that()
                .resideInAnyPackage(KERNEL, TRUSTED)
                .should()
                .onlyDependOnClassesThat(resideInAnyPackage(
                                KERNEL,
                                TRUSTED,
                                "dev.relata.proofs.advice",
                                "dev.relata.adt.theory",
                                "dev.relata.core.(term|goal|search|store|machine)",
                                "java.(lang|math|io|net|nio.charset)",
                                "java.lang.invoke",
                                "java.util..",
                                "io.vavr..",
                                "com.carrotsearch.hppc",
                                "org.jspecify.annotations")
                        .or(describe(
                                "doors",
                                type -> type.getPackageName().startsWith(PREFIX) && doors.contains(shortName(type)))))
                .check(CLASSES);
    }

    @Test
    void onlyTheKernelTakesAdvice() {
        noClasses()
                .that()
                .resideOutsideOfPackages(KERNEL, "dev.relata.proofs.advice")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.relata.proofs.advice")
                .check(CLASSES);
    }

    @Test
    void onlyKernelCheckMakesATheorem() {
        assertThat(CLASSES.get(Theorem.class).getConstructorCallsToSelf())
                .map(call -> call.getOrigin().getFullName())
                .containsExactly("dev.relata.proofs.kernel.Kernel.check(dev.relata.core.term.Term)");
        assertThat(CLASSES.get(Theorem.class).getConstructorReferencesToSelf()).isEmpty();
        assertThat(Theorem.class.getDeclaredConstructors())
                .noneMatch(constructor -> Modifier.isPublic(constructor.getModifiers()));
    }

    private static boolean isReflective(JavaAccess<?> access) {
        String owner = access.getTargetOwner().getName();
        return owner.matches("java\\.lang\\.reflect\\.(Field|Method|Constructor|AccessibleObject|Proxy)")
                || owner.matches("java\\.lang\\.invoke\\.(MethodHandle|VarHandle).*|sun\\.misc\\..*")
                || (owner.equals("java.lang.Class")
                        && access.getName().matches("forName|newInstance|get(Declared)?(Field|Method|Constructor)s?"));
    }

    @Test
    void reflectionIsOnlyForOthersClassesAndGeneratedBytecode() {
        assertThat(CLASSES.stream()
                        .filter(type -> type.getAccessesFromSelf().stream().anyMatch(ArchitectureTest::isReflective))
                        .map(ArchitectureTest::shortName))
                .isSubsetOf(
                        // They load generated bytecode.
                        "core.machine.RoutineClass",
                        "adt.run.evaluate.Loader",
                        // They take a user's records and collections apart, and make them again.
                        "core.term.RecordFunctor",
                        "core.term.Containers",
                        // It calls a method that only later JDKs have.
                        "cli.console.Surroundings");
    }

    @Test
    void fewClassNamesAreUsedTwice() {
        Map<String, Long> uses = CLASSES.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().endsWith("-info"))
                .collect(Collectors.groupingBy(JavaClass::getSimpleName, Collectors.counting()));
        assertThat(uses.keySet().stream().filter(name -> uses.get(name) > 1)).hasSizeLessThanOrEqualTo(3);
    }

    @Test
    void fewExportsAreQualified() throws IOException {
        StringBuilder descriptors = new StringBuilder();
        for (String module : MODULES) {
            descriptors.append(Files.readString(ROOT.resolve(module + "/src/main/java/module-info.java")));
        }
        assertThat(Pattern.compile("exports\\s+\\S+\\s+to\\b")
                        .matcher(descriptors)
                        .results()
                        .map(MatchResult::group))
                .hasSizeBetween(1, 8);
    }

    /** Surefire moves even a static requirement to a user's module path, and JUnit does not run when it is split so. */
    @Test
    void noModuleRequiresATestLibrary() {
        assertThat(MODULES)
                .allSatisfy(module -> assertThat(ROOT.resolve(module + "/src/main/java/module-info.java"))
                        .content()
                        .doesNotContainPattern("requires[^;]*(jqwik|junit)"));
    }

    /** A row of the manual's table gives a package's lines in round hundreds, and may be out by one such hundred. */
    @Test
    void theManualGivesTheSizeOfTheTrustedCode() throws IOException {
        String manual = Files.readString(ROOT.resolve("docs/certificates.md"));
        long total = 0;
        for (String name : List.of("kernel", "trusted", "trusted.logic", "trusted.refutation")) {
            long lines = linesIn(ROOT.resolve("proofs/src/main/java/dev/relata/proofs/" + name.replace('.', '/')));
            assertThat(figure(manual, "(?m)^\\| `" + name + "` \\| ([\\d,]+) \\|"))
                    .as(name)
                    .isCloseTo(lines, within(100L));
            total += lines;
        }
        assertThat(figure(manual, "trusted code is about ([\\d,]+) lines")).isCloseTo(total, within(150L));
    }

    private static long figure(String manual, String pattern) {
        Matcher found = Pattern.compile(pattern).matcher(manual);
        assertThat(found.find()).as(pattern).isTrue();
        return Long.parseLong(found.group(1).replace(",", ""));
    }

    private static long linesIn(Path folder) throws IOException {
        long lines = 0;
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                lines += Files.readAllLines(file).size();
            }
        }
        return lines;
    }
}
