package dev.relata.adt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.StoppedException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EvaluationTest {
    private static final Theory THEORY = Theory.parse("""
            data Peano = z | s(Peano)
            op upTo(Nat): List<Nat> | upTo(0) = [] | upTo(succ(n)) = cons(n, upTo(n))
            op total(List<Nat>): Nat | total([]) = 0 | total([x | xs]) = x + total(xs)
            op peano(Nat): Peano | peano(0) = z | peano(succ(n)) = s(peano(n))
            op loop(Nat): Nat | loop(n) = loop(n + 1)
            op even(Nat): Bool | even(0) = true | even(succ(n)) = not even(n)
            op pick(Nat): Nat | pick(n) = 1 when even(n) = true | pick(n) = 2 when even(n) = false
            """);

    private static StopReason stopOf(String text, Budget budget) {
        return org.assertj.core.api.Assertions.catchThrowableOfType(
                        StoppedException.class, () -> THEORY.expression(text).evaluate(budget))
                .reason();
    }

    @Test
    void recursionMayBeMillionsDeep() {
        assertThat(THEORY.expression("total(upTo(2000000))").value()).isEqualTo(BigInteger.valueOf(1_999_999_000_000L));
    }

    @Test
    void aDeepValuePrintsAndReadsBack() {
        String text =
                THEORY.expression("peano(200000)").evaluate(Budget.unlimited()).toString();
        assertThat(THEORY.expression(text + " = peano(200000)").value()).isEqualTo(true);
    }

    @Test
    void longChainsOfOperatorsAreNoTrouble() {
        assertThat(THEORY.expression("1" + " + 1".repeat(20_000)).value()).isEqualTo(BigInteger.valueOf(20_001));
        assertThat(THEORY.expression("true" + " and 1 < 2".repeat(20_000)).value())
                .isEqualTo(true);
        assertThat(THEORY.expression("if false then 0 else ".repeat(3000) + "7").value())
                .isEqualTo(BigInteger.valueOf(7));
    }

    @Test
    void budgetsHoldInCompiledCode() {
        Thread caller = Thread.currentThread();
        assertThat(stopOf("loop(0)", Budget.unlimited().steps(1_000_000))).isEqualTo(StopReason.STEPS);
        assertThat(stopOf("loop(0)", Budget.unlimited().time(Duration.ofMillis(50))))
                .isEqualTo(StopReason.TIME);
        assertThat(stopOf("total(upTo(100))", Budget.unlimited().depth(50))).isEqualTo(StopReason.DEPTH);
        assertThat(stopOf("loop(0)", Budget.unlimited().onProgress(work -> {
                    assertThat(Thread.currentThread()).isSameAs(caller);
                    caller.interrupt();
                })))
                .isEqualTo(StopReason.INTERRUPTED);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void complementaryGuardsShareTheirConditionAndStepsAreExact() {
        for (int n : List.of(11, 5001, 500_001, 11)) {
            assertThat(THEORY.expression("pick(" + n + ")")
                            .evaluate(Budget.unlimited())
                            .statistics()
                            .steps())
                    .isEqualTo(2L * n + 3);
        }
    }

    @Test
    void onlyTheConnectivesSkipArguments() {
        assertThat(THEORY.expression(
                                "[false and 1 / 0 = 0, true or loop(0) = 0, false implies first([]), if true then true else first([])]")
                        .value())
                .isEqualTo(List.of(false, true, true, true));
        assertThatThrownBy(THEORY.expression("size([1 / 0])")::value)
                .hasMessage("undefined: no equation applies to 1 / 0");
    }

    @Test
    void aTraceNamesEachEquation() {
        List<String> steps = new ArrayList<>();
        THEORY.expression("total([5])").evaluate(Budget.unlimited(), step -> steps.add(step.toString()));
        assertThat(steps)
                .containsExactly(
                        "total([5]) = 5 + total([])  by total.2", "total([]) = 0  by total.1", "5 + 0 = 5  by native");
    }

    @Test
    void anOperationTooLargeForAMethodStillRunsFromCompiledCode() {
        String table = IntStream.range(0, 5000)
                .mapToObj(i -> "| code(" + i + ") = [" + i + " + 1]")
                .collect(Collectors.joining("\n"));
        String chain = IntStream.range(0, 1500)
                .mapToObj(i -> "op g%d(Nat): Nat | g%d(n) = g%d(n)".formatted(i, i, i + 1))
                .collect(Collectors.joining("\n"));
        Theory large = Theory.parse("op code(Nat): List<Nat>" + table + chain + """
                 op g1500(Nat): Nat | g1500(n) = first(code(n mod 5000))
                op sum(Nat): Nat | sum(0) = 0 | sum(succ(n)) = g0(n) + sum(n)
                """);
        assertThat(large.expression("sum(5000)").value()).isEqualTo(BigInteger.valueOf(5000L * 5001 / 2));
        assertThat(large.operation("sum").terminates()).isTrue();
    }
}
