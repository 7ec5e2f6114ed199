package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each claim that needs induction has a satisfiable cousin, for which neither its verdict nor its certificate will do. */
class InductiveScriptTest {
    private static final String SORTS = """
            (declare-datatype N ((o) (up (down N))))
            (declare-sort U 0)
            (declare-datatype Row ((end) (more (top U) (below Row))))
            (declare-fun g (Int) Int)
            (declare-const c Int)
            """;
    private static final String COPY = """
            (declare-fun copy (N) N)
            (assert (forall ((n N)) (= (copy (up n)) (up (copy n)))))
            """;
    private static final String BASE = "(assert (= (copy o) o))";
    private static final String DENIAL = "(assert (not (forall ((n N)) (= (copy n) n))))";

    @TempDir
    private Path folder;

    private String file(String name, String commands) throws IOException {
        return Files.writeString(folder.resolve(name), SORTS + commands).toString();
    }

    private String proof() {
        return folder.resolve("proof").toString();
    }

    private Invocation run(String commands, int steps) throws IOException {
        return Invocation.of("run", file("p.smt2", commands), "--proof", proof(), "--steps", String.valueOf(steps));
    }

    private Invocation check(String commands) throws IOException {
        return Invocation.of("check", file("q.smt2", commands), proof());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "~", quoteCharacter = '`', textBlock = """
            (declare-fun f (N) N) (assert (= (f o) o)) (assert (forall ((n N)) (= (up (f n)) (f (up n))))) (assert (exists ((n N)) (distinct (f n) n))) ~ (assert (= (f o) o)) ~ (assert true)
            (declare-fun p (N) Bool) (assert (p o)) (assert (forall ((n N)) (=> (p n) (p (up n))))) (declare-const k N) (assert (not (p k))) ~ (p (up n)) ~ (p (up (up n)))
            (declare-fun p (N) Bool) (assert (forall ((n N)) (and (p o) (or (not (p n)) (p (up n)))))) (assert (not (forall ((n N)) (p n)))) ~ (p o) ~ (p (up o))
            (declare-fun join (Row Row) Row) (assert (forall ((r Row)) (= (join end r) r))) (assert (forall ((u U) (q Row) (r Row)) (= (join (more u q) r) (more u (join q r))))) (assert (not (forall ((r Row)) (= (join r end) r)))) ~ (more u (join q r)) ~ (join q r)
            (assert (forall ((x Int)) (=> (>= x 2) (= (g x) (g (+ x 1)))))) (assert (not (forall ((x Int)) (=> (> x 1) (= (g x) (g 40)))))) ~ (> x 1) ~ (> x 0)
            (assert (forall ((x Int)) (=> (<= x c) (< (g (- x 1)) (g x))))) (assert (not (forall ((x Int)) (=> (< x c) (< (g x) (g c)))))) ~ (<= x c) ~ (< x c)
            (assert (forall ((x Int)) (=> (and (<= 0 x) (< x c)) (= (g x) (g (+ x 1)))))) (assert (not (forall ((x Int)) (=> (<= 0 x c) (= (g x) (g 0)))))) ~ (<= 0 x c) ~ (<= 0 x (+ c 1))
            (assert (= (g 0) 0)) (assert (forall ((x Int)) (=> (> x 0) (= (g x) (+ (g (- x 1)) x x (- 1)))))) (assert (not (forall ((x Int)) (=> (>= x 0) (= (g x) (* x x)))))) ~ (>= x 0) ~ (>= x (- 1))
            (assert (>= c 0)) (assert (forall ((x Int)) (=> (< (- 1) x c) (= (g (+ x 1)) (+ (g x) 1))))) (assert (= (g 0) 0)) (assert (distinct (g c) c)) ~ (>= c 0) ~ (>= c (- 1))
            (assert (not (=> (forall ((x Int)) (= (g x) (g (+ x 1)))) (forall ((y Int)) (= (g y) (g 0)))))) ~ (+ x 1) ~ (+ x 2)
            (define-fun-rec f ((x Int)) Int (ite (= x 0) 0 (+ 2 (f (- x 1))))) (assert (not (forall ((x Int)) (= (f x) (* 2 x)))))  (assert (= (f (- 1)) (- 2))) ~ (assert (= (f (- 1)) (- 2))) ~ (assert true)
            """)
    void provesAClaimButNotItsCousin(String commands, String part, String changed) throws IOException {
        String script = commands + "(check-sat)";
        assertThat(run(script, 60_000)).isEqualTo(new Invocation(0, "unsat\n", ""));
        assertThat(Files.readString(Path.of(proof()))).contains("relata certificate 1");
        assertThat(check(script)).isEqualTo(new Invocation(0, "check 1: verified\n", ""));

        String cousin = script.replace(part, changed);
        assertThat(check(cousin).out()).isEqualTo("check 1: rejected\n");
        assertThat(run(cousin, 20_000).out()).isIn("unknown\n", "sat\n");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "~", quoteCharacter = '`', textBlock = """
            (define-fun-rec f ((n N)) N (f (up n))) (assert (not (forall ((n N)) (= (f n) o))))
            (define-fun-rec f ((x Int)) Int (ite (= x 0) 0 (f (- x 1)))) (assert (not (forall ((x Int)) (= (f x) 0))))
            (assert (not (forall ((n N)) (=> (= n o) (= (down n) o)))))
            (assert (not (forall ((x Int)) (= (div x 0) (div (+ x 1) 0)))))
            (assert (not (forall ((u U)) (exists ((v U)) (distinct u v)))))
            (assert (forall ((u U) (v U)) (= u v))) (assert (not (forall ((n N)) (= n o))))
            (declare-fun same (U U) Bool) (assert (forall ((u U) (v U)) (= (same u v) (= u v)))) (assert (forall ((u U) (v U)) (same u v))) (assert (not (forall ((u U)) false)))
            (define-fun-rec f ((u U) (v U)) Int (ite (= u v) 0 (+ 1 (f u v)))) (assert (not (forall ((u U)) (< (f u u) 0))))
            """)
    void assumesNothingThatTheScriptDoesNotSay(String commands) throws IOException {
        Invocation run = Invocation.of("run", file("p.smt2", commands + "(check-sat)"), "--steps", "20000", "--trace");
        assertThat(run.out()).isIn("unknown\n", "sat\n");
        assertThat(run.err()).doesNotContain("trusted").doesNotContainPattern("axiom .*: U");
    }

    @Test
    void eachCheckIsAboutWhatIsAssertedThen() throws IOException {
        String script = COPY + "(push) (assert (= o (copy o)))" + "(push) (assert false) (check-sat) (pop)" + DENIAL
                + "(check-sat) (pop)" + DENIAL
                + "(check-sat) (check-sat-assuming ((= (copy o) o))) (get-unsat-assumptions)";
        assertThat(run(script, 20_000).out()).isEqualTo("unsat\nunsat\nunknown\nunsat\n((= (copy o) o))\n");
        assertThat(check(script).out()).isEqualTo("check 1: verified\ncheck 2: verified\ncheck 4: verified\n");

        Files.writeString(Path.of(proof()), Files.readString(Path.of(proof())).replace("check 4", "check 3"));
        assertThat(check(script).out()).endsWith("check 3: rejected\n");
    }

    @Test
    void aDialogueHasTheCertificateOfTheSameFile() throws IOException {
        String script = COPY + BASE + "\n" + DENIAL + "\n(check-sat)\n";
        assertThat(Invocation.run("smt2", SORTS + script, "--proof", proof()).out())
                .isEqualTo("unsat\n");
        assertThat(check(script).status()).isZero();

        String whole = Files.readString(Path.of(proof()));
        Files.writeString(Path.of(proof()), whole.substring(0, whole.lastIndexOf("proves")));
        assertThat(check(script).err()).contains("cut short");
        Files.writeString(Path.of(proof()), whole.replace("certificate 1", "certificate 9"));
        assertThat(check(script).err()).contains("later version");
    }

    @Test
    void overtakesASolverThatWouldUnfoldForEver() throws IOException {
        String script = """
                (define-fun-rec f ((n N)) N (match n ((o o) ((up m) (up (f m))))))
                (declare-const k N)
                (push) (assert (distinct (f k) k)) (check-sat) (pop)
                (assert (= (f k) (up o))) (check-sat) (get-value (k))
                """;
        assertThat(Invocation.of("run", file("p.smt2", script), "--proof", proof())
                        .out())
                .isEqualTo("unsat\nsat\n((k (up o)))\n");
        assertThat(check(script).out()).isEqualTo("check 1: verified\n");
    }

    @Test
    void saysWhereAClaimFails() throws IOException {
        Invocation run = run(
                COPY + "(assert (= (copy o) (up o)))"
                        + "(assert (not (forall ((n N)) (= (copy n) (up o))))) (check-sat)",
                200_000);
        assertThat(run.out()).isEqualTo("unknown\n");
        assertThat(run.err()).contains("fails for n: up(o)");
    }
}
