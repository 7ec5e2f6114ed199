package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SaveTest {
    @TempDir
    Path folder;

    private Path saved() {
        return folder.resolve("saved.rel");
    }

    private Invocation typeAndSave(String... lines) {
        return Invocation.withInput(String.join("\n", lines) + "\n:save " + saved() + "\n", "repl");
    }

    private String valueInSaved(String expression) {
        Invocation run = Invocation.of("eval", expression, "--load", saved().toString());
        return (run.out() + run.err()).strip();
    }

    @Test
    void writesDefinitionsTheoremsAndTheProofUnderWay() {
        typeAndSave(
                "data Shape = square",
                "| circle(Nat)",
                "type Shapes = List<Shape>",
                "op one: Shapes | one = [circle(1)] # a comment",
                "nonsense(1)",
                "x > 0",
                "theorem t: size(one) = 1 by refl(_)",
                ":prove t: size(one) = 1",
                "simp",
                ":prove u(x: Nat): 0 + x = x",
                "induction x",
                "simp");

        assertThat(Invocation.of("run", saved().toString()).out()).isEqualTo("t: proved\nu: incomplete\n");
        assertThat(saved()).content().contains("# a comment", "# theorem t: size(one) = 1 by refl(_)", "zero: simp");
    }

    @Test
    void keepsTheMeaningOfWhatUsesAReplacedDefinition() {
        Invocation run = typeAndSave(
                "op f(List<T>): Nat | f(_) = 1",
                "op g: (Nat, String) | g = (f([1]), \"f\")",
                "op f(List<A>): Nat | f(_) = 2",
                "data Light = red | green",
                "data Wine = red | white",
                "data Light = red | amber | green",
                "op stop: (Light, Wine) | stop = (red, white)");

        assertThat(run.err()).contains("the earlier f is saved as f_1");
        assertThat(valueInSaved("(g, f([1]), stop, amber)")).isEqualTo("((1, \"f\"), 2, (red, white), amber)");
    }

    @Test
    void importsALoadedFileOrCopiesItIfADefinitionWasReplaced() throws IOException {
        Path library = Files.createDirectory(folder.resolve("library"));
        Files.writeString(library.resolve("a.rel"), "op a: Nat | a = 1");
        Path file = Files.writeString(library.resolve("b.rel"), "import \"a.rel\" op b: Nat | b = a op c: Nat | c = b");

        typeAndSave(":load " + file, "op d: Nat | d = c + 1");
        assertThat(saved()).content().contains("import \"library/b.rel\"");
        assertThat(valueInSaved("d")).isEqualTo("2");

        Files.delete(saved());
        typeAndSave(":load " + file, "op b: Nat | b = 5");
        assertThat(valueInSaved("(a, b, c)")).isEqualTo("(1, 5, 1)");
    }

    @Test
    void replacesOnlyAFileWhoseWorkItKeeps() throws IOException {
        typeAndSave("op a: Nat | a = 1", ":save " + saved(), "op b: Nat | b = 2");
        assertThat(typeAndSave("op c: Nat | c = 3").err()).contains("holds other work");
        typeAndSave(":load " + saved(), "op c: Nat | c = 4");

        assertThat(valueInSaved("(a, b, c)")).isEqualTo("(1, 2, 4)");
        assertThat(saved()).content().containsOnlyOnce("# Saved");

        Files.writeString(saved(), "op mine: Nat | mine = 1");
        assertThat(typeAndSave(":load " + saved()).err()).contains("is left as it is");
        assertThat(saved()).hasContent("op mine: Nat | mine = 1");
    }

    @Test
    void saysWhereAFileWouldMeanSomethingElse() {
        Invocation run = typeAndSave("op a: Nat | a = pre(5)", "op pre(Nat): Nat | pre(n) = n");

        assertThat(run.err()).contains("what stands before pre(Nat): Nat sees it too");
    }

    @Test
    void needsANameInAFolderThatExists() {
        Invocation run = Invocation.withInput(":save\n:save " + folder + "/no/a.rel\n:save " + folder + "\n", "repl");

        assertThat(run.err()).contains("expected a file's name", "there is no such folder", "is left as it is");
    }
}
