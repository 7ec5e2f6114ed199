package dev.relata.core;

import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.not;
import static dev.relata.core.Goals.whenGround;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Rules.explain;
import static dev.relata.core.Rules.planned;
import static dev.relata.core.Rules.rule;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.RuleWork;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Pair;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What evaluation a set at a time costs, in steps, and how it behaves at sizes that the properties do not reach. */
class SetAtATimeTest {
    private final Var<Integer> x = Var.named("x");
    private final Var<Integer> y = Var.named("y");
    private final Var<Integer> z = Var.named("z");
    private final Var<Integer> n = Var.named("n");
    private final Var<Integer> m = Var.named("m");
    private final Relation2<Integer, Integer> edge = Relation2.declare("edge");
    private final Relation2<Integer, Integer> path = Relation2.declare("path");

    SetAtATimeTest() {
        path.define(
                rule("direct", path.of(x, y)).when(edge.of(x, y)),
                rule("longer", path.of(x, z)).when(edge.of(x, y), path.of(y, z)));
    }

    private Data edges(int count, IntFunction<Object> from, IntFunction<Object> to) {
        return Data.none().with(edge, Facts.of(IntStream.range(0, count).boxed().toList(), from::apply, to::apply));
    }

    private Data chain(int length) {
        return edges(length, i -> i, i -> i + 1);
    }

    private static Answers<Integer> count(List<Var<?>> variables, Goal... goals) {
        return solve((Var<Integer> count) ->
                planned(Aggregates.over(variables, goals).count(count)));
    }

    /** Its steps, once it has given these answers a set at a time. */
    private static long stepsFor(Answers<?> answers, Object... expected) {
        Answers<Object> profiled = answers.<Object>map(answer -> answer).profile();
        assertThat(profiled.toList()).containsExactlyInAnyOrder(expected);
        assertThat(profiled.ruleWork()).isNotEmpty();
        return profiled.statistics().steps();
    }

    @Test
    void eachInstanceOfARuleFiresOnceHoweverItsValuesAreSpread() {
        List<IntFunction<Object>> namings = List.of(
                i -> i, i -> -i, i -> i * i * 97, i -> "n" + i, i -> i < 150 ? i : "n" + i, i -> (long) i << 33);
        for (IntFunction<Object> name : namings) {
            Data data = edges(200, name, i -> name.apply(i + 1));
            assertThat(stepsFor(count(List.of(x, y), path.of(x, y)).over(data), 20_100))
                    .isLessThan(5 * 20_100);
        }
    }

    @Test
    void aCallWithValuesDerivesOnlyWhatItNeeds() {
        Data data = chain(20_000);
        assertThat(stepsFor(solve((Var<Integer> to) -> path.of(19_998, to)).over(data), 19_999, 20_000))
                .isLessThan(100);
        assertThat(stepsFor(solve((Var<Integer> from) -> path.of(from, 2)).over(data), 0, 1))
                .isLessThan(100);
        // A table for each call on the way would have 200 million rows.
        assertThat(stepsFor(count(List.of(y), path.of(0, y)).over(data), 20_000))
                .isLessThan(400_000);
    }

    @Test
    void theWrittenOrderCostsNothing() {
        Data data = chain(500);
        Goal[] goals = {edge.of(7, x), path.of(x, y), not(edge.of(y, 300)), edge.of(y, z)};
        long forwards = stepsFor(count(List.of(x, y, z), goals).over(data), 490);
        assertThat(stepsFor(
                        count(List.of(x, y, z), goals[3], goals[2], goals[1], goals[0])
                                .over(data),
                        490))
                .isEqualTo(forwards);
    }

    @Test
    void aCyclicRuleIsIntersected() {
        // Any two of the three calls have a million rows, by way of the hub.
        Data star = edges(2001, i -> i < 1000 ? i + 1 : i == 2000 ? 1 : 0, i -> i < 1000 ? 0 : i == 2000 ? 2 : i - 999);
        Answers<Integer> triangles = count(List.of(x, y, z), edge.of(x, y), edge.of(y, z), edge.of(z, x));
        assertThat(stepsFor(triangles.over(star), 3)).isLessThan(20_000);
    }

    @Test
    void threadsChangeNoAnswer() {
        Random random = new Random(1);
        Data data = edges(12_000, i -> "n" + random.nextInt(400), i -> "n" + random.nextInt(400))
                .plus(edge.apply("a", "n1"));

        for (Answers<Integer> counted : List.of(
                count(List.of(x, y), path.of(x, y)),
                count(List.of(x, y, z), edge.of(x, y), edge.of(y, z), edge.of(x, z)))) {
            Data flat = Data.none()
                    .with(edge, Facts.of(data.factsOf(edge).orElseThrow(), row -> row.get(0), row -> row.get(1)));
            int expected = counted.over(data).first().orElseThrow();
            assertThat(counted.over(flat).parallel(2)).containsExactly(expected);
            assertThat(counted.over(data).parallel(3, neverLent -> {})).containsExactly(expected);
        }
        assertThat(count(List.of(x, y), path.of(x, y)).over(data)).containsExactly(401 * 400);
    }

    @Test
    void answersComeEarlyAndTheBudgetIsKept() {
        Data data = chain(20_000);
        for (Goal vast : List.of(path.of(x, y), planned(edge.of(x, y), edge.of(z, n), path.of(m, Var.named("far"))))) {
            Answers<Answer> some = solve(vast).over(data).limit(5);
            assertThat(some.toList()).hasSize(5);
            assertThat(some.statistics().steps()).isLessThan(100_000);
        }
        Answers<Integer> all = count(List.of(x, y), path.of(x, y))
                .over(data)
                .within(Budget.unlimited().steps(50_000));
        assertThat(all.toList()).isEmpty();
        assertThat(all.stopReason()).isEqualTo(StopReason.STEPS);
    }

    @Test
    void aRecursionThatCountsIsLeftToTheSearchIfItDoesNotEnd() {
        Relation2<Integer, Integer> hops = Relation2.declare("hops");
        hops.define(
                rule(hops.of(0, 0)),
                rule(hops.of(y, m))
                        .when(
                                hops.of(x, n),
                                edge.of(x, y),
                                Ints.of(n).plus(1).is(m),
                                Ints.of(n).isAtLeast(0)));
        stepsFor(solve((Var<Integer> far) -> hops.of(150, far)).over(chain(200)), 150);
        Data ring = edges(200, i -> i, i -> (i + 1) % 200);
        assertThat(solve((Var<Integer> near) -> planned(hops.of(near, 3))).over(ring))
                .containsExactly(3);
        assertThat(solve((Var<Integer> far) -> hops.of(5, far)).over(ring).limit(2))
                .containsExactly(5, 205);
    }

    @Test
    void bestValuesSurviveNegativeWeightsAndLargeNumbers() {
        Relation3<Integer, Integer, BigInteger> road = Relation3.declare("road");
        Relation2<Integer, BigInteger> distance = Relation2.declare("distance");
        Var<BigInteger> before = Var.named("before");
        Var<BigInteger> km = Var.named("km");
        Var<BigInteger> after = Var.named("after");
        distance.defineLeast(
                rule(distance.of(0, BigInteger.ZERO)),
                rule(distance.of(y, after))
                        .when(
                                distance.of(x, before),
                                road.of(x, y, km),
                                Ints.ofBig(before).plus(Ints.ofBig(km)).is(Ints.ofBig(after))));
        // Each detour looks worse and is better, so best first would take 2^70 steps.
        Facts.Builder roads = Facts.builder(3);
        for (int i = 0; i < 70; i++) {
            BigInteger gain = BigInteger.TWO.pow(69 - i);
            roads.row(i, i + 1, BigInteger.ZERO)
                    .row(i, -1 - i, gain)
                    .row(-1 - i, i + 1, gain.shiftLeft(1).negate());
        }
        Answers<BigInteger> last = solve((Var<BigInteger> it) -> distance.of(70, it))
                .over(Data.none().with(road, roads.build()));
        assertThat(stepsFor(last, BigInteger.ONE.subtract(BigInteger.TWO.pow(70))))
                .isLessThan(200_000);
    }

    @Test
    void recordsAreBuiltAndTakenApart() {
        Relation1<Pair<Integer, Integer>> span = Relation1.declare("span");
        span.define(rule(span.of(Terms.pattern(Pair.class, x, z)))
                .when(edge.of(x, y), edge.of(y, z), any(eq(y, 1), eq(y, 5))));
        stepsFor(
                solve((Var<Pair<Integer, Integer>> it) -> span.of(it)).over(chain(200)),
                new Pair<>(0, 2),
                new Pair<>(4, 6));
        assertThat(stepsFor(solve(span.of(new Pair<>(4, 6))).over(chain(200)).map(answer -> 1), 1))
                .isLessThan(50);
        assertThat(solve(span.of(new Pair<>(4, 7))).over(chain(200))).isEmpty();
    }

    @Test
    void integersKeepTheirClasses() {
        Answers<Object> next = solve((Var<Object> to) -> path.apply(198, to));
        stepsFor(next.over(edges(200, i -> (long) i, i -> i + 1L)), 199L, 200L);
        assertThat(next.over(chain(199).plus(edge.apply(199, 200L)))).containsExactlyInAnyOrder(199, 200L);
    }

    @Test
    void aStoreIsAskedAsSeldomAsCanBe() {
        Relation2<Long, Integer> member = Relation2.declare("member");
        List<String> asked = new ArrayList<>();
        Data data = edges(300, i -> i, i -> 1000).with(member, request -> {
            asked.add(request.toString());
            request.add(7L, 299);
        });
        Var<Long> who = Var.named("who");
        stepsFor(
                solve((Var<Integer> it) -> planned(edge.of(it, 1000), member.of(7L, it)))
                        .over(data),
                299);
        assertThat(asked).containsExactly("member(7, _)");
        stepsFor(solve(planned(member.of(who, x), edge.of(x, y))).over(data).map(it -> it.get(who)), 7L);
    }

    @Test
    void whatAConditionThrowsReachesTheCaller() {
        Goal faulty = planned(path.of(190, x), whenGround(x, (Integer value) -> eq(Terms.val(1 / (value - 195)), 0)));
        assertThatThrownBy(solve(faulty).over(chain(200))::toList).isInstanceOf(ArithmeticException.class);
    }

    @Test
    void theStatisticsGiveEachRulesPlanAndRows() {
        Answers<Answer> all = solve(path.of(x, y)).over(chain(130)).profile();
        assertThat(all.toList()).hasSize(8515);
        assertThat(all.ruleWork())
                .map((RuleWork work) -> work.rule() + ": " + work.plan() + ": " + work.rows())
                .containsExactly(
                        "direct: path(x, y) from edge(x, y): 130",
                        "longer: path(x, z) from new path(y, z); edge(x, y) by y: 8385");
    }

    @Test
    void aDeepDerivationCostsAboutItsSize() {
        Answers<Explanation> why = explain(path.of(0, 20_000)).over(chain(20_000));
        assertThat(why.first().orElseThrow().derivation().premises()).hasSize(2);
        assertThat(why.statistics().steps()).isLessThan(1_000_000);
    }
}
