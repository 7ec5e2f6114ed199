package dev.relata.proofs.trusted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.Sort;
import dev.relata.adt.Theory;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An expression must not gain a meaning on its way to the solver's terms. */
class SolverTermsTest {
    private static final Theory THEORY = Theory.parse("data Tag = tag  op add(Tag, Tag): Nat | add(a, b) = 0");

    private final SolverTerms terms = new SolverTerms();

    private Node lower(String text) {
        return terms.lower(Kernel.of(THEORY).term(THEORY.expression(text)));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            true -> TRUE
            false -> FALSE
            not p -> NOT
            p and q -> AND
            p or q -> OR
            p implies q -> IMPLIES
            p = true -> EQUAL
            if p then 1 else 2 -> ITE
            succ(x) -> SUCC
            x + 1 -> ADD
            x - 1 -> MONUS
            i - -1 -> SUBTRACT
            x * 2 -> MULTIPLY
            neg(i) -> NEGATE
            x / 2 -> QUOTIENT
            x mod 2 -> REMAINDER
            x < 2 -> LESS
            x <= 2 -> AT_MOST
            x > 2 -> GREATER
            x >= 2 -> AT_LEAST
            eq(x, 2) -> EQUAL
            abs(i) -> ABS
            gcd(x, 2) -> FUNCTION
            tag + tag -> FUNCTION
            int(x, 2) -> SUBTRACT
            {1} -> FUNCTION
            eq({1}, {2}) -> FUNCTION
            [1] -> CONSTRUCTOR
            """)
    void onlyStockLogicAndArithmeticAreInterpreted(String text, Kind kind) {
        assertThat(lower(text).kind).isEqualTo(kind);
    }

    @Test
    void onlyFreeSortsAreDataTypes() {
        assertThat(lower("[1]").type.shape).isEqualTo(Type.Shape.DATA);
        assertThat(lower("[1]").type.generators()).map(Head::toString).containsExactly("nil", "cons");
        assertThat(lower("[1]").type).isNotSameAs(lower("[true]").type);
        assertThat(lower("{1}").type.shape).isEqualTo(Type.Shape.OPAQUE);
        assertThat(lower("bag{1}").type.shape).isEqualTo(Type.Shape.OPAQUE);
        assertThat(terms.type(Sort.parameter("T").toTerm()).shape).isEqualTo(Type.Shape.OPAQUE);
    }
}
