package dev.relata.core;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.defer;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.findAll;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.not;
import static dev.relata.core.Goals.unify;
import static dev.relata.core.Queries.prepare;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.relation;
import static dev.relata.core.Relations.tabled;
import static dev.relata.core.Rules.rule;
import static dev.relata.core.term.Terms.compound;
import static dev.relata.core.term.Terms.symbol;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RandomSearchTest {
    private static final Relation1<Object> TREE = relation(
            "tree",
            (Relation1<Object> self, Var<Object> t) -> any(
                    unify(t, symbol("leaf")),
                    fresh((Var<Object> l, Var<Object> r) ->
                            all(unify(t, compound("node", l, r)), self.of(l), self.of(r)))));

    private final Var<Object> tree = Var.named("tree");
    private final Var<Integer> x = Var.named("x");
    private final Var<Integer> y = Var.named("y");

    private static Goal deferredTree(Term<Object> t) {
        return any(
                unify(t, symbol("leaf")),
                fresh((Var<Object> l, Var<Object> r) -> all(
                        unify(t, compound("node", l, r)), defer(() -> deferredTree(l)), defer(() -> deferredTree(r)))));
    }

    @Test
    void recursionsWithoutRulesGiveDifferentValuesOfAllSizes() {
        for (Goal goal : List.of(TREE.of(tree), deferredTree(tree))) {
            Answers<String> trees = solve(goal).random(1, 80).limit(100).map(Answer::toString);

            assertThat(trees.toList()).hasSize(100).doesNotHaveDuplicates();
            assertThat(trees.draws().sizes().keySet())
                    .allMatch(size -> size <= 80)
                    .anyMatch(size -> size < 15)
                    .anyMatch(size -> size > 55);
            assertThat(trees.draws().kept()).isEqualTo(100);
        }
    }

    @Test
    void theSeedDecidesTheAnswers() {
        Answers<String> trees = solve(TREE.of(tree)).limit(20).map(Answer::toString);

        assertThat(trees.random(5).toList())
                .isEqualTo(trees.random(5).profile().toList())
                .isEqualTo(trees.random(5).parallel(2).toList())
                .isNotEqualTo(trees.random(6).toList());
    }

    @Test
    void integersAreFilledInFromTheirWholeDomain() {
        Answers<Integer> few = solve((Var<Integer> q) ->
                        all(Ints.of(q).isAtLeast(3), Ints.of(q).isAtMost(9)))
                .random(1);
        Answers<Integer> many = solve((Var<Integer> q) ->
                        all(Ints.of(q).isAtLeast(0), Ints.of(q).isAtMost(1_000_000)))
                .random(1);

        assertThat(few.toList()).containsExactlyInAnyOrder(3, 4, 5, 6, 7, 8, 9);
        assertThat(few.stopReason()).isEqualTo(StopReason.COMPLETE);
        assertThat(many.limit(20).toList()).anyMatch(n -> n > 500_000);
        assertThat(solve(Ints.of(x).plus(y).is(5)).random(1).limit(30).toList())
                .hasSize(30)
                .allMatch(answer -> answer.get(x) + answer.get(y) == 5);
    }

    @Test
    void rowsAreDrawnFromAllOverAndInTheEndAllGiven() {
        Relation1<Integer> row = Relation1.declare("row");
        Facts rows = Facts.of(IntStream.range(0, 500).boxed().toList(), n -> n);
        row.define(rows.minus(7).plus(1000));
        Answers<Integer> drawn = solve((Var<Integer> q) -> row.of(q)).random(2);

        assertThat(drawn.limit(20).toList()).anyMatch(n -> n < 125).anyMatch(n -> n > 375);
        assertThat(drawn.toList())
                .hasSize(500)
                .doesNotHaveDuplicates()
                .contains(1000)
                .doesNotContain(7);
        assertThat(drawn.stopReason()).isEqualTo(StopReason.COMPLETE);
    }

    @Test
    void aLeftRecursionOverACycleEndsAndItsNegationIsExact() {
        Relation2<Integer, Integer> edge = relation(
                "edge",
                (Relation2<Integer, Integer> self, Var<Integer> a, Var<Integer> b) ->
                        any(all(eq(a, 1), eq(b, 2)), all(eq(a, 2), eq(b, 1)), all(eq(a, 2), eq(b, 3))));
        Relation2<Integer, Integer> path = tabled(
                "path",
                (Relation2<Integer, Integer> self, Var<Integer> a, Var<Integer> b) ->
                        any(fresh((Var<Integer> m) -> all(self.of(a, m), edge.of(m, b))), edge.of(a, b)));
        Answers<String> oneWay =
                solve(all(path.of(x, y), not(path.of(y, x)))).random(3).map(Answer::toString);

        assertThat(oneWay.toList()).containsExactlyInAnyOrder("x: 1, y: 3", "x: 2, y: 3");
        assertThat(oneWay.stopReason()).isEqualTo(StopReason.COMPLETE);
        assertThat(prepare((Var<Integer> from, Var<Integer> to) -> path.of(from, to))
                        .solve(1)
                        .random(3))
                .containsExactlyInAnyOrder(1, 2, 3);
    }

    @Test
    void aListOfAllAnswersComesInOneOrderOnly() {
        Goal uneven = any(fresh((Var<Integer> late) -> any(eq(x, 1), eq(x, 2))), eq(x, 3));

        assertThat(solve((Var<List<Integer>> q) -> findAll(x, uneven, q))
                        .random(1)
                        .toList())
                .hasSize(1);
    }

    @Test
    void aFirstAnswerInsideAConditionIsTakenInOneOrderOnly() {
        Goal uneven = any(fresh((Var<Integer> late) -> any(eq(x, 1), eq(x, 2))), eq(x, 3));
        Goal isOne = all(Goals.once(uneven), eq(x, 1));

        assertThat(solve((Var<Boolean> q) ->
                                Goals.conda(all(fresh((Var<Integer> unused) -> isOne), eq(q, true)), eq(q, false)))
                        .random(1)
                        .toList())
                .hasSize(1);
    }

    @Test
    void aWeightShiftsTheUseOfARule() {
        Relation1<Object> word = Relation1.declare("word");
        word.define(
                rule("end", word.apply(symbol("end"))),
                rule("a", word.apply(compound("a", tree))).when(word.of(tree)),
                rule("b", word.apply(compound("b", tree))).when(word.of(tree)));
        Answers<Answer> words = solve(word.of(tree)).random(1).weight("a", 5).limit(100);

        assertThat(words.toList()).hasSize(100);
        assertThat(words.draws().rules().get("a"))
                .isBetween(
                        3 * words.draws().rules().get("b"),
                        7 * words.draws().rules().get("b"));
        assertThat(words.draws().generators())
                .isEqualTo(Map.of(
                        "a",
                        words.draws().rules().get("a"),
                        "b",
                        words.draws().rules().get("b")));
        assertThatIllegalArgumentException().isThrownBy(() -> words.weight("a", Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> words.random(1, -1));
    }

    @Test
    void aSearchWithAnswersLeftIsNeverComplete() {
        Answers<Answer> small =
                solve(TREE.of(tree)).random(1, 5).within(Budget.unlimited().steps(30_000));

        assertThat(small.toList()).hasSize(4);
        assertThat(small.stopReason()).isEqualTo(StopReason.STEPS);
    }
}
