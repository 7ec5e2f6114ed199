package dev.relata.adt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.search.Budget;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Bytecode calls known functions directly, and has cases in place. Neither may show in a value or a count of steps. */
class CompiledFormsTest {
    private final Theory theory = Theory.parse("""
            type F = Nat -> Nat
            data Held = held(F) | nothing
            op upTo(Nat): List<Nat> | upTo(n) = match n { 0: [], succ(m): [m | upTo(m)] }
            op swap(Nat, F, F, Nat): Nat
              | swap(0, f, g, x) = x
              | swap(succ(n), f, g, x) = swap(n, g, f, f(x) mod 1009)
            op grow(Nat, F): Nat
              | grow(n, f) = match n { 0: f(0), succ(m): let y = f(m) in succ(grow(m, x -> x + y mod 7)) }
            op pick(Nat, Held): Nat
              | pick(n, h) = twice(x -> x + n, n) when n mod 2 = 0
              | pick(n, held(f)) = twice(f, n)
            op either(Held, Nat): Nat
              | either(nothing, n) = twice(x -> x + 1, n)
              | either(held(f), n) = twice(f, n)
            op twice(F, Nat): Nat | twice(f, x) = f(f(x))
            op down(Nat): Nat | down(n) = let m = n - 1 in match m { succ(_): down(m) }
            op fib(Nat): Nat | fib(n) = match n { succ(succ(m)): fib(m) + fib(m + 1), _: n }
            """);

    @Test
    void compiledCodeTakesTheInterpretersSteps() {
        for (String text : List.of(
                "swap(9001, x -> x + 1, x -> x * 3, 1)",
                "grow(9000, succ)",
                "sum(map(n -> pick(n, held(x -> x * 2)), upTo(9000)))",
                "sum(map(n -> either(nothing, n) + either(held(x -> x * 2), n), upTo(9000)))",
                "let (a, b, c) = (1, 2, 3) in fold((t, x) -> (t * a + x * b + c) mod 99991, 0, upTo(9000))",
                "let (a, b, c, d, e, f, g) = (1, 2, 3, 4, 5, 6, 7) in sum(map(x -> x + a + b + c + d + e + f + g, upTo(9000)))")) {
            Evaluation<Object> interpreted =
                    theory.expression(text).evaluate(Budget.unlimited().depth(100_000));
            Evaluation<Object> compiled = theory.expression(text).evaluate(Budget.unlimited());

            assertThat(compiled.term()).as(text).isEqualTo(interpreted.term());
            assertThat(compiled.statistics().steps())
                    .as(text)
                    .isEqualTo(interpreted.statistics().steps());
        }
    }

    @Test
    void aMissingCaseIsReportedWithItsOwnSubject() {
        assertThatThrownBy(theory.expression("down(9000)")::value)
                .isInstanceOf(UndefinedException.class)
                .hasMessageContaining("let succ(_) = 0 in down(0)");
    }

    @Test
    void callsThatRepeatInsideCasesAreRemembered() {
        assertThat(theory.expression("fib(36)")
                        .evaluate(Budget.unlimited())
                        .statistics()
                        .steps())
                .isLessThan(1_000_000);
    }
}
