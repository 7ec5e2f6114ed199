package dev.relata.core;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.neq;
import static dev.relata.core.Goals.not;
import static dev.relata.core.Goals.project;
import static dev.relata.core.Goals.succeed;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.facts;
import static dev.relata.core.Relations.tabled;
import static dev.relata.core.term.Terms.cons;
import static dev.relata.core.term.Terms.list;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.goal.Goal;
import dev.relata.core.search.Strategy;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Substitution;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TablingTest {
    private static Relation2<Integer, Integer> closure(int shape, Relation2<Integer, Integer> edge) {
        return tabled(
                "path",
                (self, a, b) -> any(
                        fresh((Var<Integer> m) -> all(
                                shape == 1 ? edge.of(a, m) : self.of(a, m),
                                shape == 0 ? edge.of(m, b) : self.of(m, b))),
                        edge.of(a, b)));
    }

    @Property(seed = "1", tries = 300)
    void leftRightAndDoubleRecursionGiveTheTransitiveClosure(
            @ForAll long seed, @ForAll Strategy strategy, @ForAll @IntRange(max = 2) int shape) {
        Random random = new Random(seed);
        List<Map.Entry<Integer, Integer>> edges = Stream.generate(() -> Map.entry(random.nextInt(7), random.nextInt(7)))
                .limit(random.nextInt(12))
                .toList();
        Set<List<Integer>> paths = new HashSet<>();
        edges.forEach(edge -> paths.add(List.of(edge.getKey(), edge.getValue())));
        for (int round = 0; round < 7; round++) {
            List.copyOf(paths)
                    .forEach(p -> edges.stream()
                            .filter(e -> e.getKey().equals(p.get(1)))
                            .forEach(e -> paths.add(List.of(p.get(0), e.getValue()))));
        }
        Relation2<Integer, Integer> path = closure(shape, facts(edges));
        Var<Integer> a = Var.named("a");
        Var<Integer> b = Var.named("b");
        Function<Goal, List<List<Integer>>> pairs = goal -> solve(goal)
                .search(strategy)
                .map(answer -> answer.get(list(a, b)))
                .toList();

        assertThat(pairs.apply(path.of(a, b))).containsExactlyInAnyOrderElementsOf(paths);
        assertThat(pairs.apply(all(path.of(a, b), path.of(b, a))))
                .containsExactlyInAnyOrderElementsOf(paths.stream()
                        .filter(p -> paths.contains(List.of(p.get(1), p.get(0))))
                        .toList());
        assertThat(pairs.apply(all(neq(a, 0), path.of(a, b), not(path.of(b, b)))))
                .containsExactlyInAnyOrderElementsOf(paths.stream()
                        .filter(p -> p.get(0) != 0 && !paths.contains(List.of(p.get(1), p.get(1))))
                        .toList());
    }

    @Test
    void mutualRecursionIsComplete() {
        Relation2<Integer, Integer> next = facts(IntStream.range(0, 6).boxed().toList(), i -> i, i -> (i + 1) % 6);
        Relation1<Integer> even = tabled("even", (self, n) -> {
            Relation1<Integer> odd =
                    tabled("odd", (unused, k) -> fresh((Var<Integer> m) -> all(self.of(m), next.of(m, k))));
            return any(fresh((Var<Integer> m) -> all(odd.of(m), next.of(m, n))), eq(n, 0));
        });
        assertThat(solve((Var<Integer> q) -> even.of(q))).containsExactlyInAnyOrder(0, 2, 4);
    }

    @Test
    void anEndlessTableStreamsAndKeepsVariables() {
        Relation1<List<Object>> lists = tabled(
                "lists",
                (self, items) ->
                        any(fresh((Var<List<Object>> t) -> all(self.of(t), eq(items, cons(val(1), t)))), succeed()));
        assertThat(solve((Var<List<Object>> q) -> lists.of(q))
                        .reified()
                        .limit(3)
                        .map(Answer::toString))
                .containsExactly("q: _.0", "q: [1 | _.0]", "q: [1, 1 | _.0]");
    }

    @Test
    void callsAreRemembered() {
        Relation2<Integer, BigInteger> fibonacci = tabled(
                "fibonacci",
                (self, n, f) -> project(
                        n,
                        known -> known.value() < 2
                                ? eq(f, BigInteger.valueOf(known.value()))
                                : fresh((Var<BigInteger> a, Var<BigInteger> b) -> all(
                                        self.of(known.value() - 1, a),
                                        self.of(known.value() - 2, b),
                                        Ints.ofBig(a).plus(Ints.ofBig(b)).is(Ints.ofBig(f))))));
        assertThat(solve((Var<BigInteger> q) -> fibonacci.of(100, q)))
                .containsExactly(new BigInteger("354224848179261915075"));
    }

    private static Relation1<Integer> winning(Relation2<Integer, Integer> move) {
        return tabled("wins", (self, a) -> fresh((Var<Integer> b) -> all(move.of(a, b), not(self.of(b)))));
    }

    @Test
    void negationInsideATableWorksAtAnyDepthAndRefusesACycle() {
        Relation1<Integer> wins = winning(facts(IntStream.range(0, 5001).boxed().toList(), i -> i, i -> i + 1));
        assertThat(solve(wins.of(0)).exists()).isTrue();
        assertThat(solve(wins.of(1)).exists()).isFalse();
        assertThatThrownBy(solve(winning(facts(List.of(Map.entry(0, 1), Map.entry(1, 0))))
                        .of(0))::exists)
                .hasMessageContaining("depends on itself");
    }

    @Test
    void anAnswerKeepsItsConstraintsOrIsRefused() {
        Relation1<Integer> nonZero = tabled("nonZero", (self, a) -> neq(a, 0));
        assertThat(solve(nonZero.of(1)).exists()).isTrue();
        assertThat(solve((Var<Integer> q) -> all(nonZero.of(q), any(eq(q, 0), eq(q, 1))))
                        .toList())
                .containsExactly(1);
        Relation2<Integer, Integer> less =
                tabled("less", (self, a, b) -> Ints.of(a).isLessThan(b));
        assertThatThrownBy(solve((Var<Integer> q) -> fresh((Var<Integer> other) -> less.of(q, other)))::toList)
                .isInstanceOf(UnsupportedGoalException.class)
                .hasMessageContaining("which a table cannot keep");
    }

    @Property(seed = "2", tries = 300)
    void factsAgreeWithAScanWhicheverArgumentsAreBound(@ForAll long seed) {
        Random random = new Random(seed);
        List<List<Integer>> rows = Stream.generate(
                        () -> random.ints(3, 0, 3).boxed().toList())
                .limit(random.nextInt(20))
                .toList();
        Relation3<Integer, Integer, Integer> table =
                facts(rows, row -> row.get(0), row -> row.get(1), row -> row.get(2));
        List<Term<Integer>> pool = List.of(Var.named("x"), Var.named("y"), val(0), val(1));
        List<Term<Integer>> call = random.ints(3, 0, 4).mapToObj(pool::get).toList();

        assertThat(solve(table.of(call.get(0), call.get(1), call.get(2))).map(answer -> answer.get(list(call))))
                .containsExactlyElementsOf(rows.stream()
                        .filter(row -> Substitution.match(list(call), val(row)).isPresent())
                        .toList());
    }

    @Test
    void aRepeatedVariableDoesNotMatchDifferentValues() {
        Relation2<String, String> r = facts(List.of(Map.entry("a", "b"), Map.entry("c", "c")));
        assertThat(solve((Var<String> x) -> r.of(x, x))).containsExactly("c");
    }
}
