package dev.relata.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class SamplesTest {
    private static List<String> outputOf(Consumer<String[]> main) {
        PrintStream original = System.out;
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        System.setOut(new PrintStream(captured, true, StandardCharsets.UTF_8));
        try {
            main.accept(new String[0]);
        } finally {
            System.setOut(original);
        }
        return captured.toString(StandardCharsets.UTF_8).lines().toList();
    }

    @Test
    void addition() {
        assertThat(outputOf(Addition::main))
                .containsExactly("x: 0, y: 5", "x: 1, y: 4", "x: 2, y: 3", "x: 3, y: 2", "x: 4, y: 1", "x: 5, y: 0");
    }

    @Test
    void ancestors() {
        assertThat(outputOf(Ancestors::main)).containsExactly("[Byron, Catherine]");
    }

    @Test
    void dependencies() {
        assertThat(outputOf(Dependencies::main))
                .containsExactly(
                        "web needs [auth, sql, users]", "in a cycle: [auth, users]", "only app needs [log, web]");
    }

    @Test
    void derivatives() {
        assertThat(outputOf(Derivatives::main)).containsExactlyInAnyOrder("flat: -1", "flat: 3");
    }

    @Test
    void inlinerBugHunt() {
        String report = String.join("\n", outputOf(InlinerBugHunt::main));
        String shrunk = report.substring(report.indexOf("Shrunk Sample"), report.indexOf("Original Sample"));

        assertThat(report).endsWith("failed properties: 1");
        assertThat(shrunk).containsSubsequence("Let[name=X, value=Num[", "Let[name=X", "Use[name=X]");
        assertThat(shrunk.chars().filter(each -> each == '[').count()).isLessThanOrEqualTo(10);
    }

    @Test
    void onePlus() {
        assertThat(outputOf(OnePlus::main)).containsExactly("1 + x = succ(x)", "proved");
    }

    @Test
    void schedule() {
        assertThat(outputOf(Schedule::main))
                .containsExactly("bake before ice: true", "impossible: [before(ice, mix)]", "lemmas on trust: 0");
    }

    @Test
    void theoryRules() throws IOException {
        assertPrintsItsComments("TheoryRules", TheoryRules::main);
    }

    @Test
    void embedding() throws IOException {
        assertPrintsItsComments("Embedding", Embedding::main);
    }

    /** The manual shows these samples with what each line prints, as a comment. */
    private static void assertPrintsItsComments(String sample, Consumer<String[]> main) throws IOException {
        String source = Files.readString(Path.of("src/main/java/dev/relata/samples", sample + ".java"));
        assertThat(outputOf(main))
                .isNotEmpty()
                .isEqualTo(Pattern.compile("; // (.*)")
                        .matcher(source)
                        .results()
                        .map(comment -> comment.group(1))
                        .toList());
    }

    @Test
    void permissions() throws IOException {
        assertPrintsItsComments("Permissions", Permissions::main);
    }

    @Test
    void sqlStore() throws IOException {
        assertPrintsItsComments(
                "SqlStore",
                arguments -> assertThatCode(() -> SqlStore.main(arguments)).doesNotThrowAnyException());
    }

    @Test
    void engineTour() throws IOException {
        assertPrintsItsComments("EngineTour", EngineTour::main);
    }

    @Test
    void rulesTour() throws IOException {
        assertPrintsItsComments("RulesTour", RulesTour::main);
    }

    @Test
    void randomAnswers() throws IOException {
        assertPrintsItsComments("RandomAnswers", RandomAnswers::main);
    }

    @Test
    void binders() throws IOException {
        assertPrintsItsComments("Binders", Binders::main);
    }

    @Test
    void roundTrips() throws IOException {
        assertPrintsItsComments("RoundTrips", RoundTrips::main);
    }

    @Test
    void zebra() {
        assertThat(outputOf(Zebra::main))
                .containsExactly("House[owner=JAPANESE, colour=GREEN, pet=ZEBRA, drink=COFFEE, smoke=PARLIAMENT]");
    }

    @Test
    void sendMoreMoney() {
        assertThat(outputOf(SendMoreMoney::main)).containsExactly("S: 9, E: 5, N: 6, D: 7, M: 1, O: 0, R: 8, Y: 2");
    }

    @Test
    void sudoku() {
        assertThat(outputOf(Sudoku::main))
                .hasSize(9)
                .startsWith("[8, 1, 2, 7, 5, 3, 6, 4, 9]")
                .endsWith("[7, 9, 6, 3, 1, 8, 4, 5, 2]");
    }

    @Test
    void queens() {
        assertThat(outputOf(Queens::main)).containsExactly("first: [0, 4, 7, 5, 2, 6, 1, 3]", "in all: 92");
    }

    @Test
    void typeInference() {
        assertThat(outputOf(TypeInference::main))
                .containsExactly(
                        "('a -> 'a) -> 'a -> 'a",
                        "number",
                        "(number -> 'a) -> 'a",
                        "error: expected a boolean, but 7 is a number",
                        "error: expected a function 'a -> 'b, but 7 is a number",
                        "error: expected a boolean, but f(7) is a number",
                        "error: expected a value of type 'a, but x is a function 'a -> 'b",
                        "error: f is not defined");
    }

    @Test
    void naturalDeduction() throws IOException {
        assertPrintsItsComments("NaturalDeduction", NaturalDeduction::main);
    }

    @Test
    void accessPolicy() {
        assertThat(outputOf(AccessPolicy::main))
                .startsWith("reads(\"bob\", \"plan\") by by_group", "  shared(\"plan\", \"staff\") by fact")
                .endsWith(
                        "denied: 1 >= 2 fails: has >= needs is false",
                        "denied: member(\"dee\", \"staff\") fails: no such row",
                        "denied: not suspended(\"ann\") fails: the opposite holds",
                        "  suspended(\"ann\") by fact");
    }

    @Test
    void quines() {
        String half = "[lambda, [_.0], [list, _.0, [list, [quote, quote], _.0]]]";
        assertThat(outputOf(Quines::main))
                .singleElement()
                .asString()
                .startsWith("quine: [" + half + ", [quote, " + half + "]] where ");
    }

    @Test
    void trees() {
        assertThat(outputOf(Trees::main))
                .containsExactly(
                        "[7]",
                        "Node[left=Leaf[], value=1, right=Node[left=Leaf[], value=2, right=Leaf[]]]",
                        "Node[left=Node[left=Leaf[], value=1, right=Leaf[]], value=2, right=Leaf[]]");
    }
}
