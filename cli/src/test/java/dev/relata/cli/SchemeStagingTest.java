package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.text.Source;
import dev.relata.cli.scheme.SchemeProgram;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** However a relation is written, it gives faster-miniKanren's answers, and is compiled unless it needs Scheme. */
class SchemeStagingTest {
    /** Each {@code @} is before a goal, where an effect can be put. */
    private static final String RELATIONS = """
            (define (anyo g) (conde (@g) (@(anyo g))))
            (define (nato n x) (conde (@(== x n)) (@(nato (+ n 1) x))))
            (define (ino x l) (if (null? l) fail (conde (@(== x (car l))) (@(ino x (cdr l))))))
            (defrel (via x l) @(ino x l))
            (define (each gs) (if (null? gs) succeed (fresh () @(car gs) (each (cdr gs)))))
            (define (everyo p l)
              (let loop ((l l)) (conde (@(== l '())) ((fresh (a d) @(== l (cons a d)) (p a) (loop d))))))
            (define (pairish x r) (fresh () @(== r (pair? x))))
            """;

    private static String output(String program, String... options) {
        Invocation run = Invocation.run("scm", program, options);
        assertThat(run.status()).as(run.err()).isZero();
        return run.out().strip();
    }

    private static boolean hasHostCode(Goal goal, Set<Definition> seen) {
        Form form = Form.of(goal);
        return form instanceof Form.Dynamic
                || (form instanceof Form.Call call
                        && seen.add(call.relation())
                        && hasHostCode(call.relation().body(), seen))
                || form.parts().stream().anyMatch(part -> hasHostCode(part, seen));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '§', textBlock = """
            (run 3 (q) (anyo (conde ((== q 1)) ((== q 2)))))                               → (1 2 1)
            (run* (q r) (via q (list 1 r 3 4 5 6 7)) (== r 2))                             → ((1 2) (2 2) (3 2) (4 2) (5 2) (6 2) (7 2))
            (run* (q r) (each (map (lambda (x) (ino x '(0 1))) (list q r))))               → ((0 0) (1 0) (0 1) (1 1))
            (run 2 (k l) (everyo (lambda (x) (== x (list k))) l))                          → ((_.0 ()) (_.0 ((_.0))))
            (run* (a b) (fresh (x) (== x '(1)) (pairish x a) (pairish '(1) b)))            → ((#f #t))
            (define (e x) (define (o x) (== x 1)) (o x)) (run* (q) (e q))                  → (1)
            (define (nevero) (nevero)) (run 1 (q) (conde ((nevero)) ((== q 1))))           → (1)
            (define g (onceo (p))) (define (p) succeed) (run* (q) g)                       → (_.0)
            (define (p x) (lambda (s) (lambda () ((conde ((== x 1)) ((p x))) s)))) (run 2 (q) (p q)) → (1 1)
            (run* (q) (conde ((lambda (s) '())) ((lambda (s) (list s)))))                  → (_.0)
            (define n 1) (defrel (p x) (== x n)) (set! n 2) (run* (q) (p q))               → (2)
            """)
    void isCompiledWhole(String query, String expected) {
        String program = RELATIONS.replace("@", "") + query;
        assertThat(output(program)).isEqualTo(expected);
        Goal goal = SchemeProgram.read(Source.of("program", program)).get(0).goal();
        assertThat(hasHostCode(goal, new HashSet<>())).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '§', textBlock = """
            (run 1 (q) (nato 0 q) (== q 5100))                                             → (5100)
            (run* (q) (fresh (x y) (== x 1) (== y 2) (project (x) (== q (list (+ x 1) (var? y) y))))) → ((2 #t 2))
            (run* (q) (fresh (f x) (== f (lambda (y) (== y x))) (== x 5) (project (f) (f q)))) → (5)
            (run* (q) (fresh (x) (== x 1) (== q (run* (y) (== y x)))))                     → ((_.0))
            (run 2 (q) (nato 0 q) (project (q) (begin (display q) succeed)))               → 01(0 1)
            (define n 0) (define (up) (set! n (+ n 1)) n) (defrel (p x) succeed (== x n)) (run* (a b c) (p a) (fresh () (== b (up))) (p c)) → ((0 1 1))
            (run* (q) (let ((v (vector q))) (fresh () (ino (vector-ref v 0) '(1 2)))))     → (1 2)
            (run 1 (q) (conde ((== q 1)) ((fresh () (car '())))))                          → (1)
            """)
    void runsSchemeDuringTheSearchWhereItMust(String query, String expected) {
        assertThat(output(RELATIONS.replace("@", "") + query)).isEqualTo(expected);
    }

    /** With an effect before every goal, nothing can be staged, and Scheme builds each goal when it is reached. */
    @Property(seed = "20", tries = 40)
    void stagingChangesNoAnswerAndNoOrder(@ForAll long seed) {
        String program = RELATIONS + "(run 6 (x y) " + goal(new Random(seed), 3) + ")";
        String unstaged =
                program.replaceAll("@(\\w+|\\((?:[^()]|\\((?:[^()]|\\([^()]*\\))*\\))*\\))", "(begin (gensym) $1)");
        String staged = Invocation.run("scm", program.replace("@", ""), "--steps", "1500")
                .out();
        String naive = Invocation.run("scm", unstaged, "--steps", "1500").out();

        // Either may run out of steps first.
        int shorter = Math.min(staged.length(), naive.length()) - ")\n".length();
        assertThat(naive).startsWith(staged.substring(0, shorter)).startsWith("(");
    }

    private static String goal(Random random, int depth) {
        List<String> terms = List.of("x", "y", "x", "y", "1", "(list x)");
        String a = terms.get(random.nextInt(terms.size()));
        String b = terms.get(random.nextInt(terms.size()));
        return switch (depth == 0 ? random.nextInt(4) : 3 + random.nextInt(7)) {
            case 0 -> "(=/= " + a + " 1)";
            case 1 -> "(nato 0 " + a + ")";
            case 2, 3 -> "(via " + a + " (list 0 " + b + " 1))";
            case 4 -> "(anyo " + goal(random, depth - 1) + ")";
            case 5 -> "(fresh (l) (everyo (lambda (y) " + goal(random, depth - 1) + ") l) (== l " + a + "))";
            case 6 -> "(each (list " + goal(random, depth - 1) + goal(random, depth - 1) + "))";
            case 7 -> "(conda (" + goal(random, depth - 1) + goal(random, depth - 1) + ") (succeed))";
            default -> "(conde (" + goal(random, depth - 1) + ") (" + goal(random, depth - 1) + "))";
        };
    }
}
