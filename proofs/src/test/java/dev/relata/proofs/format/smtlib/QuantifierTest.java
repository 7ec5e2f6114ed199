package dev.relata.proofs.format.smtlib;

import static dev.relata.proofs.format.smtlib.ScriptTest.accepted;
import static dev.relata.proofs.format.smtlib.ScriptTest.responses;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantifierTest {
    private static final String NAMES = """
            (declare-sort U 0) (declare-const a U) (declare-const i Int) (declare-const b Bool)
            (declare-fun p (U) Bool) (declare-fun r (U U) Bool) (declare-fun f (Int) Int)
            """;

    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            (not (forall ((x Int)) (=> (> x 0) (>= x 1))))                                          -> unsat
            (not (forall ((x Real)) (=> (> x 0) (>= x 1))))                                         -> sat
            (exists ((x Int) (y Int)) (< i x y (+ i 2)))                                            -> unsat
            (exists ((x Int) (y Int)) (< i x y (+ i 3)))                                            -> sat
            (exists ((x Int)) (exists ((y Int)) (and (< x y) (= (f x) y))))                         -> sat
            (and (exists ((x U)) (p x)) (exists ((x U)) (not (p x))))                               -> sat
            (and (p a) (not (exists ((x U)) (p x))))                                                -> unsat
            (and (forall ((x U)) (p x)) (not (forall ((y U)) (or b (p y)))))                        -> unsat
            (and (forall ((x U)) (exists ((y U)) (r x y))) (forall ((y U)) (not (r a y))) (r a a))  -> unsat
            (and (forall ((x U)) (exists ((y U)) (r x y))) (not (exists ((y U)) (r a y))) (p a))    -> unsat
            (and (forall ((x U)) (=> (p x) (exists ((y U)) (r x y)))) (p a) (not (exists ((y U)) (r a y)))) -> unsat
            (and (forall ((x U)) (forall ((y U)) (r x y))) (not (r a a)))                           -> unsat
            (and (= b (forall ((x Int)) (>= (+ x 1) x))) (not b))                                   -> unsat
            (and (= b (exists ((x U)) (p x))) (p a) (not b))                                        -> unsat
            (= 1 (ite (exists ((x Int)) (< x x)) 1 2))                                              -> unsat
            (not (exists ((x Int)) (= x i)))                                                        -> unsat
            (forall ((x Int)) (exists ((y Int)) (< x y)))                                           -> unknown
            (exists ((y Int)) (forall ((x Int)) (< x y)))                                           -> unsat
            (exists ((y U)) (forall ((x U)) (r x y)))                                               -> unknown
            """)
    void answers(String formula, String verdict) {
        assertThat(responses(NAMES + "(assert " + formula + ") (check-sat)")).isEqualTo(verdict);
    }

    @Test
    void aClaimThatNeedsInductionEndsAsUnknown() {
        assertThat(responses("""
                (declare-datatype N ((z) (s (p N))))
                (define-fun-rec add ((x N) (y N)) N (match x ((z y) ((s k) (s (add k y))))))
                (push) (assert (not (forall ((x N)) (= (add x z) x)))) (check-sat) (get-info :reason-unknown) (pop)
                (assert (not (forall ((x N)) (= (add z x) x)))) (check-sat)
                """)).isEqualTo("unknown (:reason-unknown incomplete) unsat");
    }

    /** Terms 1 to 4 are x, p(x), exists x. p(x) and forall x. p(x); 5 is the witness of 3, 6 is p of it, 7 is a, and 8 p(a). */
    private static boolean refutes(String assertions, String lines) {
        String proof = """
                relata refutation 1
                check 1
                sort U
                sort Bool
                term bound:1:0
                term function:2:p 1
                term exists:2:1 2
                term forall:2:1 2
                term witness:0 3
                term function:2:p 5
                term variable:1:a
                term function:2:p 7
                """;
        return accepted(NAMES + assertions + "(check-sat)", proof + lines.replace(";", "\n"))
                .equals(List.of(true));
    }

    @Test
    void aWitnessStepIsAccepted() {
        assertThat(
                        refutes(
                                "(assert (= a a)) (assert (exists ((x U)) (p x))) (assert (forall ((x U)) (not (p x))))",
                                "term not 2;term forall:2:1 9;given 3;given 10;witness -3 6;instance -10 -6 0 5;resolve 0 1 2 3 4"))
                .isTrue();
    }

    /** Each script has a model, and each proof has just one wrong line. */
    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            # a constant of the problem as the witness
            (exists ((x U)) (p x)) -> (not (p a)) -> given 3;given -8;witness -3 8;resolve 0 1 2 3
            # the witness of another quantifier
            (exists ((x U)) (p x)) -> (not (forall ((x U)) (p x))) -> given 3;given -4;witness -3 6;witness 4 -6;resolve 0 1 2 3 4
            # the witness found again by its name
            (exists ((x U)) (p x)) -> (not (p a)) -> term variable:1:%7Cwitness;given 3;given -8;witness -3 8;resolve 0 1 2 3
            # an existential formula instantiated like a universal one
            (exists ((x U)) (p x)) -> (not (p a)) -> given 3;given -8;instance -3 8 0 7;resolve 0 1 2 3
            (not (forall ((x U)) (p x))) -> (p a) -> given -4;given 8;instance 4 -8 0 7;resolve 0 1 2 3
            # the wrong sign
            (exists ((x U)) (p x)) -> (p a) -> given 3;witness -3 6;witness -3 -6;resolve 0 1 2 3
            (not (exists ((x U)) (p x))) -> (p a) -> given -3;witness 3 6;instance 3 -6 0 5;resolve 0 1 2 3
            # one witness for two variables
            (exists ((x U) (y U)) (not (= x y))) -> (p a) -> term bound:1:1;term equal 9 1;term not 10;term exists:2:1:1 11;term witness:0 12;term equal 13 13;given 12;witness -12 -14;closure 14;resolve 0 1 2 3
            # one witness for all values of an outer variable
            (forall ((x U)) (exists ((y U)) (not (= x y)))) -> (p a) -> term bound:1:1;term equal 9 1;term not 10;term exists:2:1 11;term forall:2:1 12;term witness:0 12;term equal 14 1;term not 15;term exists:2:1 16;term equal 14 14;given 13;instance -13 17 0 14;witness -17 -18;closure 18;resolve 0 1 2 3 4
            # the witness of a formula that the first witness is in
            (forall ((x U)) (exists ((y U)) (not (= x y)))) -> (p a) -> term bound:1:1;term equal 9 1;term not 10;term exists:2:1 11;term forall:2:1 12;term equal 5 1;term not 14;term exists:2:1 15;term equal 5 5;given 13;instance -13 16 0 5;witness -16 -17;closure 17;resolve 0 1 2 3 4
            """)
    void anUnsoundWitnessIsRejected(String first, String second, String lines) {
        assertThat(refutes("(assert (= a a)) (assert " + first + ") (assert " + second + ")", lines))
                .isFalse();
    }

    /** A formula as it is written, and with its quantifiers spelt out over the two values of their sort. */
    private record Sample(String text, Function<List<String>, String> expansion) {}

    private static Sample sample(Random random, int depth, int variables) {
        int kind = depth == 0 ? 0 : random.nextInt(8);
        if (kind == 0) {
            int left = random.nextInt(variables + 1);
            int right = random.nextInt(variables + 1);
            String form = random.nextInt(3) == 0 ? "(= %s %s)" : "(r %s %s)";
            return new Sample(
                    form.formatted("x" + left, "x" + right),
                    values -> form.formatted(values.get(left), values.get(right)));
        } else if (kind <= 3) {
            Sample body = sample(random, depth - 1, variables + 1);
            boolean isAll = random.nextBoolean();
            return new Sample(
                    "(%s ((x%d Two)) %s)".formatted(isAll ? "forall" : "exists", variables + 1, body.text),
                    values -> "(%s %s %s)"
                            .formatted(
                                    isAll ? "and" : "or",
                                    body.expansion.apply(with(values, "on")),
                                    body.expansion.apply(with(values, "off"))));
        }
        String form = List.of("(and %s (not %s))", "(=> %s %s)", "(= %s %s)", "(ite %s %s (r x0 on))")
                .get(kind - 4);
        Sample first = sample(random, depth - 1, variables);
        Sample second = sample(random, depth - 1, variables);
        return new Sample(
                form.formatted(first.text, second.text),
                values -> form.formatted(first.expansion.apply(values), second.expansion.apply(values)));
    }

    private static List<String> with(List<String> values, String last) {
        List<String> more = new ArrayList<>(values);
        more.add(last);
        return more;
    }

    @Property(seed = "11", tries = 300)
    void aVerdictIsThatOfTheExpansion(@ForAll long seed) {
        Sample sample = sample(new Random(seed), 4, 0);
        String script =
                "(declare-datatype Two ((on) (off))) (declare-const x0 Two) (declare-fun r (Two Two) Bool) (assert %s) (check-sat)";
        assertThat(responses(script.formatted(sample.text)))
                .as(sample.text)
                .isIn("unknown", responses(script.formatted(sample.expansion.apply(List.of("x0")))));
    }
}
