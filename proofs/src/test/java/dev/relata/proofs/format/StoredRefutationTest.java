package dev.relata.proofs.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.text.Source;
import dev.relata.core.search.Budget;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stored refutations of scripts with commands that a run refuses. */
class StoredRefutationTest {
    private static final String ONE_IS_ONE =
            "sort Int;term numeral:1:1;term equal 1 1;given -2;term at_most 1 1;meaning 2 -3 -3 0 2;resolve -3 0 1 2;farkas 3 0 1;resolve 0 3 4";

    private static List<Boolean> verified(String script, String steps) {
        Source proof = Source.of("p", ("relata refutation 1;check 1;" + steps + ";").replace(';', '\n'));
        return SmtScript.check(Source.of("s", script + " (check-sat)"), proof, Budget::unlimited).stream()
                .map(verdict -> verdict.flaw().isEmpty())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            (set-logic QF_LIA) (declare-fun abs (Int) Int) (assert (distinct (abs 1) (abs 1))) -> sort Int;term numeral:1:1;term function:1:abs 1;term equal 2 2;given -3;term at_most 2 2;meaning 3 -4 -4 0 3;resolve -4 0 1 2;farkas 4 0 1;resolve 0 3 4
            (define-fun + ((a Int) (b Int)) Int a) (assert (distinct (+ 1 2) 1)) -> sort Int;term numeral:1:1;term equal 1 1;given -2;term at_most 1 1;meaning 2 -3 -3 0 2;resolve -3 0 1 2;farkas 3 0 1;resolve 0 3 4
            (set-logic QF_LIA) (set-logic QF_LRA) (declare-fun p (Real) Bool) (assert (let ((x 1)) (distinct x x))) -> sort Real;term numeral:1:1;term equal 1 1;given -2;term at_most 1 1;meaning 2 -3 -3 0 2;resolve -3 0 1 2;farkas 3 0 1;resolve 0 3 4
            (push) (set-option :global-declarations true) (declare-const p Bool) (pop) (assert (and p (not p))) -> sort Bool;term variable:1:p;term not 1;term and 1 2;given 3;junction -3 1;resolve 1 0 1 2;junction -3 -1;resolve 0 1 3 4
            (set-logic ALL) (declare-fun div (Int Int) Int) (declare-const x Int) (assert (< (div x 2) (div x 2))) -> sort Int;term variable:1:x;term numeral:1:2;term function:1:div 1 2;term less 3 3;given 4;farkas -4 0 1;resolve 0 1 2
            """)
    void aStoredRefutationStillVerifies(String script, String steps) {
        assertThat(verified(script, steps)).containsExactly(true);
    }

    @Test
    void aRefutationMayAlsoLeaveTheRefusedCommandOut() {
        String script = "(define-fun + ((a Int) (b Int)) Int a) (assert (< (+ 1 2) 2))";
        String steps =
                "sort Int;term numeral:1:1;term numeral:1:2;term add 1 2;term less 3 2;given 4;farkas -4 0 1;resolve 0 1 2";

        assertThat(verified(script, steps)).containsExactly(true);
    }

    @Test
    void aRefutationThatFitsNeitherReadingIsRejected() {
        String script = "(define-fun + ((a Int) (b Int)) Int b) (assert (distinct (+ 1 2) 1))";

        assertThat(verified(script, ONE_IS_ONE)).containsExactly(false);
    }
}
