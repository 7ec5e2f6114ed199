package dev.relata.adt.jqwik;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.unify;
import static dev.relata.core.term.Terms.compound;
import static dev.relata.core.term.Terms.list;
import static dev.relata.core.term.Terms.pattern;
import static dev.relata.core.term.Terms.symbol;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.Bool;
import dev.relata.adt.Sort;
import dev.relata.adt.Theory;
import dev.relata.adt.annotation.Natural;
import dev.relata.core.Answer;
import dev.relata.core.Ints;
import dev.relata.core.Relation1;
import dev.relata.core.Relations;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.JqwikException;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;
import org.junit.jupiter.api.Test;

class GoalArbitraryTest {
    sealed interface Tree {}

    record Leaf() implements Tree {}

    record Node(Tree left, @Natural int key, Tree right) implements Tree {}

    enum Unit {
        PIECE,
        BOX
    }

    record Line(long count, Unit unit) {
        Line {
            if (count == 0) {
                throw new IllegalArgumentException("an empty line");
            }
        }
    }

    private static final Theory TREES =
            Theory.builder().add(Sort.of(Tree.class)).parse("""
                    op between(Nat, Tree, Nat): Bool
                      | between(low, Leaf, high) = true
                      | between(low, Node(l, k, r), high) = low < k and k < high and between(low, l, k) and between(k, r, high)
                    """).build();

    private static final GoalArbitrary<Tree> SEARCH_TREES = GoalArbitrary.of(
                    Sort.of(Tree.class),
                    tree -> Bool.of(TREES.<Boolean>operation("between").of(0, tree, 20)))
            .upToSize(60);

    private static List<Integer> keys(Tree tree) {
        return tree instanceof Node node
                ? Stream.of(keys(node.left), List.of(node.key), keys(node.right))
                        .flatMap(List::stream)
                        .toList()
                : List.of();
    }

    private static <T> Stream<Shrinkable<T>> draws(Arbitrary<T> arbitrary, long seed) {
        return arbitrary.generator(1000).stream(new Random(seed));
    }

    private static <T> List<T> values(Arbitrary<T> arbitrary, long seed, int count) {
        return draws(arbitrary, seed).limit(count).map(Shrinkable::value).toList();
    }

    /** Shrinks the first value that fails as jqwik does, and holds every candidate on the way to be valid and no further off. */
    private static <T> T shrunk(Arbitrary<T> arbitrary, Predicate<T> isValid, Predicate<T> fails) {
        Shrinkable<T> best = draws(arbitrary, 1)
                .limit(500)
                .filter(each -> fails.test(each.value()))
                .findFirst()
                .orElseThrow();
        for (Optional<Shrinkable<T>> next = Optional.of(best); next.isPresent(); ) {
            Shrinkable<T> current = next.get();
            best = current;
            next = current.shrink()
                    .filter(each -> {
                        assertThat(each.value()).matches(isValid);
                        assertThat(each.distance()).isLessThanOrEqualTo(current.distance());
                        return fails.test(each.value());
                    })
                    .findFirst();
        }
        return best.value();
    }

    private static boolean isSearchTree(Tree tree) {
        return keys(tree).equals(List.copyOf(new TreeSet<>(keys(tree)).subSet(1, 20)));
    }

    @Test
    void drawsValidValuesOfManySizes() {
        List<Tree> trees = values(SEARCH_TREES, 1, 60);

        assertThat(trees).allMatch(GoalArbitraryTest::isSearchTree);
        assertThat(trees.stream().map(tree -> keys(tree).size()).distinct()).hasSizeGreaterThan(3);
    }

    @Test
    void aValueDependsOnItsSeedAlone() {
        RandomGenerator<Tree> generator = SEARCH_TREES.generator(1000);
        List<Tree> first =
                generator.stream(new Random(5)).limit(10).map(Shrinkable::value).toList();

        assertThat(generator.stream(new Random(5)).limit(10).map(Shrinkable::value))
                .isEqualTo(first);
        assertThat(values(SEARCH_TREES, 6, 10)).isNotEqualTo(first);
    }

    @Test
    void shrinksThroughValuesThatMeetTheCondition() {
        assertThat(keys(shrunk(
                        SEARCH_TREES,
                        GoalArbitraryTest::isSearchTree,
                        tree -> keys(tree).size() > 2)))
                .containsExactly(1, 2, 3);
    }

    @Test
    void shrinksTheValuesOfASort() {
        Arbitrary<Map<String, Set<BigInteger>>> maps = GoalArbitrary.of(Sort.mapOf(Sort.STRING, Sort.setOf(Sort.INT)));

        assertThat(shrunk(maps, any -> true, map -> map.values().stream().anyMatch(set -> set.size() > 1)))
                .isEqualTo(Map.of("", Set.of(BigInteger.ZERO, BigInteger.ONE)));
    }

    @Test
    void shrinksPlainValuesAndKeepsTheirClasses() {
        Relation1<List<Integer>> evens = Relations.relation(
                "evens",
                (self, items) -> any(
                        eq(items, List.of()),
                        fresh((Var<Integer> head, Var<Integer> half, Var<List<Integer>> tail) -> all(
                                eq(items, Terms.cons(head, tail)),
                                Ints.range(List.of(half), 1, 50),
                                Ints.of(half).times(2).is(Ints.of(head)),
                                self.of(tail)))));
        Arbitrary<List<Integer>> lists =
                GoalArbitrary.of((Var<List<Integer>> items) -> evens.of(items)).upToSize(400);

        assertThat(shrunk(
                        lists,
                        items -> items.stream().allMatch(item -> item % 2 == 0 && item > 0),
                        items -> items.stream().anyMatch(item -> item > 30)))
                .isEqualTo(List.of(32));
    }

    /** To accept a map, the last rule must run {@code put} backwards. */
    @Test
    void shrinksValuesThatAreHarderToAcceptThanToDraw() {
        Theory theory = Theory.parse("""
                data Json = nothing | number(Int) | array(List<Json>) | object(Map<String, Json>)
                rel clean(Json)
                  | clean(number(_))
                  | clean(array([]))
                  | clean(array([x | xs])) when clean(x) and clean(array(xs))
                  | clean(object(map{}))
                  | clean(object(Map.cons(k, v, m))) when clean(v) and clean(object(m))
                """);
        Arbitrary<Answer> documents = GoalArbitrary.of(theory.query("clean(j)")).upToSize(12);

        assertThat(shrunk(documents, any -> true, answer -> answer.toString().contains("\": ")))
                .hasToString("j: object(map{\"\": number(0)})");
    }

    @Test
    void skipsCandidatesThatARecordRefuses() {
        Arbitrary<Line> lines = GoalArbitrary.of((Var<Line> line) -> fresh((Var<Integer> count, Var<Unit> unit) -> all(
                        eq(line, pattern(Line.class, count, unit)),
                        Ints.range(List.of(count), 0, 1000),
                        any(eq(unit, Unit.BOX), eq(unit, Unit.PIECE)))))
                .ignoreException(RuntimeException.class);

        assertThat(shrunk(lines, any -> true, line -> line.unit == Unit.BOX)).isEqualTo(new Line(1, Unit.BOX));
    }

    @Test
    void shrinksTermsWithoutAnySort() {
        Relation1<Object> formula = Relations.relation(
                "formula",
                (self, f) -> any(
                        unify(f, symbol("p")),
                        fresh((Var<Object> a) -> all(unify(f, compound("not", a)), self.of(a))),
                        fresh((Var<Object> a, Var<Object> b) ->
                                all(unify(f, compound("and", a, b)), self.of(a), self.of(b)))));
        Var<Object> f = Var.named("f");

        assertThat(shrunk(
                        GoalArbitrary.of(formula.of(f)),
                        any -> true,
                        answer -> answer.toString().contains("and(not")))
                .hasToString("f: and(not(p), p)");
    }

    @Test
    void shrinksAQuerysVariablesTogether() {
        Arbitrary<Answer> answers = GoalArbitrary.of(TREES.query("reverse(xs) = ys and size(xs) = n"))
                .upToSize(40);

        assertThat(shrunk(answers, any -> true, answer -> !answer.term("xs").equals(answer.term("ys")))
                        .toString())
                .isIn("xs: [0, 1], ys: [1, 0], n: 2", "xs: [1, 0], ys: [0, 1], n: 2");
    }

    @Test
    void takesFactsAndWeights() {
        Theory theory = Theory.parse("""
                rel staff(String)
                rel guest(String) | known: guest(x) when staff(x) | stranger: guest("?")
                """);
        GoalArbitrary<String> guests = GoalArbitrary.of(
                        Sort.STRING, name -> theory.relation("guest").of(name))
                .over(theory.relation("staff").rows(List.of(List.of("ann"), List.of("bo"))));

        assertThat(values(guests, 1, 40)).containsOnly("ann", "bo", "?");
        assertThat(values(guests.weight("stranger", 1e6), 1, 20)).containsOnly("?");
    }

    @Test
    void saysWhyItHasNoValue() {
        assertThatThrownBy(() -> values(GoalArbitrary.of(TREES.query("x + 1 = 0")), 1, 1))
                .isInstanceOf(JqwikException.class)
                .hasMessage("the goal has no answer");
        assertThatThrownBy(() -> values(GoalArbitrary.of(TREES.query("x > 5")).upToSize(3), 1, 1))
                .hasMessage("the goal has no answer up to size 3");
        assertThatThrownBy(() -> values(
                        GoalArbitrary.of(TREES.query("x * x = 2 * y * y and y > 0"))
                                .within(Budget.unlimited().steps(2000)),
                        1,
                        1))
                .hasMessageContaining("no answer within its budget");
        assertThatThrownBy(() -> values(
                        GoalArbitrary.of((Var<List<Object>> items) -> fresh((Var<Object> x) -> eq(items, list(x)))),
                        1,
                        1))
                .hasMessageContaining("unknown parts");
        assertThatIllegalArgumentException().isThrownBy(() -> SEARCH_TREES.upToSize(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> SEARCH_TREES.weight("Node", 0));
    }
}
