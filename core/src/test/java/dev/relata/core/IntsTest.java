package dev.relata.core;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.isString;
import static dev.relata.core.Goals.neq;
import static dev.relata.core.Ints.allDifferent;
import static dev.relata.core.Ints.label;
import static dev.relata.core.Ints.ofBig;
import static dev.relata.core.Ints.range;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.term.Terms.list;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.Strategy;
import dev.relata.core.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class IntsTest {
    private final Var<Integer> x = Var.named("x");
    private final Var<Integer> y = Var.named("y");
    private final Var<Integer> z = Var.named("z");
    private final List<Var<Integer>> xyz = List.of(x, y, z);

    /** An expression and its value at a point, which is null where it divides by zero. */
    private record Both(IntExpr expression, Function<List<Integer>, BigInteger> value) {}

    private record Condition(Goal goal, Predicate<List<Integer>> holds) {}

    private static List<String> shown(Goal... goals) {
        Answers<Answer> answers = solve(all(goals)).within(Budget.unlimited().steps(200_000));
        List<String> found = answers.stream().map(Answer::toString).toList();
        assertThat(answers.stopReason()).isEqualTo(StopReason.COMPLETE);
        return found;
    }

    private Both expression(Random random, int depth) {
        int kind = random.nextInt(depth == 0 ? 4 : 11);
        if (kind < 3) {
            return new Both(Ints.of(xyz.get(kind)), point -> BigInteger.valueOf(point.get(kind)));
        } else if (kind == 3) {
            long constant = random.nextInt(12) == 0 ? Long.MAX_VALUE - random.nextInt(2) : random.nextInt(9) - 4;
            return new Both(Ints.of(constant), point -> BigInteger.valueOf(constant));
        }
        Both a = expression(random, depth - 1);
        Both b = random.nextInt(8) == 0 ? a : expression(random, depth - 1);
        return switch (kind) {
            case 4, 5 -> combine(a, b, IntExpr::plus, BigInteger::add);
            case 6 -> combine(a, b, IntExpr::minus, BigInteger::subtract);
            case 7, 8 -> combine(a, b, IntExpr::times, BigInteger::multiply);
            case 9 -> combine(a, b, IntExpr::div, (p, q) -> q.signum() == 0 ? null : p.divide(q));
            default -> combine(a, b, IntExpr::mod, (p, q) -> q.signum() == 0 ? null : p.remainder(q));
        };
    }

    private static Both combine(Both a, Both b, BinaryOperator<IntExpr> build, BinaryOperator<BigInteger> compute) {
        return new Both(build.apply(a.expression, b.expression), point -> {
            BigInteger p = a.value.apply(point);
            BigInteger q = b.value.apply(point);
            return p == null || q == null ? null : compute.apply(p, q);
        });
    }

    private Condition condition(Random random) {
        Both a = expression(random, 2);
        Both b = expression(random, 1);
        Both c = expression(random, 1);
        int i = random.nextInt(3);
        int j = random.nextInt(3);
        BiFunction<Both, Both, Function<IntPredicate, Predicate<List<Integer>>>> sign = (p, q) -> test -> point -> {
            BigInteger difference =
                    combine(p, q, IntExpr::minus, BigInteger::subtract).value.apply(point);
            return difference != null && test.test(difference.signum());
        };
        return switch (random.nextInt(10)) {
            case 0, 1 ->
                new Condition(a.expression.is(b.expression), sign.apply(a, b).apply(s -> s == 0));
            case 2 ->
                new Condition(a.expression.isNot(b.expression), sign.apply(a, b).apply(s -> s != 0));
            case 3 ->
                new Condition(
                        a.expression.isLessThan(b.expression), sign.apply(a, b).apply(s -> s < 0));
            case 4 ->
                new Condition(
                        a.expression.isAtLeast(b.expression), sign.apply(a, b).apply(s -> s >= 0));
            case 5 ->
                new Condition(
                        allDifferent(a.expression, b.expression, c.expression),
                        sign.apply(a, b)
                                .apply(s -> s != 0)
                                .and(sign.apply(a, c).apply(s -> s != 0))
                                .and(sign.apply(b, c).apply(s -> s != 0)));
            case 6 ->
                new Condition(allDifferent(xyz), point -> Set.copyOf(point).size() == 3);
            case 7 ->
                new Condition(eq(xyz.get(i), xyz.get(j)), point -> point.get(i).equals(point.get(j)));
            case 8 ->
                new Condition(
                        neq(list(xyz.get(i), z), list(xyz.get(j), val(j))),
                        point -> !point.get(i).equals(point.get(j)) || point.get(2) != j);
            default ->
                new Condition(
                        Ints.of(xyz.get(i)).isOneOf(-70, -3, 0, 1, 2, 5, 70),
                        point -> Set.of(-70, -3, 0, 1, 2, 5, 70).contains(point.get(i)));
        };
    }

    @Provide
    Arbitrary<Strategy> ordered() {
        return Arbitraries.of(Strategy.INTERLEAVING, Strategy.DEPTH_FIRST, Strategy.DEEPENING);
    }

    @Property(seed = "1", tries = 600)
    void agreesWithBruteForce(@ForAll long seed, @ForAll("ordered") Strategy strategy) {
        Random random = new Random(seed);
        int[] low = random.ints(3, -6, 3).toArray();
        int[] high = {
            low[0] + (random.nextInt(5) == 0 ? 80 : random.nextInt(9)),
            low[1] + random.nextInt(9),
            low[2] + random.nextInt(4)
        };
        List<Condition> conditions = Stream.generate(() -> condition(random))
                .limit(1 + random.nextInt(3))
                .toList();
        List<Goal> goals =
                new ArrayList<>(conditions.stream().map(Condition::goal).toList());
        IntStream.range(0, 3).forEach(i -> goals.add(Ints.of(xyz.get(i)).isBetween(low[i], high[i])));
        Collections.shuffle(goals, random);
        List<List<Integer>> expected = new ArrayList<>();
        for (int a = low[0]; a <= high[0]; a++) {
            for (int b = low[1]; b <= high[1]; b++) {
                for (int c = low[2]; c <= high[2]; c++) {
                    expected.add(List.of(a, b, c));
                }
            }
        }
        conditions.forEach(condition -> expected.removeIf(condition.holds.negate()));
        Function<Goal, List<List<Integer>>> points =
                goal -> solve((Var<List<Integer>> q) -> all(eq(q, list(xyz)), goal))
                        .search(strategy)
                        .toList();
        Goal labelled = all(all(goals), label(xyz));
        int least = expected.stream()
                .mapToInt(p -> p.get(1) - p.get(0) * p.get(2))
                .min()
                .orElse(0);

        assertThat(points.apply(labelled)).isEqualTo(expected);
        assertThat(points.apply(all(all(goals), Ints.labelSmallestFirst(xyz))))
                .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(points.apply(Ints.minimise(Ints.of(y).minus(Ints.of(x).times(z)), labelled)))
                .isEqualTo(expected.stream()
                        .filter(p -> p.get(1) - p.get(0) * p.get(2) == least)
                        .toList());
    }

    @Test
    void variablesUnifiedAfterAnAllDifferentFail() {
        assertThat(shown(allDifferent(xyz), eq(x, z))).isEmpty();
        assertThat(shown(range(xyz, 0, 1), allDifferent(xyz))).isEmpty();
    }

    @Test
    void aResultInBetweenNeedsNoRangeAndMayBeNegative() {
        assertThat(shown(
                        range(List.of(x, y), 0, 3),
                        Ints.of(x).minus(y).is(z),
                        Ints.of(z).times(2).is(-6),
                        label(List.of(x, y))))
                .containsExactly("x: 0, y: 3, z: -3");
    }

    @Test
    void contradictoryCyclesFailInFewStepsAtAnyRange() {
        Goal cycle = all(Ints.of(x).isLessThan(y), Ints.of(y).isLessThan(x));
        assertThat(shown(cycle)).isEmpty();
        assertThat(shown(Ints.of(x).isAtLeast(0), cycle)).isEmpty();
        assertThat(shown(Ints.of(x).isBetween(Long.MIN_VALUE, Long.MAX_VALUE), cycle))
                .isEmpty();
        assertThat(shown(Ints.of(x).isLessThan(y), Ints.of(y).isLessThan(z), eq(z, x)))
                .isEmpty();
        assertThat(shown(
                        Ints.of(x).isAtLeast(0),
                        Ints.of(y).times(2).is(x),
                        Ints.of(z).times(2).plus(1).is(x)))
                .isEmpty();
        assertThat(shown(fresh(
                        300,
                        (List<Var<Integer>> v) -> all(IntStream.range(0, 300)
                                .mapToObj(i -> Ints.of(v.get(i)).isLessThan(v.get((i + 1) % 300)))
                                .toList()))))
                .isEmpty();
    }

    @Test
    void creepingBoundsEndWithTheConstraintShown() {
        assertThat(shown(Ints.of(x).isAtLeast(2), Ints.of(x).times(x).isLessThan(x)))
                .allMatch(answer -> answer.contains("product("));
    }

    @Test
    void nothingOverflows() {
        BigInteger huge = BigInteger.TEN.pow(40);
        assertThat(solve((Var<BigInteger> q) ->
                        all(ofBig(q).times(ofBig(q)).is(Ints.of(huge.pow(2))), label(List.of(q)))))
                .containsExactly(huge.negate(), huge);
        assertThat(solve((Var<BigInteger> q) -> Ints.of(Long.MIN_VALUE).div(-1).is(ofBig(q))))
                .containsExactly(BigInteger.TWO.pow(63));
        assertThatThrownBy(solve(
                        (Var<Integer> q) -> Ints.of(Integer.MAX_VALUE).plus(1).is(q))::toList)
                .isInstanceOf(ArithmeticException.class);
    }

    @Test
    void unlabelledVariablesShowWhatIsLeft() {
        assertThat(shown(neq(x, 3), Ints.of(x).isAtLeast(1), neq(x, 2)))
                .containsExactly("x: _.0 where in(_.0, 1, 4..)");
        assertThat(shown(Ints.of(x).isAtLeast(1), isString(x))).isEmpty();
    }

    @Test
    void anUnboundedVariableIsLabelledFairly() {
        assertThat(solve((Var<Integer> q) -> label(List.of(q))).limit(5)).containsExactly(0, -1, 1, -2, 2);
    }

    @Test
    void maximisingOverAHugeRangeTakesFewSteps() {
        assertThat(shown(Ints.maximise(
                        Ints.of(x),
                        all(
                                range(List.of(x), 0, 1_000_000_000),
                                Ints.of(x).mod(7).is(0),
                                label(List.of(x))))))
                .containsExactly("x: 999999994");
    }
}
