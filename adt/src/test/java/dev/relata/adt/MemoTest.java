package dev.relata.adt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.search.Budget;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MemoTest {
    private static final Theory THEORY = Theory.parse("""
            op fib(Nat): Nat | fib(0) = 0 | fib(1) = 1 | fib(n) = fib(n - 1) + fib(n - 2)
            op walk(Nat, List<Nat>, Nat): Nat
              | walk(0, xs, m) = first(xs) + size(xs)
              | walk(succ(n), [x | xs], m) = walk(n, [(3 * x + 1) mod m | xs], m) + 2 * walk(n, [(x + n) mod m, x], m)
            """);

    @Test
    void repeatedCallsAreNotRepeated() {
        assertThat(THEORY.expression("fib(80)").value()).hasToString("23416728348467685");
    }

    /** A small modulus makes calls repeat, and a large one makes the lookups stop. */
    @Property(tries = 20, seed = "3")
    void valuesAreThoseWithoutIt(
            @ForAll @IntRange(min = 1, max = 7) int digits, @ForAll @IntRange(max = 99) int start) {
        Expr<Object> call = THEORY.expression("walk(17, [" + start + "], " + "7".repeat(digits) + ")");
        assertThat(call.value())
                .isEqualTo(call.evaluate(Budget.unlimited().steps(1L << 40)).value());
    }
}
