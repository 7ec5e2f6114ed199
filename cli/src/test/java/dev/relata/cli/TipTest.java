package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.cli.console.Surroundings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TipTest {
    private static final String LISTS = """
            (declare-datatype seq (par (e) ((end) (more (top e) (below (seq e))))))
            (define-fun-rec each (par (a b) (((f (=> a b)) (s (seq a))) (seq b)))
              (match s ((end (_ end b)) ((more x r) (more (@ f x) (each f r))))))
            (define-funs-rec
              ((|even?| (par (a) (((s (seq a))) Bool))) (par (a) (odd ((s (seq a))) Bool)))
              ((match s ((end true) ((more x r) (odd r)))) (match s (((more x r) (|even?| r)) (_ false)))))
            (define-fun-rec <> (par (a) (((s (seq a))) Int)) (match s ((end 0) ((more x r) (+ 1 (<> r))))))
            """;

    private static final String LAZY = """
            (define-fun choose ((c Bool) (a Int) (b Int)) Int (ite c a b))
            (define-fun either ((a Bool) (b Bool)) Bool (or a b))
            (define-fun-rec total ((s (seq Int))) Int (match s ((end 0) ((more x r) (+ x (total r))))))
            (define-fun-rec join ((s (seq Int)) (t (seq Int))) (seq Int) (match s ((end t) ((more x r) (more x (join r t))))))
            """;

    private static String verdict(String commands, Path folder) throws IOException {
        String problem =
                Files.writeString(folder.resolve("p.smt2"), LISTS + commands).toString();
        String proof = folder.resolve("p.proof").toString();
        Invocation run = Invocation.of("run", problem, "--proof", proof, "--steps", "300000");
        if (run.status() <= 1) {
            assertThat(Invocation.of("check", problem, proof))
                    .as(run.err())
                    .isEqualTo(new Invocation(0, run.out(), ""));
        }
        return run.out().strip().replace('\n', ' ');
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", quoteCharacter = '`', textBlock = """
            (prove (par (a b c) (forall ((f (=> b c)) (g (=> a b)) (s (seq a))) (= (each f (each g s)) (each (lambda ((x a)) (@ f (@ g x))) s))))) -> proved
            (prove (par (a) (forall ((s (seq a))) (distinct (odd s) (|even?| s))))) -> proved
            (prove (forall ((s (seq Int))) (= (odd s) (= (mod (<> s) 2) 1)))) -> proved
            (prove (and (< (- 3 5) 0) (= (div (- 7) 2) (- 4)) (= (mod (- 7) (- 2)) 1) (= (abs (- 2)) 2))) -> proved
            (prove (forall ((x Int)) (exists ((y Int)) (<= y x)))) -> proved
            (declare-sort U 0) (declare-fun f (U) U) (prove (forall ((u U)) (= (f (f u)) (f (f u))))) -> proved
            (declare-fun f (Int) Int) (prove (= (f 2) (f 0))) (assert (forall ((x Int)) (= (f x) 5))) -> proved
            (prove (par (a) (forall ((s (seq a))) (not (odd s))))) -> refuted (define-fun s () (seq a) (more (as @0 a) (as end (seq a))))
            (prove (forall ((p (=> Int Bool))) (not (@ p 3)))) -> refuted (define-fun p () (=> Int Bool) (lambda ((x!0 Int)) true))
            (define-fun low (par (t) (((x t) (y t)) t)) (ite (<= x y) x y)) (prove (forall ((x Int)) (<= (low x 0) 0))) -> proved
            (define-fun-rec skip ((s (seq Int))) Bool (match (each (lambda ((x Int)) x) s) ((end true) ((more x r) (skip r))))) (prove (skip (_ end Int))) -> proved
            (prove (forall ((x Int)) (match (each (lambda ((y Int)) y) (more x (_ end Int))) ((end false) ((more y r) (forall ((z Int)) (= (+ y z) (+ z x)))))))) -> proved
            (prove (forall ((b Bool)) (ite b (forall ((x Int)) (= x x)) (forall ((x Int)) (> x 0))))) -> refuted (define-fun v!1 () Bool false) (define-fun v!2 () Int 0) (define-fun v!3 () Int 0)
            (declare-fun g (par (a) ((a) Bool))) (assert (par (a) (forall ((x a)) (g x)))) (prove (g 1)) (prove (par (a) (forall ((x a)) (g x)))) -> proved proved
            (prove (! (forall ((x Int)) (> x 0)) :named c)) (prove (and c (! true :note (forall ((w Int)) true)))) -> refuted (define-fun x () Int 0) refuted (define-fun v!1 () Int 0)
            (prove (forall ((x Int)) (>= x 0))) -> refuted (define-fun x () Int (- 1))
            (prove (= (top (_ end Int)) 0)) -> unknown
            (prove (distinct (top (_ end Int)) 0)) -> unknown
            (prove (forall ((x Int)) (= (mod x 0) x))) -> unknown
            (prove (forall ((x Int)) (exists ((y Int)) (< y x)))) -> unknown
            (declare-sort U 0) (prove false) (assert (forall ((u U) (v U)) (= u v))) -> unknown
            (declare-sort U 0) (prove false) (assert (par (a) (forall ((u U) (v U)) (= u v)))) -> unknown
            (declare-const c Int) (prove (= c 1)) (exit) (assert (= c 1)) -> unknown
            (prove (not (exists ((a Int) (b Int)) (and (= a 1) (exists ((a Int)) (= a b 2)))))) -> refuted (define-fun a () Int 1) (define-fun b () Int 2) (define-fun a!2 () Int 2)
            (prove :source here (and (distinct 1) (= (* (div 4 2) (div 6 2)) 6))) -> proved
            (prove (! (let ((z 0)) (forall ((y Int) (x Int)) (=> (= x z) (<= y 0)))) :named c)) -> refuted (define-fun y () Int 1) (define-fun x () Int 0)
            (prove (let ((q (forall ((y Bool)) y))) (or (forall ((x Bool)) (not x)) q))) -> refuted (define-fun v!1 () Bool true) (define-fun v!2 () Bool false)
            (prove (= (abs 1) 2)) (define-fun abs ((x Int)) Int 2) -> refuted
            (declare-datatype D ((mk (f (=> Int D))))) (prove (forall ((d D)) false)) -> ``
            (prove true) (prove (= 1.0 1.0)) -> unknown unknown
            (prove (distinct (lambda ((x Int)) x) (lambda ((x Int)) (+ x 0)))) -> unknown
            (prove (forall ((x Real)) (< x (+ x 1)))) -> unknown
            """)
    void answers(String commands, String expected, @TempDir Path folder) throws IOException {
        assertThat(verdict(commands, folder)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            (prove false) (assert (forall ((p (=> U Bool)) (x U) (y U)) (=> (@ p x) (@ p y)))) -> false
            (prove false) (assert (forall ((p (seq (=> (seq U) Bool)))) (odd p))) -> false
            (prove false) (assert (forall ((f (=> Int U))) (= (@ f 0) (@ f 1)))) -> false
            (prove false) (assert (par (a) (forall ((x U) (y U)) (= x y)))) -> false
            (prove (par (a) (forall ((x a)) false))) (assert (par (a) (forall ((y a) (z a)) (= y z)))) -> false
            (declare-fun p (U) Bool) (prove false) (assert (forall ((x U)) (p x))) -> true
            (prove false) (assert (forall ((f (=> Int Int))) (= (@ f 0) (@ f 1)))) -> true
            """)
    void anAssertionIsAnAxiomUnlessItMayMakeASortFinite(String commands, boolean isKept) {
        String translation = Invocation.run(
                        "smt2", LISTS + "(declare-sort U 0)" + commands, "--trace", "--steps", "100")
                .err();

        assertThat(translation).contains("theorem goal1");
        assertThat(translation.contains("axiom")).isEqualTo(isKept);
        assertThat(translation.contains("warning: proofs cannot use this assertion"))
                .isEqualTo(!isKept);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            (prove (forall ((x U)) (f x x))) -> true
            (prove (forall ((x U)) (f x x))) (assert (forall ((x U) (y U)) (= x y))) -> false
            (prove (forall ((x U)) (f x x))) (assert (par (a) (forall ((x a) (y a)) (= x y)))) -> false
            (define-fun-rec g ((n Int)) (=> Int Int) (lambda ((x Int)) (@ (g n) x))) (prove (= (@ (g 0) 0) 7)) -> false
            (define-fun w ((h (=> Int Int))) (=> Int Int) (lambda ((x Int)) (ite true 0 (@ h x)))) (define-fun-rec g ((n Int)) (=> Int Int) (w (g n))) (prove (= (@ (g 0) 0) 7)) -> false
            """)
    void terminationIsTrustedOnlyWhereTheFilesPromiseCarriesOver(String commands, boolean isTrusted) {
        String loop = "(declare-sort U 0) (define-fun-rec f ((x U) (y U)) Bool (ite (= x y) true (not (f x y))))";
        String translation = Invocation.run("smt2", loop + commands, "--trace", "--steps", "100")
                .err();

        assertThat(translation).contains("theorem goal1");
        assertThat(translation.lines().anyMatch(line -> line.startsWith("trusted op")))
                .isEqualTo(isTrusted);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            Int (choose (> n 0) 1 (f (+ n 1))) -> false
            Int (choose (> (f (- n 1)) 0) 1 2) -> true
            Int (+ 1 (choose true (f n) 2)) -> false
            Int (top (more 1 (more (f n) (_ end Int)))) -> false
            Int (<> (more (f n) (_ end Int))) -> false
            Int (@ (lambda ((x Int)) 1) (f n)) -> false
            Int (+ (f (- n 1)) (* 2 (f (- n 2)))) -> true
            Int (total (more (f (- n 1)) (_ end Int))) -> true
            Bool (either (> n 0) (f n)) -> false
            Bool (either (f (- n 1)) (> n 0)) -> true
            Bool (or (> n 0) (not (f (- n 1)))) -> true
            (seq Int) (more (top (f (- n 1))) (_ end Int)) -> false
            (seq Int) (more (ite (= (f n) (_ end Int)) 0 1) (_ end Int)) -> false
            (seq Int) (more (match (f n) ((end 0) ((more x r) 1))) (_ end Int)) -> false
            (seq Int) (match (f (- n 1)) ((end (_ end Int)) ((more x r) r))) -> false
            (seq Int) (match (f (- n 1)) ((end (_ end Int)) ((more x r) (more (+ x 1) r)))) -> true
            (seq Int) (join (f (- n 1)) (f (- n 2))) -> true
            (seq Int) (each (lambda ((x Int)) 0) (f (- n 1))) -> false
            """)
    void onlyACallThatLazyEvaluationMustFinishGivesAHypothesis(String resultAndBody, boolean isDirect) {
        int split = resultAndBody.indexOf(" (");
        String translation = Invocation.run(
                        "smt2",
                        LISTS + LAZY + "(declare-const base " + resultAndBody.substring(0, split) + ")"
                                + "(define-fun-rec f ((n Int)) " + resultAndBody.substring(0, split)
                                + " (ite (< n 0) base" + resultAndBody.substring(split) + "))"
                                + "(prove (= (f 0) base))",
                        "--trace",
                        "--steps",
                        "100")
                .err();

        assertThat(translation).contains("trusted op f(");
        assertThat(translation.contains("f_again")).isEqualTo(!isDirect);
    }

    @Test
    void aLazyDefinitionKeepsItsEquationsButProvesNothingFalse(@TempDir Path folder) throws IOException {
        String cap =
                LAZY + "(define-fun-rec cap ((n Int)) Int (ite (< n 100000) n (choose (= n 100000) n (cap 100000))))";

        assertThat(Invocation.run(
                                "smt2",
                                LISTS + cap + "(prove (forall ((n Int)) (< (cap n) 100000)))",
                                "--steps",
                                "2000")
                        .out())
                .isEqualTo("unknown\n");
        assertThat(verdict(cap + "(prove (forall ((n Int)) (=> (< n 5) (= (cap n) n))))", folder))
                .isEqualTo("proved");
    }

    @Test
    void structuralRecursionStaysDirectWhereverItStands() {
        String last =
                "(define-fun-rec last ((s (seq Int))) Int (match s ((end 0) ((more x r) (choose (odd r) x (last r))))))";

        assertThat(Invocation.run("smt2", LISTS + LAZY + last + "(prove (= (last (_ end Int)) 0))", "--trace")
                        .err())
                .contains("op last(")
                .doesNotContain("again");
    }

    @ParameterizedTest
    @CsvSource({"(let ((a (ite b a a))), 40", "(ite b true, 3000"})
    void aQuantifierInAHugeFormulaIsRefused(String opening, int depth) {
        Invocation run = Invocation.run(
                "smt2",
                "(prove (forall ((b Bool)) (let ((a (forall ((x Int)) (= x x)))) " + (opening + " ").repeat(depth) + "a"
                        + ")".repeat(depth + 3));

        assertThat(run.out()).isEqualTo("unknown\n");
        assertThat(run.err()).contains("so large or deep a formula");
    }

    @Test
    void aSortInItsOwnDomainIsNotTranslated() {
        Invocation run = Invocation.run("smt2", """
                (declare-datatype P (par (a) ((test (un (=> a Bool))))))
                (declare-datatype D ((none) (mk (p (P D)))))
                (prove (let ((w (lambda ((x D)) (not (@ (un (p x)) x))))) (@ w (mk (test w)))))
                """);

        assertThat(run.out()).isEqualTo("unknown\n");
        assertThat(run.err()).contains("(=> D Bool), whose arguments can hold its own values");
    }

    @Test
    void anOperationThatOnlyEndsOnSomeIntegersGivesNoInduction() {
        String down = "(define-fun-rec down ((n Int)) Bool (ite (= n 0) true (down (- n 1))))";

        assertThat(Invocation.run(
                                "smt2",
                                down + "(prove (forall ((n Int)) (=> (down n) (>= n (- 99999999999999999999)))))",
                                "--steps",
                                "100000")
                        .out())
                .isEqualTo("unknown\n");
    }

    /** Its recursion is shown to terminate, but not by the plain descent that decides how a file is translated. */
    @Test
    void aStoredCertificateOfACallThroughASecondOperationStillChecks() {
        assertThat(Invocation.of("check", "src/test/cases/stored-lazy.smt2", "src/test/cases/stored-lazy.proof")
                        .out())
                .isEqualTo("proved\n");
    }

    @Test
    void aStoredCertificateStillChecks() {
        assertThat(Invocation.of("check", "src/test/cases/stored-tip.smt2", "src/test/cases/stored-tip.proof")
                        .out())
                .isEqualTo("proved\nrefuted\n(define-fun s () (seq Int) (as end (seq Int)))\n");
        assertThat(Invocation.of("check", "src/test/cases/stored-script.smt2", "src/test/cases/stored-script.proof")
                        .out())
                .isEqualTo("check 2: verified\n");
    }

    @Test
    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
    void aDialogueIsAnsweredCommandByCommand() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Iterator<String> lines = List.of("(declare-const |a\n", "(| Int) (check-sat) ; (\n", "(assert oops)\n")
                .iterator();
        List<String> seen = new ArrayList<>();
        InputStream in = new SequenceInputStream(new Enumeration<InputStream>() {
            @Override
            public boolean hasMoreElements() {
                return lines.hasNext();
            }

            @Override
            public InputStream nextElement() {
                seen.add(out.toString(StandardCharsets.UTF_8));
                return new ByteArrayInputStream(lines.next().getBytes(StandardCharsets.UTF_8));
            }
        });

        int status = Main.run(
                new String[] {"run", "-", "--format", "smt2"},
                in,
                out,
                OutputStream.nullOutputStream(),
                Surroundings.PLAIN);

        assertThat(seen).containsExactly("", "", "sat\n");
        assertThat(out.toString(StandardCharsets.UTF_8))
                .endsWith("(error \"standard input:3:9: oops is not declared\")\n");
        assertThat(status).isEqualTo(2);
    }
}
