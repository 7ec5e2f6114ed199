package dev.relata.core;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Ints.label;
import static dev.relata.core.Ints.ofBig;
import static dev.relata.core.Queries.solve;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.Strategy;
import dev.relata.core.term.Var;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PolynomialTest {
    private static final Budget AMPLE = Budget.unlimited().steps(200_000);

    /** Beyond every root of the random polynomials. */
    private static final int FAR = 2000;

    private final Var<BigInteger> x = Var.named("x");

    private record Both(IntExpr expression, LongUnaryOperator value) {}

    private List<BigInteger> solutions(Goal goal) {
        Answers<BigInteger> answers =
                solve(all(goal, label(List.of(x)))).within(AMPLE).map(answer -> answer.get(x));
        List<BigInteger> found = answers.toList();
        assertThat(answers.stopReason()).isEqualTo(StopReason.COMPLETE);
        return found;
    }

    @Test
    void aQuadraticEquationEndsAtOnce() {
        for (Strategy strategy : EnumSet.complementOf(EnumSet.of(Strategy.RANDOM))) {
            Answers<Integer> roots = solve((Var<Integer> n) ->
                            all(Ints.of(n).times(n).plus(6).is(Ints.of(n).times(5)), label(List.of(n))))
                    .search(strategy)
                    .within(Budget.unlimited().steps(100));
            assertThat(roots.toList()).containsExactly(2, 3);
            assertThat(roots.stopReason()).isEqualTo(StopReason.COMPLETE);
        }
    }

    @Test
    void rootsMayBeHugeAndManyAndRepeated() {
        BigInteger huge = BigInteger.TEN.pow(40);
        List<BigInteger> roots = List.of(huge.negate(), BigInteger.TWO, huge, huge.add(BigInteger.ONE));
        IntExpr product = ofBig(x).minus(2);
        for (BigInteger root : roots) {
            product = product.times(ofBig(x).minus(Ints.of(root)));
        }
        assertThat(solutions(product.plus(ofBig(x)).is(ofBig(x)))).isEqualTo(roots);
    }

    @Test
    void aVariableWithoutRootsEndsTheLabellingOfOthers() {
        Var<BigInteger> free = Var.named("free");
        Goal impossible = ofBig(x).times(ofBig(x)).plus(7).is(ofBig(x).times(5));
        assertThat(solutions(all(impossible, label(List.of(free, x))))).isEmpty();
    }

    private Both polynomial(Random random, int degree) {
        if (degree <= 1) {
            long factor = degree * (random.nextInt(7) - 3L);
            long constant = random.nextInt(13) - 6L;
            return new Both(ofBig(x).times(factor).plus(constant), n -> factor * n + constant);
        }
        boolean multiplies = random.nextInt(3) > 0;
        int part = 1 + random.nextInt(degree - 1);
        Both left = polynomial(random, multiplies ? part : degree);
        Both right = polynomial(random, degree - part);
        return multiplies
                ? new Both(
                        left.expression.times(right.expression),
                        n -> left.value.applyAsLong(n) * right.value.applyAsLong(n))
                : new Both(
                        left.expression.minus(right.expression),
                        n -> left.value.applyAsLong(n) - right.value.applyAsLong(n));
    }

    @Property(tries = 400, seed = "13")
    void aComparisonEndsExactlyIfItHasFinitelyManySolutions(@ForAll long seed) {
        Random random = new Random(seed);
        Both left = polynomial(random, 2 + random.nextInt(3));
        Both right = polynomial(random, random.nextInt(3));
        int kind = random.nextInt(4);
        Goal goal = kind < 2
                ? left.expression.is(right.expression)
                : kind == 2 ? left.expression.isAtMost(right.expression) : left.expression.isNot(right.expression);
        List<BigInteger> expected = LongStream.rangeClosed(-FAR, FAR)
                .filter(n -> {
                    int order = Long.compare(left.value.applyAsLong(n), right.value.applyAsLong(n));
                    return kind < 2 ? order == 0 : kind == 2 ? order <= 0 : order != 0;
                })
                .mapToObj(BigInteger::valueOf)
                .toList();

        assertThat(solve(goal).within(AMPLE).exists()).isEqualTo(!expected.isEmpty());
        if (expected.stream().allMatch(n -> n.abs().intValue() < FAR)) {
            assertThat(solutions(goal)).containsExactlyInAnyOrderElementsOf(expected);
        } else {
            Answers<Answer> endless =
                    solve(all(goal, label(List.of(x)))).within(AMPLE).limit(30);
            assertThat(endless.map(answer -> answer.get(x)).toList())
                    .hasSize(30)
                    .doesNotHaveDuplicates()
                    .isSubsetOf(expected);
        }
    }
}
