package dev.relata.core;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.not;
import static dev.relata.core.Ints.label;
import static dev.relata.core.Ints.ofBig;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.facts;
import static dev.relata.core.Relations.relation;
import static dev.relata.core.Relations.tabled;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Var;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Work that grows with the size of numbers, of constraints or of answers is paid for in steps. */
class ChargingTest {
    private final Var<BigInteger> x = Var.named("x");
    private final Var<BigInteger> y = Var.named("y");

    private static StopReason stopUnder(long steps, Goal goal) {
        Answers<Answer> answers = solve(goal).within(Budget.unlimited().steps(steps));
        answers.forEach(answer -> {});
        return answers.stopReason();
    }

    @Test
    void repeatedSquaringRunsOutOfSteps() {
        Relation1<BigInteger> squares = relation(
                "squares",
                (self, n) -> fresh(
                        (Var<BigInteger> next) -> all(ofBig(n).times(ofBig(n)).is(ofBig(next)), self.of(next))));
        assertThat(stopUnder(20_000, squares.of(BigInteger.valueOf(3)))).isEqualTo(StopReason.STEPS);
    }

    @Test
    void boundsThatChaseEachOtherRunOutOfSteps() {
        IntExpr square = ofBig(x).times(ofBig(x));
        IntExpr other = ofBig(y).times(ofBig(y));
        Goal goal = all(
                ofBig(y).isAtLeast(1),
                square.is(other.times(2)),
                square.isLessThan(ofBig(x).times(other)),
                label(List.of(x, y)));
        assertThat(stopUnder(20_000, goal)).isEqualTo(StopReason.STEPS);
    }

    @Test
    void longNumbersAreMultipliedAndRootedExactly() {
        Random random = new Random(1);
        BigInteger left = new BigInteger(600_000, random).negate();
        BigInteger right = new BigInteger(300_000, random);
        assertThat(solve(Ints.of(left).times(Ints.of(right)).is(Ints.of(left.multiply(right))))
                        .exists())
                .isTrue();

        BigInteger root = new BigInteger(5000, random);
        Goal goal = all(ofBig(x).times(ofBig(x)).is(Ints.of(root.pow(2))), label(List.of(x)));
        assertThat(solve(goal).map(answer -> answer.get(x))).containsExactly(root.negate(), root);
    }

    private static Goal distinctUnknowns(Var<List<Integer>> list, int length) {
        return all(Lists.length(list, val(length)), Lists.distinct(list));
    }

    @Test
    void reifyingIsPaidForAndIsNoMoreThanSortingTheConstraints() {
        Var<List<Integer>> list = Var.named("list");
        int pairs = 100 * 99 / 2;
        Answers<Answer> hidden = solve(List.of(), distinctUnknowns(list, 100));
        Answers<Answer> shown = solve(distinctUnknowns(list, 100));
        assertThat(hidden.toList().get(0).constraints()).isEmpty();
        assertThat(shown.toList().get(0).constraints()).hasSize(pairs);
        assertThat(shown.statistics().steps() - hidden.statistics().steps()).isBetween((long) pairs, 20L * pairs);
    }

    @Test
    void negationThroughTablesMayBeDeep() {
        int depth = 40_000;
        Relation2<Integer, Integer> move = facts(
                IntStream.range(0, depth).mapToObj(i -> Map.entry(i, i + 1)).toList());
        Relation1<Integer> wins =
                tabled("wins", (self, from) -> fresh((Var<Integer> to) -> all(move.of(from, to), not(self.of(to)))));
        assertThat(solve(wins.of(1))
                        .within(Budget.unlimited().steps(40L * depth))
                        .exists())
                .isTrue();
    }
}
