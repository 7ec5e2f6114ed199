package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs of several files. */
class SchemeFilesTest {
    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private String output(String name, String text) throws IOException {
        Invocation run = Invocation.of("run", write(name, text).toString());
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }

    @Test
    void anImplementationMeansTheEngineWhetherOrNotItIsThere() throws IOException {
        write("own/engine.scm", """
                (define (== a b) (error "unused")) (define (conde) 1) (define (run) 1) (display "not run")
                (define (nullo x) (== x '()))
                """);
        write("own/relations.scm", "(include \"engine.scm\") (defrel (emptyo x) (nullo x)) #!eof (((");
        assertThat(output("main.ss", """
                #!/usr/bin/env scheme-script
                (import (only (rnrs) car) (minikanren))
                (load "absent/mk-vicare.scm") (load "absent/test-check.scm") (load "own/relations.scm")
                (test "passes" (run* (q) (emptyo q)) '(()))
                (test "fails" (run* (q) fail) '(1))
                """)).isEqualTo("""
                Testing "passes"
                Testing "fails"
                Failed: (run* (q) fail)
                Expected: (1)
                Computed: ()
                """);
    }

    @Test
    void theBooksRunWithTheirOwnSyntax() throws IOException {
        assertThat(output("second.scm", """
                (load "trs2-impl.scm")
                (display (equal? (run* q (disj2 (conj succeed succeed) fail)) '(_0)))
                (run* q (disj (conj2 (== q 1) succeed) (== q 2)))
                (run 1 (q) (== q 'pea))
                """)).isEqualTo("#t(2 1)\n((pea))\n");
        assertThat(output("first.scm", """
                (load "./mk") (load "mkextraforms.scm")
                (run* (q) (condi ((alli (==-check q 1) (all))) (else fail)))
                """)).isEqualTo("(1)\n");
    }

    @Test
    void loadingMatcheGivesItsOwnRules() throws IOException {
        assertThat(output("main.scm", """
                (load "matche.scm")
                (defmatche (p q r) ((_ ,r)) ((,r 1)) ((,(? symbolo s) (,?? ,??))))
                (run* (q r) (p q r))
                (run* (q) ((lambdae (x) ((1))) q))
                """)).isEqualTo("((_ _.0) (_.0 1) ((_.0 (_.1 _.2)) (sym _.0)))\n(1)\n");
    }

    @Test
    void aModuleRunsOnceAndKeepsWhatItDoesNotProvide() throws IOException {
        write("lib/a.rkt", """
                #lang racket/base
                (provide (rename-out [p oneo]) (prefix-out a: (except-out (all-defined-out) helper)))
                (define helper 1) (define (p x) (== x helper)) (define-syntax-rule (m) helper) (displayln "a")
                """);
        write("lib/b.rkt", """
                (module b racket (require (except-in "a.rkt" a:p)) (provide (all-from-out "a.rkt") two) (define two 2))
                """);
        assertThat(output("main.rkt", """
                #lang racket
                (require "lib/b.rkt" (only-in (file "lib/a.rkt") [a:p q]) (prefix-in mk: minikanren) (for-syntax x))
                (define helper 3)
                (mk:run* (x y z) (oneo x) (q y) (mk:== z (list (a:m) two helper)))
                """)).isEqualTo("a\n((1 1 (1 2 3)))\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '§', textBlock = """
            (load "secret.txt")      → secret.txt is not a source file
            (include "link.scm")     → a link to something that is not a source file
            (load "link")            → link.scm is a link to something that is not a source file
            (load "absent.scm")      → there is no file absent.scm
            (load "main.scm")        → is being loaded already
            (load "alphaKanren.scm") → alphaKanren is a variant of miniKanren that is not supported
            (load "probKanren/mk.ss") → probKanren/mk is a variant
            (load "nominal/mk.scm")  → nominal/mk is a variant
            (require cKanren/fd)     → cKanren/fd is a variant
            (require plot)           → the package plot is not supported
            (module (a) (define a))  → modules are not supported
            §#lang typed/racket§     → the language typed/racket is not supported
            """)
    void whatCannotBeLoadedIsRefusedByName(String program, String cause) throws IOException {
        Files.createSymbolicLink(folder.resolve("link.scm"), write("secret.txt", "(display 'secret)"));
        write("nominal/mk.scm", "(define (nom? x) #t)");
        Invocation run = Invocation.of("run", write("main.scm", program).toString());
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("main.scm:1:", cause);
    }
}
