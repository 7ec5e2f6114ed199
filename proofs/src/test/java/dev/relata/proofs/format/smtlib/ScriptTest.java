package dev.relata.proofs.format.smtlib;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.Source;
import dev.relata.core.search.Budget;
import dev.relata.proofs.format.SmtScript;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
    private static final String NAT = "(declare-datatype N ((z) (s (p N))))";

    static List<String> run(String script, @Nullable StringBuilder proofs) {
        List<String> responses = new ArrayList<>();
        SmtScript.Client client = new SmtScript.Client() {
            @Override
            public void respond(String response) {
                responses.add(response);
            }

            @Override
            public void explain(Diagnostic reason) {}

            @Override
            public Budget budget() {
                return Budget.unlimited().steps(2_000_000);
            }
        };
        new SmtScript(client, proofs).execute(Source.of("s", script));
        return responses;
    }

    /** The responses, once every unsat among them has been replayed from its text. */
    static String responses(String script) {
        StringBuilder proofs = new StringBuilder();
        List<String> responses = run(script, proofs);
        if (responses.contains("unsat")) {
            assertThat(accepted(script, proofs.toString()))
                    .hasSize(Collections.frequency(responses, "unsat"))
                    .containsOnly(true);
        }
        return String.join(" ", responses);
    }

    static List<Boolean> accepted(String script, String proof) {
        return SmtScript.check(Source.of("s", script), Source.of("p", proof), Budget::unlimited).stream()
                .map(verdict -> verdict.flaw().isEmpty())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"abc", "acb", "bac", "bca", "cab", "cba"})
    void aDisequalityOverTheRealsHoldsInEveryOrderOfDeclaration(String order) {
        String declarations = order.replaceAll("(.)", "(declare-const $1 Real)");

        assertThat(responses(declarations + """
                (assert (or (= b c) (not (= a b)))) (check-sat)
                (assert (distinct b c)) (check-sat) (get-value ((= a b)))
                (assert (<= a b a)) (check-sat)
                """)).isEqualTo("sat sat (((= a b) false)) unsat");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", quoteCharacter = '`', textBlock = """
            (declare-const n N) (declare-const q Bool) (assert (= n (s (ite q n (s n))))) (check-sat) -> unsat
            (declare-const n N) (assert (distinct n z (s z))) (assert (distinct (p (p n)) (s z))) (check-sat) -> sat
            (assert (= (p z) (s z))) (check-sat) (get-value ((p z))) -> sat (((p z) (s z)))
            (declare-datatype C ((a) (b))) (declare-fun f (N) C) (assert (distinct (f z) (f (s z)) (f (p z)))) (check-sat) -> unsat
            (declare-datatypes (T) ((L nil (cons (hd T) (tl L))))) (declare-const l (L Int)) (assert (is-nil l)) (check-sat) (get-value (l)) -> sat ((l (as nil (L Int))))
            (declare-datatypes ((P 2)) ((par (A B) ((two (l A) (r B)))))) (define-sort Q (X) (P X X)) (declare-const q (Q Real)) (assert (= q (two 0.5 (- 1.0)))) (check-sat) (get-value (q)) -> sat ((q (two (/ 1.0 2.0) (- 1.0))))
            (declare-const i Int) (declare-const j Int) (assert (= (* 2 i) (+ 1 (* 4 j)))) (check-sat) -> unsat
            (declare-const i Int) (declare-const j Int) (declare-const k Int) (assert (= k (* 2 i) (+ 1 (* 2 j)))) (check-sat) -> unsat
            (assert (= (div (- 7) 2) (- 4))) (assert (= (mod (- 7) (- 2)) 1)) (assert (= (div 1 0) 5)) (check-sat) -> sat
            (declare-const r Real) (assert (< 1 r 2)) (check-sat-assuming ((is_int r))) (get-unsat-assumptions) -> unsat ((is_int r))
            (declare-fun f (Int) Int) (declare-const i Int) (assert (< 0 i 3)) (assert (distinct (f i) (f 1) (f 2))) (check-sat) -> unsat
            (declare-const x Int) (assert (let ((x 1) (y x)) (and (= x 1) (= y 2)))) (check-sat) (get-value (x)) -> sat ((x 2))
            (declare-fun f (Int) Bool) (assert (f 3)) (check-sat) (get-value ((f 3) (f 4))) -> sat (((f 3) true) ((f 4) false))
            (define-funs-rec ((e ((n N)) Bool) (o ((n N)) Bool)) ((match n ((z true) ((s m) (o m)))) (match n ((z false) ((s m) (e m)))))) (declare-const n N) (assert (and (e n) (distinct n z))) (check-sat) -> sat
            (define-fun-rec sum ((n Int)) Int (ite (<= n 0) 0 (+ n (sum (- n 1))))) (declare-const n Int) (assert (= (sum n) 55)) (check-sat) (get-value (n)) -> sat ((n 10))
            (define-fun-rec f ((n Int)) Int (+ 1 (f n))) (check-sat) (get-info :reason-unknown) -> unknown (:reason-unknown incomplete)
            (declare-const x Real) (assert (= (* x x) 2)) (check-sat) -> unknown
            (declare-fun f (Int) Int) (assert (forall ((x Int)) (> (f x) x))) (check-sat) (assert (= (f 1) 0)) (check-sat) -> unknown unsat
            (declare-const a (Array Int Int)) (assert (= (select a 0) 1)) (check-sat) (assert false) (check-sat) -> unsupported unsupported unknown unsat
            (push 2) (declare-const x Int) (assert false) (pop 1) (declare-const x Bool) (assert x) (check-sat) (pop 1) (pop 1) -> sat (error "s:1:145: there are only 0 levels to pop")
            (set-info :status unsat) (check-sat) (get-unsat-core) (exit) (check-sat) -> sat (error "s:1:74: there is no core, since the last check did not give unsat, or the assertions have changed")
            (assert (= z 1)) (check-sat) -> (error "s:1:46: expected a term of the sort N, but found one of Int") unknown
            (set-option :print-success true) (set-option :frob 1) (echo "a""b") (assert true) -> success unsupported "a""b" success
            (declare-const x Int) (assert (and (= (mod x 1009) 5) (= (mod x 1013) 700) (= (mod x 997) 3))) (check-sat) -> sat
            (declare-datatypes (T) ((L nil (cons (hd T) (tl L))))) (declare-const l (L Int)) (assert (and (distinct nil l) (= l (cons 1 nil)))) (check-sat) -> sat
            (define-fun h ((x Real)) Int 0) (define-fun g (par (a) (((x a)) Int)) (h 1)) (define-fun h ((x Int)) Int 1) (assert (= (g true) 0)) (check-sat) -> sat
            (define-fun id (par (a) (((x a)) a)) x) (check-sat-assuming ((= (id 1) o))) (assert (distinct (id 1) 1)) (check-sat) -> (error "s:1:108: o is not declared") unsat
            (check-sat) (get-value ((! 5 :named -1))) (assert (= -1 5)) (check-sat) -> sat (((! 5 :named -1) 5)) unsat
            (define-fun h ((x Real)) Int 0) (define-fun h ((x Int)) Int (str.len "a")) (assert (= (h 1) 1)) (check-sat) -> unsupported unsupported unknown
            (push) (define-fun-rec q () Bool (not q)) (assert q) (check-sat) (pop) (check-sat) -> unsat sat
            (push) (define-fun-rec f ((i Int)) Int (+ 1 (f i))) (check-sat-assuming ((= (f 0) 0))) (pop) (check-sat) -> unsat sat
            (declare-const i Int) (push) (define-funs-rec ((q () Bool)) ((and (> i 0) (not q)))) (assert (or q (> i 0))) (check-sat) (pop) (assert (> i 0)) (check-sat) -> unsat sat
            (define-fun-rec q () Bool (not q)) (assert q) (check-sat) (reset-assertions) (check-sat) -> unsat sat
            (declare-fun + (Int Int) Int) -> (error "s:1:50: + is built in, and cannot be declared")
            (set-logic QF_LIA) (define-fun abs ((i Int)) Int i) -> (error "s:1:68: abs is built in, and cannot be declared")
            (set-logic QF_LRA) (define-fun abs ((r Real)) Real r) (define-fun + ((a N) (b N)) N a) (assert (= (+ z z) z)) (check-sat) -> sat
            (set-logic QF_LRA) (set-logic QF_LIA) (reset) (set-logic QF_BV) (set-logic QF_LIA) (check-sat) -> (error "s:1:56: the logic is already QF_LRA; only (reset) allows another") unsupported sat
            (push) (set-option :global-declarations true) -> (error "s:1:56: this option cannot change after a push")
            (set-option :global-declarations true) (push) (define-fun-rec q () Bool (not q)) (pop) (reset-assertions) (assert q) (check-sat) -> unsat
            (push) (declare-sort S 0) (define-sort T () S) (declare-datatype D ((d (e S)))) (assert (! false :named n)) (check-sat) (pop) (define-sort S () Int) (declare-datatype T ((d (e S)) (n))) (assert (= (e (d 1)) 1)) (check-sat) -> unsat sat
            (set-option :print-success true) (reset) (assert true) (get-option :print-success) -> success success false
            (get-option :regular-output-channel) (set-option :diagnostic-output-channel "stdout") (get-option :diagnostic-output-channel) (set-option :produce-proofs false) -> "stdout" "stdout"
            (declare-datatype M ((z))) (declare-const m M) (check-sat) (get-value (m)) -> sat ((m (as z M)))
            (declare-sort U 0) (declare-const @0 U) (check-sat) (get-value (@0)) -> sat ((@0 (as @!0 U)))
            (declare-sort S :keep 0) (declare-datatypes ((L :source |a| 0)) (((e :source |[]|) (c :keep (h :source x S))))) (define-funs-rec ((f :keep ((l L)) Bool)) ((is-e l))) (declare-const l :keep L) (assert (not (f l))) (check-sat) -> sat
            (declare-const true Bool) -> (error "s:1:52: true is built in, and cannot be declared")
            (declare-datatype E ((e (f E)))) -> (error "s:1:55: E has no finite value")
            (assert (match z ((z true)))) -> (error "s:1:45: this match has no case for s")
            """)
    void answers(String script, String expected) {
        assertThat(responses(NAT + script)).isEqualTo(expected);
    }

    @Test
    void letsNestFiftyThousandDeep() {
        int depth = 50_000;
        String term = "(let ((x (f x))) ".repeat(depth) + "(= x y)" + ")".repeat(depth);

        assertThat(responses("(declare-sort U 0) (declare-fun f (U) U) (declare-const x U) (declare-const y U) (assert "
                        + term + ") (check-sat) (assert (distinct x y)) (assert (= x (f x))) (check-sat)"))
                .isEqualTo("sat unsat");
    }

    @Test
    void aPrintedModelSatisfiesTheScript() {
        String claim = "(assert (and (distinct (f x) (f y) z) (< x y (+ x 0.1)))) (check-sat)";
        String model = run(
                        NAT + "(declare-fun f (Real) N) (declare-const x Real) (declare-const y Real)" + claim
                                + "(get-model)",
                        null)
                .get(1);

        assertThat(responses(NAT + model.substring(1, model.length() - 1) + claim))
                .isEqualTo("sat");
    }

    /** Whatever is done to a refutation, it must not refute a script that has a model. */
    @Property(seed = "5", tries = 1500)
    void noChangeToARefutationRefutesASatisfiableScript(@ForAll long seed) {
        String script = NAT + """
                (declare-const n N) (declare-const x Real) (declare-const i Int) (declare-fun f (Int) N)
                (define-fun-rec len ((m N)) Int (match m ((z 0) ((s k) (+ 1 (len k))))))
                (assert (or (= n (s n)) (< x 0 (- x %s)) (and (= i (len (s z))) (distinct (f i) (f 1))))) (check-sat)
                """;
        StringBuilder proof = new StringBuilder();
        run(script.formatted("1"), proof);
        Random random = new Random(seed);
        String[] words = proof.toString().replace("\n", " \n ").split(" ", -1);
        for (int changes = random.nextInt(4); changes > 0; changes--) {
            words[7 + random.nextInt(words.length - 7)] = words[7 + random.nextInt(words.length - 7)];
        }

        assertThat(accepted(script.formatted("(- 1)"), String.join(" ", words))).doesNotContain(true);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "junction -3",
                "junction 3",
                "closure -3",
                "farkas -3 0 1",
                "farkas -3 3 0 1 0",
                "meaning -3 0 3",
                "cases -3 0 1",
                "given -3",
                "instance -3 -3 0"
            })
    void aFalseLemmaIsRejected(String step) {
        String proof =
                "relata refutation 1\ncheck 1\nsort Int\nterm variable:1:i\nterm numeral:1:0\nterm less 1 2\ngiven 3\n"
                        + step + "\nresolve 0 1 2";

        assertThat(accepted("(declare-const i Int) (assert (< i 0)) (check-sat)", proof))
                .containsExactly(false);
    }
}
