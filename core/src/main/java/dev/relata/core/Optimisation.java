package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Var;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the least cost by asking for one answer under a limit, again and again. The limit falls in doubling strides
 * until there is no answer, and is then bisected, so the number of searches is logarithmic in the range of costs.
 */
final class Optimisation {
    private Optimisation() {}

    static Goal minimise(IntExpr expression, Goal goal) {
        return Goals.fresh((Var<BigInteger> cost) -> {
            Goal costed = Goals.all(Ints.ofBig(cost).is(expression), goal);

            Goal search = probe(
                    cost,
                    costed,
                    best -> best == null ? Goals.fail() : descend(cost, costed, best, null, BigInteger.ONE));
            return Goals.all(search, costed);
        });
    }

    /** There is an answer that costs {@code best}, and none that costs {@code impossible} or less. */
    private static Goal descend(
            Var<BigInteger> cost, Goal costed, BigInteger best, @Nullable BigInteger impossible, BigInteger stride) {
        if (impossible != null && impossible.add(BigInteger.ONE).equals(best)) {
            return Goals.eq(cost, best);
        }
        BigInteger limit = impossible == null
                ? best.subtract(stride)
                : best.add(impossible).shiftRight(1);
        return probe(
                cost,
                Goals.all(Ints.ofBig(cost).isAtMost(Ints.of(limit)), costed),
                found -> found == null
                        ? descend(cost, costed, best, limit, stride)
                        : descend(cost, costed, found, impossible, stride.shiftLeft(1)));
    }

    /** Goes on with the cost of the goal's first answer, or with null if it has none. */
    private static Goal probe(Var<BigInteger> cost, Goal goal, Function<@Nullable BigInteger, Goal> then) {
        Goal fixed = Goals.project(cost, value -> {
            if (!value.isGround()) {
                throw new UnsupportedGoalException("an answer leaves the cost open; label its variables in the goal");
            }
            return Goals.succeed();
        });
        return Goals.fresh((Var<List<BigInteger>> costs) -> Goals.all(
                Goals.findAll(cost, Goals.once(Goals.all(goal, fixed)), costs),
                Goals.project(
                        costs,
                        found -> then.apply(
                                found.value().isEmpty() ? null : found.value().get(0)))));
    }
}
