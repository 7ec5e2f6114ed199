package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In each text the first piece of work never ends, and the second is trivial. */
class TimeoutEachTest {
    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '§', textBlock = """
            rel  → op up(Nat): Nat | up(n) = up(n + 1) query up(0) = x query y + 1 = 2 → y: 1;
            scm  → (defrel (never x) (fresh () (never x))) (run 1 (q) (never q)) (run 1 (q) (== q 1)) → ();(1);
            rec  → REC-SPEC A;SORTS;S;CONS;a : -> S;OPNS;f : S -> S;VARS;X : S;RULES;f(X) -> f(X);EVAL;f(a);a;END-SPEC; → ;a;
            smt2 → (push) (define-fun-rec f ((n Int)) Int (f (+ n 1))) (assert (= (f 0) 0)) (check-sat) (pop) (check-sat) → unknown;sat;
            """)
    void theNextGetsItsOwnTime(String format, String text, String output) {
        Invocation run = Invocation.run(format, text.replace(";", "\n"), "--timeout-each", "0.5", "--timeout", "600");
        assertThat(run.out()).as(run.err()).isEqualTo(output.replace(";", "\n"));
        assertThat(run.err()).contains("out of time");
        assertThat(run.status()).isEqualTo(3);
    }
}
