package dev.relata.adt;

import static dev.relata.core.Queries.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.annotation.Natural;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import dev.relata.core.Answer;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TheoryTest {
    sealed interface Tree<T> permits Leaf, Node {}

    record Leaf<T>() implements Tree<T> {}

    record Node<T>(Tree<T> left, T value, Tree<T> right) implements Tree<T> {}

    enum Suit {
        HEARTS,
        SPADES
    }

    record Card(Suit suit, @Natural int rank, Set<Long> marks) {}

    record Named(List<?> names) {}

    record Endless(Endless next) {}

    private static final String MIRROR = """
            op mirror(Tree<T>): Tree<T>
              | mirror(Leaf) = Leaf
              | mirror(Node(l, v, r)) = Node(mirror(r), v, mirror(l))
            """;

    private static List<String> errorsIn(String text) {
        InputException thrown =
                org.assertj.core.api.Assertions.catchThrowableOfType(InputException.class, () -> Theory.parse(text));
        return thrown.errors().stream()
                .map(error -> error.position().line() + ": " + error.message())
                .toList();
    }

    private static Theory builtInJava() {
        TheoryBuilder builder = Theory.builder();
        Sort<Object> element = Sort.parameter("T");
        Sort<Object> tree = builder.data("Tree", "T");
        Operation<Object> leaf = builder.generator(tree, "Leaf");
        Operation<Object> node = builder.generator(tree, "Node", tree, element, tree);
        Operation<Object> mirror = builder.operation("mirror", tree, tree);
        Expr<Object> l = tree.var("l");
        Expr<Object> v = element.var("v");
        Expr<Object> r = tree.var("r");
        return builder.equation(mirror.of(leaf.of()), leaf.of())
                .equation(mirror.of(node.of(l, v, r)), node.of(mirror.of(r), v, mirror.of(l)))
                .build();
    }

    @Test
    void textBuilderAndClassesGiveTheSameTheory() {
        Theory fromText = Theory.parse(MIRROR + "data Tree<T> = Leaf | Node(Tree<T>, T, Tree<T>)");
        Theory fromClasses =
                Theory.builder().add(Sort.of(Tree.class)).parse(MIRROR).build();
        for (Theory theory : List.of(fromText, builtInJava(), fromClasses)) {
            assertThat(theory.operations().toString()).contains("Node(Tree<T>, T, Tree<T>): Tree<T>");
            assertThat(theory.operation("mirror").equations())
                    .hasToString("[mirror(Leaf) = Leaf, mirror(Node(l, v, r)) = Node(mirror(r), v, mirror(l))]");
            assertThat(solve(theory.query("mirror(t) = Node(Leaf, true, Node(Leaf, false, Leaf))"))
                            .map(Answer::toString))
                    .containsExactly("t: Node(Node(Leaf, false, Leaf), true, Leaf)");
        }
    }

    @Test
    void recordsGoInAndComeBack() {
        Sort<Tree<Suit>> trees = Sort.of(Tree.class).with(Sort.of(Suit.class));
        Operation<Tree<Suit>> mirror =
                Theory.builder().add(trees).parse(MIRROR).build().operation("mirror");
        Tree<Suit> small = new Node<>(new Leaf<>(), Suit.SPADES, new Leaf<>());

        assertThat(mirror.of(new Node<>(small, Suit.HEARTS, new Leaf<>())).value())
                .isEqualTo(new Node<>(new Leaf<>(), Suit.HEARTS, small));
        assertThat(trees.values().limit(3))
                .containsExactly(new Leaf<>(), new Node<>(new Leaf<>(), Suit.HEARTS, new Leaf<>()), small);
        assertThat(Sort.of(Card.class)
                        .constant(new Card(Suit.HEARTS, 3, Set.of(2L, -1L)))
                        .value())
                .isEqualTo(new Card(Suit.HEARTS, 3, Set.of(-1L, 2L)));
        assertThatThrownBy(Sort.of(Card.class).constant(new Card(Suit.HEARTS, -3, Set.of()))::value)
                .hasMessageContaining("is no value of Card");
    }

    @Test
    void classesThatAreNoDataTypesAreRefused() {
        assertThatThrownBy(() -> Sort.of(Named.class))
                .hasMessageContaining("Named.names")
                .hasMessageContaining("has no sort");
        assertThatThrownBy(() -> Sort.of(Endless.class)).hasMessageContaining("no finite value");
    }

    @Test
    void allErrorsComeTogether() {
        assertThat(errorsIn("""
                data Odd = one(Even) data Even = two(Odd)
                op f(Nat): Bool
                  | f(0) = 1
                  | f(n) = m
                  | f(n + 1) = true
                op f(Nat): Nat | f(n) = sizee([n])
                op same(T): T | same(x) = 0
                """))
                .containsExactly(
                        "1: the sort Odd has no finite value; it needs a generator that does not need one already",
                        "1: the sort Even has no finite value; it needs a generator that does not need one already",
                        "3: expected Bool, but this is a number",
                        "4: the variable m is not on the left of its equation",
                        "5: a pattern is made of generators, numerals and variables, but + is an operation; for n + 1, write succ(n)",
                        "6: f(Nat): Nat is defined twice",
                        "6: there is no generator, operation or relation sizee; did you mean size?",
                        "7: expected T, but this is a number");
        assertThat(errorsIn("op f(Nta): Nat | f(x) = 0 op g: Nat | g = f(1)"))
                .containsExactly("1: there is no sort Nta; did you mean Nat?");
    }

    @Test
    void theBuilderReportsItsErrorsTogetherToo() {
        TheoryBuilder builder = Theory.builder();
        Operation<BigInteger> f = builder.operation("f", Sort.NAT, Sort.NAT);
        builder.equation(f.of(true), Nat.of(0)).equation(f.of(0), Nat.var("loose"));
        assertThatThrownBy(builder::build)
                .hasMessageContaining("f.1: error: true is no value of Nat")
                .hasMessageContaining("f.2: error: the variable loose");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            f(0, _) = 0 | f(succ(succ(n)), _) = 0          ; no equation covers f(1, _)
            f(_, []) = 0 | f(_, [true | _]) = 0            ; no equation covers f(_, [false | _])
            f(n, _) = 0 | f(3, []) = 1                     ; this equation is never used: earlier ones cover all its cases
            f(n, _) = 0 when n < 3                         ; an equation may be missing for f(_, _)
            f(n, _) = 0 when n < 3 | f(n, _) = 1 when n > 2 ; ''
            f(_, [p, p]) = 0 | f(_, _) = 1                 ; ''
            """)
    void missingAndUnreachableCasesAreWarnedOf(String equations, String warning) {
        assertThat(Theory.parse("op f(Nat, List<Bool>): Nat | " + equations).warnings().stream()
                        .map(Diagnostic::message)
                        .collect(Collectors.joining()))
                .isEqualTo(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            true  ; f(0, n) = succ(n) | f(succ(m), 0) = f(m, 1) | f(succ(m), succ(n)) = f(m, f(succ(m), n))
            true  ; f(0, n) = n | f(succ(m), n) = f(n, m)
            true  ; f(0, n) = n | f(m, n) = f(m - 1, n + 1)
            true  ; f(m, n) = 1 + (if m < 2 then 0 else f(m / 2, n) + f(m - 2, n))
            true  ; f(m, n) = if n = 0 then m else f(n, m mod n)
            true  ; f(0, n) = n | f(succ(m), n) = g(m) op g(Nat): Nat | g(m) = f(m, m)
            false ; f(m, n) = succ(f(n, m mod n))
            false ; f(m, n) = f(m - 1, n)
            false ; f(0, n) = 0 | f(m, n) = f(m - n, n)
            false ; f(0, n) = 0 | f(m, n) = f(m / 1, n)
            false ; f(0, 0) = 0 | f(m, n) = f(m - 1, n)
            false ; f(succ(m), n) = f(m, succ(n)) | f(m, succ(n)) = f(succ(m), n)
            false ; f(m, n) = 0 when f(m, n) = 0
            false ; f(m, n) = if m > 0 or n > 0 then f(m - 1, n) else 0
            false ; f(m, n) = g(int(m, 0)) op g(Int): Nat | g(0) = 0 | g(i) = g(i - 1)
            """)
    void terminationIsShownOnlyWhereItHolds(boolean shown, String equations) {
        assertThat(Theory.parse("op f(Nat, Nat): Nat | " + equations)
                        .operation("f")
                        .terminates())
                .isEqualTo(shown);
    }

    @Test
    void overloadsResolveAndUsersDefinitionsHideStockOnes() {
        Theory theory = Theory.parse("""
                data Vec = vec(Int, Int)
                op add(Vec, Vec): Vec | vec(a, b) + vec(c, d) = vec(a + c, b + d)
                op size(List<T>): Nat | size(_) = 42
                op eval(Vec): Int | eval(vec(a, b)) = a * b
                """);
        assertThat(theory.expression("[eval(vec(1, -2) + vec(2, 1)), 1 - 2]"))
                .extracting(Expr::value)
                .hasToString("[-3, -1]");
        assertThat(theory.expression("[size([1]), size({1}), 1 - 2]"))
                .extracting(Expr::value)
                .hasToString("[42, 1, 0]");
        assertThat(Theory.stock().expression("size([1])").value()).isEqualTo(BigInteger.ONE);
    }

    @Test
    void aSortCanHaveItsOwnPrinter() {
        Theory theory = Theory.builder()
                .add(Sort.of(Suit.class))
                .printer(Sort.of(Suit.class), suit -> suit == Suit.HEARTS ? "♥" : "♠")
                .build();
        assertThat(solve(theory.query("xs = [s, SPADES] and s != SPADES")).map(theory::show))
                .containsExactly("xs: [♥, ♠], s: ♥");
    }

    @Test
    void importsAreRelativeReadOnceAndNeverCircular(@TempDir Path folder) throws IOException {
        Files.createDirectory(folder.resolve("lib"));
        Files.writeString(folder.resolve("lib/base.rel"), "op one: Nat | one = 1 eval one");
        Files.writeString(folder.resolve("lib/more.rel"), "import \"base.rel\" op two: Nat | two = one + one");
        Files.writeString(folder.resolve("main.rel"), "import \"lib/more.rel\" import \"lib/base.rel\" eval one + two");
        Files.writeString(folder.resolve("loop.rel"), "import \"loop.rel\"");

        assertThat(Script.read(Source.read(folder.resolve("main.rel")), Theory.stock())
                        .statements())
                .singleElement()
                .matches(statement ->
                        ((Script.Eval) statement).expression().value().equals(BigInteger.valueOf(3)));
        assertThatThrownBy(() -> Theory.read(folder.resolve("loop.rel")))
                .hasMessageContaining("loop.rel imports loop.rel");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1 < x < 3     ; 1:7  ; do not chain
            (1 + 2        ; 1:1  ; never closed
            f(1           ; 1:1  ; never closed
            [1, 2)        ; 1:6  ; expected ']'
            if p then 1   ; 1:12 ; expected 'else'
            x in {1}      ; 1:3  ; use contains
            x ^ 2         ; 1:3  ; as a product
            [1, true]     ; 1:2  ; expected Bool
            size(1, 2)    ; 1:1  ; does not take 2 arguments
            x in Lst<Nat> ; 1:6  ; did you mean List?
            _ + 1         ; 1:1  ; give the variable a name
            """)
    void badExpressionsGetTheirPlaceAndCause(String text, String place, String cause) {
        assertThatThrownBy(() -> Theory.stock().expression(text))
                .hasMessageStartingWith("expression:" + place + ": error")
                .hasMessageContaining(cause);
    }
}
