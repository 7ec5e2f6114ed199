package dev.relata.core;

import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.defer;
import static dev.relata.core.Goals.each;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.fail;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.not;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.relation;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.Statistics;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.StoppedException;
import dev.relata.core.search.Strategy;
import dev.relata.core.term.Var;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BudgetTest {
    private static final Relation1<Integer> NEVER = relation("never", (self, x) -> any(self.of(x), self.of(x)));
    private static final Relation1<Integer> SPIN = relation("spin", (self, x) -> any(fail(), self.of(x)));

    private static Answers<Integer> endless(Strategy strategy) {
        return solve((Var<Integer> q) -> SPIN.of(q)).search(strategy);
    }

    private static StopReason endOf(Answers<?> answers) {
        assertThat(answers.toList()).isEmpty();
        return answers.stopReason();
    }

    @ParameterizedTest
    @EnumSource
    void eachLimitStopsASearchThatGivesNothing(Strategy strategy) {
        Budget none = Budget.unlimited();
        assertThat(endOf(endless(strategy).timeout(Duration.ofMillis(20)))).isEqualTo(StopReason.TIME);
        assertThat(endOf(endless(strategy).within(none.steps(1000)))).isEqualTo(StopReason.STEPS);
        assertThat(endOf(endless(strategy).within(none.depth(50)))).isEqualTo(StopReason.DEPTH);
        assertThat(endOf(endless(strategy).within(none.stopWhen(() -> true)))).isEqualTo(StopReason.ASKED);
        assertThat(endOf(endless(strategy).limit(0))).isEqualTo(StopReason.LIMIT);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void anInterruptionStopsTheSearchAndStaysSet(int threads) {
        Thread caller = Thread.currentThread();
        Answers<Integer> answers = solve((Var<Integer> q) -> NEVER.of(q))
                .parallel(threads)
                .within(Budget.unlimited().onProgress(work -> caller.interrupt()));
        StopReason reason = endOf(answers);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(reason).isEqualTo(StopReason.INTERRUPTED);
        assertThat(answers.statistics().steps()).isPositive();
    }

    @Test
    void runningOutIsNeverANo() {
        assertThatThrownBy(() -> endless(Strategy.INTERLEAVING)
                        .within(Budget.unlimited().steps(10))
                        .exists())
                .isInstanceOf(StoppedException.class);
        for (Strategy strategy : Strategy.values()) {
            assertThat(endOf(solve(not(SPIN.of(1)))
                            .search(strategy)
                            .within(Budget.unlimited().depth(30))))
                    .isEqualTo(StopReason.DEPTH);
        }
    }

    @Test
    void saysWhetherMoreAnswersMayExist() {
        Answers<Integer> three = solve((Var<Integer> q) -> each(q, List.of(1, 2, 3)));
        Answers<Integer> two = three.limit(2);
        assertThatThrownBy(three::stopReason).isInstanceOf(IllegalStateException.class);
        assertThat(three.toList()).containsExactly(1, 2, 3);
        assertThat(two.toList()).containsExactly(1, 2);
        assertThat(three.stopReason()).isEqualTo(StopReason.COMPLETE);
        assertThat(two.stopReason()).isEqualTo(StopReason.LIMIT);
        assertThat(two.statistics().answers()).isEqualTo(2);
    }

    @Test
    void fairStrategiesFindWhatAnEndlessBranchWouldHide() {
        for (Strategy strategy : List.of(Strategy.INTERLEAVING, Strategy.DEEPENING)) {
            assertThat(solve((Var<Integer> q) -> any(NEVER.of(q), eq(q, 1)))
                            .search(strategy)
                            .first())
                    .contains(1);
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "RANDOM")
    void aUsersExceptionArrivesAsThrownAndInItsTurn(Strategy strategy) {
        RuntimeException thrown = new IllegalStateException("mine");
        Goal throwing = defer(() -> {
            throw thrown;
        });
        Answers<Integer> answers =
                solve((Var<Integer> q) -> any(eq(q, 1), throwing)).search(strategy);

        assertThat(answers.limit(1)).containsExactly(1);
        assertThatThrownBy(answers::toList).isSameAs(thrown);
        assertThatThrownBy(answers.parallel(2)::toList).isSameAs(thrown);
        assertThatThrownBy(endless(strategy)
                        .within(Budget.unlimited()
                                .stopWhen(() -> solve(throwing).exists()))::toList)
                .isSameAs(thrown);
    }

    @Test
    void aBranchThatRanAheadDoesNotThrowBeforeEarlierAnswers() {
        Goal late = fresh(a -> fresh(b -> fresh(c -> defer(() -> {
            throw new AssertionError();
        }))));
        assertThat(solve((Var<Integer> q) -> any(late, eq(q, 1))).limit(1)).containsExactly(1);
    }

    @Test
    void aTraceNamesCallsAndClausesAndCountsThem() {
        List<String> lines = new ArrayList<>();
        Answers<List<Integer>> answers = solve(
                        (Var<List<Integer>> q) -> Lists.append(val(List.of(1)), val(List.of(2)), q))
                .trace(event -> lines.add(event.toString().replaceAll("_\\d+", "_")));

        assertThat(answers).containsExactly(List.of(1, 2));
        assertThat(lines)
                .containsExactly(
                        "call append([1], [2], _)",
                        "call append([], [2], _)",
                        "exit append([], [2], [2]) by clause 1",
                        "exit append([1], [2], [1, 2]) by clause 2");
        assertThat(answers.statistics().relations()).isEqualTo(Map.of("append", new Statistics.Counts(2, 2)));
    }

    @Test
    void aBudgetKeepsAnEarlierLimitUnlessItHasItsOwn() {
        Var<Integer> x = Var.named("x");
        Answers<Answer> three = solve(each(x, List.of(1, 2, 3, 4, 5))).limit(3);

        assertThat(three.within(Budget.unlimited().steps(1000))
                        .map(answer -> answer.term("x").toString()))
                .containsExactly("1", "2", "3");
        assertThat(three.within(Budget.unlimited().answers(4)).toList()).hasSize(4);
    }
}
