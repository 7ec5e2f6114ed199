package dev.relata.adt.theory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FormulasTest {
    private static final Term<?> X = Formulas.variable("x", Prelude.NAT_SORT);
    private static final Term<?> Y = Formulas.variable("y", Prelude.NAT_SORT);

    private static Term<?> nat(long value) {
        return Formulas.typed(Prelude.NAT_SORT, Numeral.unbounded(value));
    }

    private static Term<?> succ(Term<?> number) {
        return Formulas.apply(Prelude.NAT_SORT, Prelude.SUCC, List.of(number));
    }

    private static boolean matches(Term<?> pattern, Term<?> expression) {
        return Formulas.match(pattern, expression, X::equals, new HashMap<>());
    }

    @Test
    void substitutionIsSimultaneousAndKeepsNumeralsWhole() {
        Term<?> formula = Formulas.equal(succ(X), Y);

        assertThat(Formulas.namesIn(formula)).containsExactlyInAnyOrder(X, Y);
        assertThat(Formulas.substitute(formula, Map.of(X, Y, Y, X))).isEqualTo(Formulas.equal(succ(Y), X));
        assertThat(Formulas.substitute(formula, Map.of(X, nat(2)))).isEqualTo(Formulas.equal(nat(3), Y));
    }

    @Test
    void aSuccessorMatchesAPositiveNumeral() {
        Map<Term<?>, Term<?>> meanings = new HashMap<>();

        assertThat(Formulas.match(succ(X), nat(3), X::equals, meanings)).isTrue();
        assertThat(meanings).containsEntry(X, nat(2));
        assertThat(matches(succ(X), nat(0))).isFalse();
    }

    @Test
    void onlyOpenVariablesMatchAndEachAtOneValueOfItsSort() {
        assertThat(matches(Formulas.equal(X, X), Formulas.equal(Y, Y))).isTrue();
        assertThat(matches(Formulas.equal(X, X), Formulas.equal(Y, nat(1)))).isFalse();
        assertThat(matches(Y, nat(1))).isFalse();
        assertThat(matches(X, Formulas.TRUE)).isFalse();
    }

    @Test
    void numeralsAreGeneratedInNatButNotInInt() {
        Term<?> integer = Formulas.typed(Prelude.INT_SORT, Numeral.unbounded(1));

        assertThat(Formulas.generatedSides(Formulas.equal(nat(0), nat(1))))
                .containsExactly(Prelude.ZERO.apply(), Prelude.SUCC.apply(nat(0)));
        assertThat(Formulas.generatedSides(Formulas.equal(X, nat(1)))).isEmpty();
        assertThat(Formulas.generatedSides(Formulas.equal(integer, integer))).isEmpty();
    }
}
