package dev.relata.core;

import static dev.relata.core.Goals.any;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.facts;
import static dev.relata.core.Relations.relation;
import static dev.relata.core.Relations.tabled;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.goal.Goal;
import dev.relata.core.term.Var;
import java.util.List;
import org.junit.jupiter.api.Test;

/** At each arity, a relation rotates a row of facts. With a table it ends after one round; without, it starts again. */
class RelationsTest {
    private static final List<Integer> ROW = List.of(0);

    private final Var<Integer> q = Var.named("q");

    private static Var<Integer> other() {
        return Var.named("other");
    }

    private void assertRotates(int arity, Goal plain, Goal withTable) {
        List<Integer> round = List.of(1, 2, 3, 4, 5).subList(0, arity);
        assertThat(solve(plain).limit(arity + 1L).map(answer -> answer.get(q)))
                .startsWith(round.toArray(Integer[]::new))
                .endsWith(1)
                .hasSize(arity + 1);
        assertThat(solve(withTable).map(answer -> answer.get(q))).containsExactlyInAnyOrderElementsOf(round);
    }

    @Test
    void oneArgument() {
        Relation1<Integer> row = facts(ROW, r -> 1);
        Relation1.Rule<Integer> rule = (self, a) -> any(row.of(a), self.of(a));
        assertRotates(1, relation("r", rule).of(q), tabled("r", rule).of(q));
    }

    @Test
    void threeArguments() {
        Relation3<Integer, Integer, Integer> row = facts(ROW, r -> 1, r -> 2, r -> 3);
        Relation3.Rule<Integer, Integer, Integer> rule = (self, a, b, c) -> any(row.of(a, b, c), self.of(c, a, b));
        assertRotates(
                3,
                relation("r", rule).of(q, other(), other()),
                tabled("r", rule).of(q, other(), other()));
    }

    @Test
    void fourArguments() {
        Relation4<Integer, Integer, Integer, Integer> row = facts(ROW, r -> 1, r -> 2, r -> 3, r -> 4);
        Relation4.Rule<Integer, Integer, Integer, Integer> rule =
                (self, a, b, c, d) -> any(row.of(a, b, c, d), self.of(d, a, b, c));
        assertRotates(
                4,
                relation("r", rule).of(q, other(), other(), other()),
                tabled("r", rule).of(q, other(), other(), other()));
    }

    @Test
    void fiveArguments() {
        Relation5<Integer, Integer, Integer, Integer, Integer> row = facts(ROW, r -> 1, r -> 2, r -> 3, r -> 4, r -> 5);
        Relation5.Rule<Integer, Integer, Integer, Integer, Integer> rule =
                (self, a, b, c, d, e) -> any(row.of(a, b, c, d, e), self.of(e, a, b, c, d));
        assertRotates(
                5,
                relation("r", rule).of(q, other(), other(), other(), other()),
                tabled("r", rule).of(q, other(), other(), other(), other()));
    }
}
