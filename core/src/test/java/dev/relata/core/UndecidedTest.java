package dev.relata.core;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.conda;
import static dev.relata.core.Goals.condu;
import static dev.relata.core.Goals.constrain;
import static dev.relata.core.Goals.count;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.fail;
import static dev.relata.core.Goals.findAll;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.neq;
import static dev.relata.core.Goals.not;
import static dev.relata.core.Goals.once;
import static dev.relata.core.Goals.whenBound;
import static dev.relata.core.Ints.label;
import static dev.relata.core.Ints.range;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.tabled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.goal.Constraint;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StoppedException;
import dev.relata.core.search.Strategy;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Nothing reports success on the ground of constraints that may have no solution. */
class UndecidedTest {
    private final Var<Integer> a = Var.named("a");
    private final Var<Integer> b = Var.named("b");
    private final Var<Integer> c = Var.named("c");
    private final Var<Integer> q = Var.named("q");
    private final List<Var<Integer>> abc = List.of(a, b, c);
    private final Goal allDiffer = all(neq(a, b), neq(b, c), neq(a, c));

    /** Three pigeons, each alone in one of these holes. */
    private static Goal pigeons(int holes) {
        return fresh((Var<Integer> x, Var<Integer> y, Var<Integer> z) ->
                all(range(List.of(x, y, z), 1, holes), neq(x, y), neq(y, z), neq(x, z)));
    }

    private List<Integer> valuesOfQ(Strategy strategy, Goal... goals) {
        return solve(all(goals)).search(strategy).map(answer -> answer.get(q)).toList();
    }

    @ParameterizedTest
    @EnumSource(Strategy.class)
    void existsDecidesFiniteConstraints(Strategy strategy) {
        assertThat(solve(pigeons(2)).search(strategy).exists()).isFalse();
        assertThat(solve(pigeons(3)).search(strategy).exists()).isTrue();
        assertThat(solve(any(pigeons(2), pigeons(3))).search(strategy).exists()).isTrue();
        assertThat(solve(pigeons(2)).search(strategy).first()).isEmpty();
        assertThat(solve(pigeons(2)).parallel(2).exists()).isFalse();
    }

    @Test
    void existsDecidesManyUnboundedOnes() {
        assertThat(solve(all(Ints.of(a).isAtLeast(2), Ints.of(a).times(a).isLessThan(a)))
                        .exists())
                .isFalse();
        assertThat(solve(Ints.of(a).times(a).plus(7).is(Ints.of(a).times(5))).exists())
                .isFalse();
        assertThat(solve(all(Ints.of(a).isLessThan(b), Ints.of(b).isLessThan(c)))
                        .exists())
                .isTrue();
        Goal triple =
                Ints.of(a).times(a).plus(Ints.of(b).times(b)).is(Ints.of(c).times(c));
        assertThat(solve(all(Ints.of(a).isAtLeast(1), Ints.of(b).isAtLeast(1), triple))
                        .exists())
                .isTrue();
    }

    @Test
    void whatCannotBeDecidedIsRefused() {
        Goal oddAndEven = all(Ints.of(a).is(Ints.of(b).times(2)), constrain("odd", UndecidedTest::isOdd, a));
        assertThatThrownBy(solve(oddAndEven)::exists)
                .isInstanceOf(UnsupportedGoalException.class)
                .hasMessageContaining("undecided");
        assertThatThrownBy(solve(oddAndEven).within(Budget.unlimited().steps(1000))::exists)
                .isInstanceOf(StoppedException.class);
        assertThatThrownBy(solve(whenBound(a, fail()))::exists).isInstanceOf(UnsupportedGoalException.class);
        assertThatThrownBy(solve(constrain("odd", UndecidedTest::isOdd, a))::exists)
                .isInstanceOf(UnsupportedGoalException.class);
        assertThatThrownBy(solve(all(conda(all(whenBound(a, fail()), eq(q, 1)), eq(q, 2)), eq(a, 0)))::toList)
                .isInstanceOf(UnsupportedGoalException.class);
    }

    private static Constraint.Verdict isOdd(List<Term<?>> terms, Constraint.Bindings unused) {
        return terms.get(0).isGround()
                ? Constraint.Verdict.of(((Number) terms.get(0).value()).intValue() % 2 != 0)
                : Constraint.Verdict.WAITS;
    }

    @Test
    void aConstraintOfOnesOwnIsDecidedOverItsRange() {
        Goal odd = constrain("odd", UndecidedTest::isOdd, a);
        assertThat(solve(all(odd, Ints.of(a).isOneOf(2, 4, 6))).exists()).isFalse();
        assertThat(solve(all(odd, Ints.of(a).isOneOf(2, 4, 7))).exists()).isTrue();
    }

    @ParameterizedTest
    @EnumSource(Strategy.class)
    void aChoiceCommitsOnlyToAnAnswerThatHasASolution(Strategy strategy) {
        assertThat(valuesOfQ(strategy, once(any(all(pigeons(2), eq(q, 1)), all(pigeons(3), eq(q, 2))))))
                .containsExactly(2);
        assertThat(valuesOfQ(strategy, conda(all(pigeons(2), eq(q, 1)), eq(q, 2))))
                .containsExactly(2);
        assertThat(valuesOfQ(strategy, condu(all(pigeons(2), eq(q, 1)), eq(q, 2))))
                .containsExactly(2);
        assertThat(valuesOfQ(strategy, condu(all(pigeons(3), eq(q, 1)), eq(q, 2))))
                .containsExactly(1);
    }

    @ParameterizedTest
    @EnumSource(Strategy.class)
    void decidingBindsNothing(Strategy strategy) {
        assertThat(valuesOfQ(strategy, once(all(range(abc, 0, 2), allDiffer)), label(abc), eq(q, a)))
                .containsExactlyInAnyOrder(0, 0, 1, 1, 2, 2);
    }

    @ParameterizedTest
    @EnumSource(Strategy.class)
    void earlierConstraintsThatAConditionAffectsCountToo(Strategy strategy) {
        Goal model = all(range(abc, 0, 2), allDiffer);
        Goal squeeze = range(abc, 0, 1);
        assertThat(valuesOfQ(strategy, model, conda(all(squeeze, eq(q, 1)), eq(q, 2)), label(abc)))
                .hasSize(6)
                .containsOnly(2);
        assertThat(valuesOfQ(strategy, model, once(once(any(all(squeeze, eq(q, 1)), eq(q, 2)))), label(abc)))
                .hasSize(6)
                .containsOnly(2);
        assertThat(valuesOfQ(strategy, model, count(squeeze, q), label(abc)))
                .hasSize(6)
                .containsOnly(0);
    }

    @ParameterizedTest
    @EnumSource(Strategy.class)
    void aChoiceThatDropsNothingDecidesNothing(Strategy strategy) {
        Goal waits = not(eq(q, 2));
        for (Goal choice : List.of(once(waits), once(once(waits)), condu(waits), conda(any(waits, eq(q, 3))))) {
            assertThat(valuesOfQ(strategy, any(eq(a, 1), eq(a, 2)), choice, eq(q, 1)))
                    .containsExactly(1, 1);
            assertThat(valuesOfQ(strategy, choice, eq(q, 2))).isEmpty();
        }
        assertThat(solve(once(pigeons(2))).search(strategy).exists()).isFalse();
        assertThat(valuesOfQ(strategy, once(any(all(once(pigeons(2)), eq(q, 1)), eq(q, 2)))))
                .containsExactly(2);
        assertThat(valuesOfQ(strategy, once(all(conda(any(eq(q, 1), eq(q, 2))), pigeons(2))))
                        .isEmpty())
                .isTrue();
    }

    @Test
    void aChainOfSuchChoicesTakesFewSteps() {
        Goal chain = fresh(1500, (List<Var<Integer>> links) -> {
            List<Goal> goals = new ArrayList<>(List.of(range(links, 0, 5000)));
            for (int i = 1; i < links.size(); i++) {
                goals.add(once(Ints.of(links.get(i - 1)).isNot(links.get(i))));
            }
            return all(all(goals), fail());
        });
        assertThat(solve(chain).within(Budget.unlimited().steps(50_000)).exists())
                .isFalse();
    }

    @Test
    void existsSolvesAnEquationWithLargeFactors() {
        Goal equation = Ints.of(a).times(1000003).is(Ints.of(b).times(999983).plus(1));
        assertThat(solve(equation).exists()).isTrue();
        assertThat(solve(all(equation, Ints.of(a).isAtLeast(700_000))).exists()).isTrue();
        assertThat(solve(all(equation, Ints.of(a).isBetween(0, 649_988))).exists())
                .isFalse();
    }

    @Property(tries = 100, seed = "6")
    void largeFactorsLoseNoSolution(@ForAll long seed) {
        Random random = new Random(seed);
        int m = random.nextInt(4000) - 2000;
        int n = 1 + random.nextInt(2000);
        int k = random.nextInt(100) - 50;
        Goal equation = all(
                Ints.of(a).isBetween(-900, 900),
                Ints.of(a).times(m).is(Ints.of(b).times(n).plus(k)));
        List<Integer> expected = IntStream.rangeClosed(-900, 900)
                .filter(x -> (m * x - k) % n == 0)
                .boxed()
                .toList();
        assertThat(solve(equation).exists()).isEqualTo(!expected.isEmpty());
        assertThat(valuesOfQ(Strategy.DEPTH_FIRST, equation, label(List.of(a)), eq(q, a)))
                .isEqualTo(expected);
    }

    @Test
    void negationCountingAndOptimisationRefuseAndTablesDecide() {
        Relation1<Integer> housed = tabled("housed", (self, n) -> all(eq(n, 1), pigeons(2)));
        for (Goal goal : List.of(
                not(pigeons(2)),
                count(pigeons(2), q),
                findAll(q, all(eq(q, 1), pigeons(2)), Var.named("all")),
                Ints.minimise(Ints.of(q), all(eq(q, 1), pigeons(3))))) {
            assertThatThrownBy(solve(goal)::exists).isInstanceOf(UnsupportedGoalException.class);
        }
        assertThat(solve(housed.of(q)).exists()).isFalse();
        Goal cheapest = Ints.minimise(Ints.of(q), any(all(eq(q, 1), pigeons(2)), eq(q, 2)));
        assertThat(valuesOfQ(Strategy.INTERLEAVING, cheapest)).containsExactly(2);
    }

    private Goal randomConstraint(Random random) {
        Var<Integer> x = abc.get(random.nextInt(3));
        Var<Integer> y = abc.get(random.nextInt(3));
        Var<Integer> z = abc.get(random.nextInt(3));
        return switch (random.nextInt(7)) {
            case 0 -> Ints.of(x).times(y).is(Ints.of(z).plus(random.nextInt(3)));
            case 1 -> Ints.of(x).plus(y).isNot(z);
            case 2 -> Ints.of(x).plus(y).mod(2).is(random.nextInt(2));
            case 3 -> Ints.of(x).isAtMost(1);
            case 4 -> Ints.allDifferent(abc);
            default -> neq(x, abc.get((abc.indexOf(x) + 1) % 3));
        };
    }

    @Property(tries = 400, seed = "5")
    void decidingAgreesWithLabelling(@ForAll long seed) {
        Random random = new Random(seed);
        List<Goal> goals = new ArrayList<>(List.of(range(abc, 0, 1 + random.nextInt(2))));
        for (int i = 0; i < 5; i++) {
            goals.add(randomConstraint(random));
        }
        boolean isSolvable = !solve(all(all(goals), label(abc))).toList().isEmpty();
        assertThat(solve(all(goals)).exists()).isEqualTo(isSolvable);

        int split = random.nextInt(goals.size());
        Goal before = all(goals.subList(0, split));
        Goal choice = conda(all(all(goals.subList(split, goals.size())), eq(q, 1)), eq(q, 2));
        Goal rest = all(goals.get(0), label(abc));
        Strategy strategy = List.of(Strategy.values()).get(random.nextInt(3));
        List<Integer> taken = valuesOfQ(strategy, before, choice, rest);
        assertThat(taken.isEmpty())
                .isEqualTo(valuesOfQ(strategy, before, eq(q, 0), rest).isEmpty());
        assertThat(taken).allMatch(clause -> clause == (isSolvable ? 1 : 2));
    }
}
