package dev.relata.core;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.defer;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.fail;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.neq;
import static dev.relata.core.Goals.not;
import static dev.relata.core.Goals.whenGround;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Rules.derives;
import static dev.relata.core.Rules.explain;
import static dev.relata.core.Rules.planned;
import static dev.relata.core.Rules.rule;
import static dev.relata.core.explain.Derivation.by;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.explain.Derivation;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Answers that must not depend on the amount of data, on the names of variables, or on what a search meets on its way. */
class RuleAnswersTest {
    private final Var<Integer> x = Var.named("x");
    private final Var<Integer> y = Var.named("y");
    private final Var<Integer> d = Var.named("d");
    private final Var<Integer> e = Var.named("e");
    private final Var<Integer> w = Var.named("w");
    private final Relation2<Integer, Integer> edge = Relation2.declare("edge");
    private final Relation2<Integer, Integer> best = Relation2.declare("best");
    private final Relation2<Integer, Integer> via = Relation2.declare("via");

    RuleAnswersTest() {
        Relation3<Integer, Integer, Integer> road = Relation3.declare("road");
        road.define(Facts.builder(3)
                .row(1, 3, 9)
                .row(1, 2, 1)
                .row(2, 3, 1)
                .row(3, 4, 1)
                .build());
        best.defineLeast(
                rule("start", best.of(1, 0)), rule("pick", best.of(y, d)).when(via.of(y, d)));
        via.define(rule("step", via.of(y, e))
                .when(best.of(x, d), road.of(x, y, w), Ints.of(d).plus(w).is(e)));
    }

    /** The same few edges: alone, and among so many others that rules run a set at a time. */
    private List<Data> smallAndLarge() {
        Facts.Builder rows = Facts.builder(2).row(1, 2).row(2, 3).row(2, 4);
        Data small = Data.none().with(edge, rows.build());
        for (int i = 0; i < 300; i++) {
            rows.row(1000 + i, 2000 + i);
        }
        return List.of(small, Data.none().with(edge, rows.build()));
    }

    private static List<String> shown(Answers<?> answers) {
        return answers.stream().map(Object::toString).toList();
    }

    private static Goal threeOfTwoValues() {
        return fresh((Var<Integer> a, Var<Integer> b, Var<Integer> c) ->
                all(Ints.range(List.of(a, b, c), 1, 2), neq(a, b), neq(b, c), neq(a, c)));
    }

    @Test
    void anAggregateHidesTheVariablesThatItRangesOver() {
        Goal plain = Aggregates.over(List.of(y), edge.of(x, y)).count(d);
        Goal deferred = Aggregates.over(List.of(y), eq(y, y), defer(() -> edge.of(2, y)))
                .count(d);
        for (Data data : smallAndLarge()) {
            for (Goal count : List.of(plain, deferred)) {
                Goal goal = all(eq(y, 1), edge.of(y, x), count, edge.of(y, w));
                assertThat(shown(solve(List.of(y, d, w), planned(goal)).over(data)))
                        .containsExactly("y: 1, d: 2, w: 2");
            }
            Goal inFresh = fresh((Var<Integer> own) -> all(
                    eq(own, 3), Aggregates.over(List.of(own), edge.of(2, own)).sum(own, d), eq(own, w)));
            assertThat(shown(solve(List.of(d, w), inFresh).over(data))).containsExactly("d: 7, w: 3");
        }
    }

    @Test
    void aConditionWhoseConstraintsAreLeftOverIsNotTakenToHold() {
        Goal impossible = planned(edge.of(1, x), whenGround(x, threeOfTwoValues()));
        Goal waiting = planned(edge.of(1, x), whenGround(x, fresh((Var<Integer> never) -> whenGround(never, fail()))));
        for (Data data : smallAndLarge()) {
            assertThat(solve(impossible).over(data).exists()).isFalse();
            assertThatThrownBy(() -> solve(waiting).over(data).exists()).isInstanceOf(UnsupportedGoalException.class);
        }
    }

    @Test
    void anExplanationShowsTheConstraintsThatItHoldsUnder() {
        Relation1<Integer> maybe = Relation1.declare("maybe");
        maybe.define(rule(maybe.of(1)).when(threeOfTwoValues()));
        assertThat(shown(explain(maybe.of(1)))).singleElement().asString().contains("\nwhere _.0 != _.1");
    }

    @Test
    void aRelationInACycleWithBestValuesIsMadeFromTheBestAlone() {
        assertThat(shown(solve(via.of(4, d)))).containsExactly("d: 3");
        assertThat(shown(solve(via.of(3, d)))).containsExactlyInAnyOrder("d: 2", "d: 9");
        assertThat(shown(solve(all(best.of(4, e), via.of(4, d))))).containsExactly("e: 3, d: 3");
        assertThat(solve(not(via.of(4, 10))).exists()).isTrue();
        Relation1<Integer> worst = Relation1.declare("worst");
        worst.defineGreatest(rule(worst.of(d)).when(via.of(4, d)));
        assertThat(shown(solve(worst.of(d)))).containsExactly("d: 3");
    }

    @Test
    void aDerivationFromAValueThatIsNotTheBestDoesNotLeaveItsCycle() {
        Term<Derivation> direct = by("step", by("start"), by("fact"));
        Term<Derivation> onward = by("step", by("pick", direct), by("fact"));
        assertThat(shown(solve(derives(direct, via.of(3, d))))).containsExactly("d: 9");
        assertThat(shown(solve(derives(onward, via.of(4, d))))).isEmpty();
        Derivation found = explain(via.of(4, d)).first().orElseThrow().derivation();
        assertThat(shown(solve(derives(found, via.of(4, d))))).containsExactly("d: 3");
    }
}
