package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Scheme round the relations. The expected values are those of Chez Scheme, and of Racket. */
class SchemeLanguageTest {
    private static String output(String program, String... options) {
        Invocation run = Invocation.run("scm", program, options);
        assertThat(run.status()).as(run.err()).isZero();
        return run.out().strip();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '§', textBlock = """
            (let* ((a 1) (a (+ a 1))) (let ((a 5) (b a)) (list a b (and) (or #f a) (and 1 #f) (when a 7) (unless #f 8))))  → (5 2 #t 5 #f 7 8)
            (letrec ((e? (lambda (n) (or (zero? n) (o? (sub1 n))))) (o? (lambda (n) (not (e? n))))) (e? 10))             → #t
            (let ((n 0)) (define (next) (set! n (add1 n)) n) (next) (cond ((next) => list) (else 0)))                     → (2)
            (list (case 3 ((1) 'a) ((2 3) 'b)) (do ((i 0 (+ i 1)) (s '() (cons i s))) ((= i 2) s)) (cond (4)))            → (b (1 0) 4)
            (let-values (((a . b) (values 1 2)) ((c) (values 3))) (apply list a c b))                                     → (1 3 2)
            (+ 1 (call/cc (lambda (k) (for-each k '(5 6)) 0)))                                                            → 6
            (let ((b '(2 3))) `(1 ,@b `(,(c ,@b)) ,@b . #(4 ())))                → (1 2 3 (quasiquote ((unquote (c 2 3)))) 2 3 . #(4 ()))
            (list (/ 6 4) (- 1/2) (* 2/3 3) (+ 1/2 .5) (expt 2 70) (expt 2/3 -2) (expt 4. 2) (sqrt 9/4) (sqrt 2) (exp 0.) (log 1.)) → (3/2 -1/2 2 1.0 1180591620717411303424 9/4 16.0 3/2 1.4142135623730951 1.0 0.0)
            (list (quotient -7 2) (modulo -7 2) (floor -1/2) (round 2.5) (exact .25) (max 1 2.) (denominator 4/6) (- 1. 2) (/ 1. 4)) → (-3 1 -1 2.0 1/4 2.0 3 -1.0 0.25)
            (list (< 1 3/2 2) (>= 2 2. 3) (<= 1 1) (> +nan.0 0) (odd? -3) (exact? 1/2) (eqv? 1 1.) (eq? (list 1) (list 1)) (random 1)) → (#t #f #t #f #t #t #f #f 0)
            (list (map + '(1 2) '(3 4)) (fold-right cons* '() '(a) '(1)) (sort < '(2 3 1)) (remove 1 '(1 2 1)) (assq 'b '((a) (b 1)))) → ((4 6) (a 1) (1 2 3) (2) (b 1))
            (list (append '(1) '() 2) (length (iota 3)) (equal? (list car (vector 1)) (list car (vector 1))) (procedure? car) (char? "a")) → ((1 . 2) 3 #t #t #f)
            (list (string->symbol (string-append "a" (number->string 10 2) (substring "xyz" 1 2))) (string->number "-1.5") (string->list "a")) → (a1010y -1.5 (#\\a))
            (list (string-upcase (symbol->string 'a)) (string (integer->char 66)) (char->integer #\\a) (string<? "a" "b") (string-length "ab")) → ("A" "B" 97 #t 2)
            (format #f "~a ~s ~a~~~b~%" "a" "b" '('c #\\d) 5)                                                             → "a \\"b\\" ('c d)~101\\n"
            (let ((v (make-vector 2 0))) (vector-set! v 1 'x) (list v (vector-length v) (eq? (gensym) (gensym))))         → (#(0 x) 2 #f)
            (let ((x 1)) (with-output-to-string (lambda () (fluid-let ((x 2)) (write x)) (newline) (display x))))          → "2\\n1"
            (eval (list (list 'lambda '(x . y) 'y) 1 "a"))                                                                → ("a")
            (let-syntax ((or2 (syntax-rules () ((_ a b) (let ((t a)) (if t t b)))))) (let ((t 5) (if list)) (or2 #f t)))  → 5
            (let ((x 1)) (let-syntax ((m (syntax-rules () ((_) x)))) (let ((x 2)) (list x (m)))))                         → (2 1)
            (letrec-syntax ((m (syntax-rules (in) ((_ in) 'in) ((_ 1) (m in)) ((_ x) 'other)))) (list (m 1) (let ((in 0)) (m in)))) → (in other)
            (let-syntax ((m (syntax-rules () ((_ k (a b ...) ... #(y) . z) '((k a) ... (b ... y) ... z (... ...)))))) (m 0 (1 2 3) (4) #(5) . 6)) → ((0 1) (0 4) (2 3 5) (5) 6 ...)
            (let () (define-syntax m (lambda (x) (syntax-case x () ((_ a) #'(define a 1))))) (m b) b)                     → 1
            """)
    void evaluatesAsChezSchemeDoes(String expression, String expected) {
        assertThat(output("(write " + expression + ")")).isEqualTo(expected);
    }

    @Test
    void racketPrintsTheValuesOfItsTopLevelAndHasItsOwnProcedures() {
        assertThat(output("""
                #lang racket
                (define-syntax-rule (twice e) (list e e))
                (define ((add a [b 10]) c) (+ a b c))
                (twice ((add 1) 2))
                (remove '|a b| '(|a b| 1+ |a b|))
                (println (for/list ([i 2]) (match (list i 'x) [`(0 ,y) y] [(list (? odd? n) _) n])))
                (module+ test (error "not run"))
                (module+ main (define-values (a b) (values 1 2)) (pretty-print (+ a b)))
                """)).isEqualTo("(13 13)\n(1+ |a b|)\n'(x 1)\n3");
    }

    @Test
    void setsCompareAnswersInAnyOrderAndExpectationsWaitForTheirTest() {
        assertThat(output("""
                #lang racket
                (require test-engine/racket-tests)
                (check-expect (list->set (run* (q) (conde ((== q 2)) ((== q 1)) ((== q 2))))) (set 1 2))
                (check-expect (later (set-add (set 'a) 'b)) '(2 #t #f #f))
                (check-expect (match-let* ([`(,a . ,d) '(1 2)] [(list b) d]) (+ a b)) 3)
                (define (later s) (list (set-count s) (set-member? s 'a) (subset? s (set 'a)) (set=? s (set))))
                (test)
                """)).isEqualTo("All 3 tests passed!");
    }

    @Test
    void theBooksDefinitionOfCondaMeansTheEnginesButAnotherIsKept() {
        assertThat(output("""
                (define-syntax conda
                  (syntax-rules () ((_ (g0 g ...) ...) (lambdag@ (c) (ifa ((g0 c) g ...) ...)))))
                (define-syntax condu (syntax-rules () ((_ clause ...) (conde clause ...))))
                (run* (q) (conda ((== q 1)) ((== q 2))))
                (run* (q) (condu ((== q 1)) ((== q 2))))
                """)).isEqualTo("(1)\n(1 2)");
    }

    @Test
    void aFailedCheckIsReportedAtItsPlaceAndTheProgramGoesOn() {
        Invocation run = Invocation.run("scm", """
                #lang racket
                (require rackunit rackunit/text-ui)
                (check-equal? (run* (q) (== q 1)) '(2))
                (run-tests (test-suite "s" (test-case "c" (check-true #t) (check-false #f)) (check-equal? 1 1)))
                """);
        assertThat(run.out()).isEqualTo("2 success(es) 0 failure(s) 0 error(s) 2 test(s) run\n0\n");
        assertThat(run.err()).contains(":3:1: check-equal? failed: it got (1), and expected (2)");
    }

    @Test
    void aMacrosOwnDefinitionsAreHiddenAndEarlierProceduresKeepTheirMacros() {
        assertThat(output("""
                (define-syntax def (syntax-rules () ((_ f) (begin (define (f) hidden) (define hidden 1)))))
                (define hidden 2) (def f)
                (define-syntax m (syntax-rules () ((_) 3))) (define (g) (m))
                (define-syntax m (syntax-rules () ((_) 4)))
                (display (list (f) hidden (g) (m))) (exit) (display "not reached")
                """)).isEqualTo("(1 2 3 4)");
    }

    /** As a program of its own, it is warned of for any definition that is malformed or uses a name that is not there. */
    @Test
    void theBuiltInLibraryIsWellFormed() {
        Invocation run = Invocation.of("run", "src/main/resources/dev/relata/cli/scheme/builtin/library.scm");
        assertThat(run.err()).isEmpty();
        assertThat(run.status()).isZero();
    }

    @Test
    void recursionMayBeDeep() {
        assertThat(output("(define (size n) (if (= n 0) 0 (+ 1 (size (- n 1))))) (display (size 200000))"))
                .isEqualTo("200000");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(let loop () (loop))",
                "(define v (vector 1)) (vector-set! v 0 v) (display v)",
                "(do ((x 1 (cons x x)) (n 0 (+ n 1))) ((= n 60) (format \"~s\" x)))",
                "(define-syntax m (syntax-rules () ((_ x ...) (m x ... x ...)))) (m 1)",
                "(define (never) (fresh () (never))) (display (run 1 (q) (never)))",
                "(run 1 (q) (project (q) (let loop () (loop))))"
            })
    void aBudgetStopsWhatDoesNotEnd(String program) {
        Invocation run = Invocation.run("scm", program, "--steps", "1000");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("out of steps");
    }

    @Test
    void theLimitOnAnswersAndJsonApplyOnlyToWhatIsPrinted() {
        String program = "(define (both) (run* (q) (conde ((== q 1)) ((== q 2))))) (time (both)) (display (both))";
        assertThat(output(program, "--limit", "1", "--json")).isEqualTo("[\"1\"]\n{\"output\":\"(1 2)\"}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '§', textBlock = """
            (list (cadr '(1)))                            → 1:7  → car: expected a pair, but this is ()
            (run* (q) (== 1 (+ q 1)))                     → 1:17 → a logic variable (project gives its value)
            (system "ls")                                 → 1:1  → system is not supported: a program can only load
            (open-output-file "x")                        → 1:1  → open-output-file is not supported
            (run* (q) (infd q '(1)))                      → 1:11 → variant of miniKanren that is not supported: finite
            (error 'me "went wrong" '(1 "a"))             → 1:1  → me: went wrong (1 "a")
            (errorf #f "~s!" 1)                           → 1:1  → 1!
            (/ 1 0)                                       → 1:1  → divides by zero
            (vector-ref (vector) 0)                       → 1:1  → expected an index below 0
            (printf "~z")                                 → 1:1  → the directive ~z
            (1 2)                                         → 1:1  → expected a relation or a function to call
            (letrec ((a b) (b 1)) a)                      → 1:13 → b is used before its definition
            (let ((a)) a)                                 → 1:7  → expected (name value)
            ((call/cc (lambda (k) k)) 1)                  → 1:1  → after its call/cc has returned
            (match 1 ((list a ...) a))                    → 1:1  → this form of match is not supported
            (define-syntax m (lambda (x) 1)) (m)          → 1:18 → only syntax-rules is supported
            (define-syntax-rule (m a) a) (m)              → 1:30 → no rule of m fits
            (define-syntax-rule (m a ...) a) (m)          → 1:31 → an ellipsis must follow it
            (define-syntax-rule (m) (m)) (m)              → 1:30 → does a macro expand for ever?
            (run* (q) (lambda (s) (car s)))               → 1:23 → looking into the search's substitution
            (defrel (p x) fail) (run* (q) p)              → 1:9  → used as a goal, without its argument
            (exit 1)                                      → 1:1  → the program exits with 1
            """)
    void anErrorHasItsPlace(String program, String place, String cause) {
        Invocation run = Invocation.run("scm", program);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).startsWith("standard input:" + place + ": error").contains(cause);
    }

    @Test
    void whatIsWrongButDoesNotRunIsAWarning() {
        Invocation run = Invocation.run("scm", """
                (defrel (unused x) (== x (conss 1 2)))
                (define (malformed) (if))
                (define (p x) (== x 1) (== x 2))
                (run* (q) (p q))
                """);
        assertThat(run.status()).isZero();
        assertThat(run.out()).isEqualTo("(2)\n");
        assertThat(run.err())
                .contains(":1:26: warning: conss is not defined", "did you mean cons?")
                .contains(":2:21: warning: expected (if", ":3:15: warning: Scheme ignores this goal");
    }
}
