package dev.relata.proofs.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.access.Handles;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.Op;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TipProblemTest {
    private final TipProblem problem =
            TipProblem.read(Source.of("p.smt2", """
            (declare-datatype Box ((none) (box (content Int))))
            (define-fun f ((x Int) (y Int)) Int
              (+ (div x y) (mod x (- 3)) (abs x)))
            (assert (forall ((x Int)) (and (< 1 2) (>= (f x 1) 0) (distinct x (+ x 1)))))
            (prove (forall ((b Box)) (=> (not (= b none)) (> (content b) 0))))
            """), warning -> {}).orElseThrow();

    /** Certificates cite these names and equations. */
    @Test
    void theTranslationIsFixed() {
        assertThat(problem).hasToString("""
                data Box = none | box(Int)
                op content(Box): Int
                  | content(box(v0)) = v0
                op f(Int, Int): Int
                  | f(v0, v1) = smt_div(v0, v1) + smt_mod(v0, 0 - 3) + smt_abs(v0)
                op smt_div(Int, Int): Int
                  | smt_div(a', b') = if a' mod b' >= 0 then a' / b' else if b' > 0 then a' / b' - 1 else a' / b' + 1 when b' != 0
                op smt_mod(Int, Int): Int
                  | smt_mod(a', b') = if a' mod b' >= 0 then a' mod b' else if b' > 0 then a' mod b' + b' else a' mod b' - b' when b' != 0
                op smt_abs(Int): Int
                  | smt_abs(a') = if a' < 0 then 0 - a' else a'
                axiom given1(x: Int): int(0, 0) + 1 < 2 and f(x, 1) >= 0 and x != x + 1
                theorem goal1(b: Box): b != none implies content(b) > 0 by auto
                """);
    }

    @Test
    void whatIsPrintedCanBeRead() {
        Script read = Script.read(Source.of("p.rel", problem.toString()), Theory.stock());

        assertThat(read.statements()).hasSize(2);
        assertThat(read.theory().operation("f").equations())
                .hasToString(
                        problem.script().theory().operation("f").equations().toString());
    }

    @Test
    void definitionsAndClaimsStandWhereTheFileHasThem() {
        assertThat(problem.script().statements())
                .map(claim -> claim.position().toString())
                .containsExactly("p.smt2:4:9", "p.smt2:5:8");
        assertThat(List.of("content", "f", "smt_div"))
                .map(name -> (Op)
                        Handles.open(problem.script().theory()).overloads(name).get(0).functor)
                .map(op -> op.position.toString())
                .containsExactly("p.smt2:1:32", "p.smt2:2:13", "p.smt2:2:13");
    }

    @Test
    void whatCannotBeTranslatedGivesAWarning() {
        List<Diagnostic> warnings = new ArrayList<>();

        assertThat(TipProblem.read(Source.of("p", "(prove (< 0.5 1.5))"), warnings::add))
                .isEmpty();
        assertThat(warnings).map(Diagnostic::message).containsExactly("proving with real numbers is not supported");
    }
}
