package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.Nat;
import dev.relata.adt.Theory;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.Auxiliary;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.RejectedException;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The step {@code define}, and the ways in which an operation from outside the theory could prove a falsehood. */
class DefineTest {
    private static final String TWICE = "define twice(Nat): Nat | twice(0) = 0 | twice(succ(k)) = twice(k) + 2 then ";

    private final Kernel kernel = Kernel.of(Theory.stock());
    private final Term<?> x = kernel.term(Nat.var("x"));

    @Test
    void aProofWithItsOwnOperationIsPrintedAndCertified() {
        String claim = "theorem t(n: Nat): n + n >= n by ";
        Proof proof = Proof.parse(
                TWICE
                        + "lemma l(j: Nat): twice(j) = j + j by induction j { zero: trans(twice.1, simp), succ(i): smt } then have(h: twice(n) = n + n, l, smt)");
        Statuses checked = Statuses.of(claim + proof);

        assertThat(Proof.parse(proof.toString())).isEqualTo(proof);
        assertThat(checked.reports()).hasToString("{t=proved}");
        assertThat(Certificate.check(checked.script(), Source.of("c", checked.certificate()))
                        .get(0)
                        .report())
                .hasToString("proved");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            define f(Nat): Nat | f(n) = succ(f(n)) then smt -> terminate
            define size(Nat): Nat | size(n) = n then smt -> needs a new name
            define f(Set<Nat>): Nat | f(Set.cons(a, _)) = a then smt -> free generators
            define f(Nat): Nat | f(n) = true then smt -> Bool
            define f(Nat): Nat | f(n) = match n { 0: 0, succ(k): f(k) } then smt -> inside a match
            have(h: 1 = 1, define f(Nat): Nat | f(n) = n then smt, have(g: f(1) = 1, smt, smt)) -> no generator, operation or relation f
            """)
    void aBadDefinitionIsRejected(String proof, String reason) {
        Report report = Statuses.last("theorem t: 0 = 0 by " + proof);

        assertThat(report).hasToString("rejected");
        assertThat(report.problem().orElseThrow().diagnostic().message()).contains(reason);
    }

    @Test
    void aTheoremMayStillBeCalledDefine() {
        assertThat(Statuses.last("theorem define: 1 = 1 by simp theorem t: 1 = 1 by define"))
                .hasToString("proved");
    }

    @Test
    void theKernelCitesOnlyAWellSortedDefinitionThatEnds() {
        Term<?> again = Formulas.typed(Prelude.NAT_SORT, Auxiliary.ITSELF.apply(Terms.list(x)));

        assertThat(kernel.check(equationOf(successor(x))).formula()).hasToString("f(x) = succ(x)");
        for (Term<?> right : List.of(
                successor(again),
                successor(Formulas.TRUE),
                kernel.term(Theory.parse("op g(Nat): Nat").expression("g(0)")))) {
            assertThatThrownBy(() -> kernel.check(equationOf(right))).isInstanceOf(RejectedException.class);
        }
        assertThatThrownBy(() -> equationOf(kernel.term(Nat.var("y")))).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void twoDefinitionsOfOneNameAreTwoOperations() {
        Term<?> clash = Inference.TRANS.of(Inference.SYM.of(equationOf(x)), equationOf(successor(x)));

        assertThatThrownBy(() -> kernel.check(clash)).isInstanceOf(RejectedException.class);
    }

    private static Term<?> successor(Term<?> number) {
        return Formulas.apply(Prelude.NAT_SORT, Prelude.SUCC, List.of(number));
    }

    /** Cites the one equation of a new operation f, which says that f(x) is this. */
    private Term<?> equationOf(Term<?> right) {
        Op f = Auxiliary.of(Terms.list(Terms.symbol("f"), Terms.list(right, x))).op;
        return Inference.EQUATION.of(1, Formulas.apply(Prelude.NAT_SORT, f, List.of(x)));
    }
}
