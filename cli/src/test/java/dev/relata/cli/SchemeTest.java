package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemeTest {
    private static String output(String program) {
        Invocation run = Invocation.run("scm", program);
        assertThat(run.status()).as(run.err()).isZero();
        return run.out().strip();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '§', textBlock = """
            (run* (q) (conde [(== q 1)] [fail] [succeed]))                          → (1 _.0)
            (run 1 (a b) (let ((c (cons a 2))) (== b (list c "x\\n" #\\space #f))))   → ((_.0 ((_.0 . 2) "x\\n" #\\space #f)))
            (run* q #;(== q 0) #| a #| nested |# one |# (== q '(|a b| . 1.5))) ; end → ((a\\x20;b . 1.5))
            (run* (q) (fresh (list) (== list 1) (== q `(,list `(,(,list))))))        → ((1 (quasiquote ((unquote (1))))))
            (define n 2) (define (s x) `(s ,x)) (run n (q) (== q (s n)))             → ((s 2))
            (define o (lambda (x) (p x))) (defrel (p x) (== x 1)) (run* (q) (o q))   → (1)
            (define g (conde (succeed) (succeed))) (run* (q) g)                      → (_.0 _.0)
            (define (both a b) (fresh () a b)) (run* (q) (both (symbolo q) (=/= q 'a))) → ((_.0 (=/= ((_.0 a))) (sym _.0)))
            (run* (q) (conda (fail) ((conde ((== q 1)) ((== q 2)))) ((== q 3))))     → (1 2)
            (run* (q) (condu ((conde ((== q 1)) ((== q 2))))) (onceo succeed))       → (1)
            (run* (q r) (matche q (() (== r 0)) ((,a _ . ,d) (== r `(,a ,d)))))      → ((() 0) ((_.0 _.1 . _.2) (_.0 _.2)))
            (run* (q r) (matche (q r) ((a ,q)) ((,x (,x)))))                         → ((a a) (_.0 (_.0)))
            """)
    void runsEachSupportedForm(String program, String expected) {
        assertThat(output(program)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '§', textBlock = """
            (+inf.0 -INF.0 +nan.0 -nan.0 1e400 -0.0)         → (+inf.0 -inf.0 +nan.0 +nan.0 +inf.0 -0.0)
            (1e7 1e9 1e10 123456789012.5 .001 .0001 1e23 1.) → (10000000.0 1000000000.0 1e10 1.234567890125e11 0.001 1e-4 1e23 1.0)
            (5e-324 1.5|53 1f2 1#.#)                         → (5e-324|1 1.5 100.0 10.0)
            (#xff #x-Ff #b101 #o17 #e1e3 #i3 #i1/2 4/2 #x#e10) → (255 -255 5 15 1000 3.0 0.5 2 16)
            (a\\x41;b a\\ b |1| 1+ -> ... - || |+inf.0| λ)   → (aAb a\\x20;b \\x31; \\x31;+ -> ... - || \\x2B;inf.0 λ)
            (#\\x41 #\\x #\\linefeed #\\101 #\\x1f #\\nel #TRUE) → (#\\A #\\x #\\newline #\\A #\\x1F #\\x85 #t)
            ("\\x41;\\x7f;\\x000003bb;\\101" #!r6rs a)       → ("A\\x7F;λA" a)
            """)
    void readsAndWritesAtomsAsSchemeDoes(String written, String printed) {
        assertThat(output("(run* (q) (== q '" + written + "))")).isEqualTo("(" + printed + ")");
        assertThat(output("(run* (q) (== '" + printed + " '" + written + "))")).isEqualTo("(_.0)");
    }

    @Test
    void infinityIsANumber() {
        assertThat(output("(run* (q) (numbero +inf.0)) (run* (q) (symbolo '-inf.0))"))
                .isEqualTo("(_.0)\n()");
    }

    @Test
    void aRedefinitionReachesEarlierCallers() {
        assertThat(
                        output(
                                "(defrel (p x) (== x 1)) (defrel (o x) (p x)) (run* (q) (o q)) (defrel (p x) (== x 2)) (run* (q) (o q))"))
                .isEqualTo("(1)\n(2)");
    }

    @Test
    void aRecursiveRelationCanTakeARelation() {
        assertThat(output("""
                (defrel (everyo p l) (matche l (()) ((,a . ,d) (p a) (everyo p d))))
                (defrel (oneo x) (== x 1))
                (run 3 (q) (everyo oneo q))
                """)).isEqualTo("(() (1) (1 1))");
    }

    @Test
    void dataMayBeAMillionDeep() {
        String deep = "(".repeat(1_000_000) + ")".repeat(1_000_000);
        assertThat(output("(run* (q) (== q '" + deep + "))").equals("(" + deep + ")"))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '§', textBlock = """
            (run* (q) (== q x))                      → 1:17 → x is not defined
            (run* (q) (symbol q))                    → 1:11 → did you mean symbolo?
            (defrel (p x) succeed) (run* (q) (p))    → 1:34 → p takes 1 argument, not 0
            (run* (q) q)                             → 1:11 → expected a goal
            (run* (q) (== q '#(1)))                  → 1:11 → vectors
            (run* (q) (== q '1+2i))                  → 1:18 → complex numbers
            (run* (q) (== q '#e1e999999999))         → 1:18 → #e is supported only
            (run* (q) (== q "\\xD800;"))              → 1:18 → hexadecimal code
            (run* (q] succeed)                       → 1:9  → expected )
            """)
    void otherSchemeIsRefusedByNameAndPlace(String program, String place, String cause) {
        Invocation run = Invocation.run("scm", program);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).startsWith("standard input:" + place + ": error").contains(cause);
    }
}
