package dev.relata.cli;

import dev.relata.cli.console.Surroundings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs a little of every command, so that the launcher can record the classes for a class-data archive. */
public final class Rehearsal {
    private static final String REL = """
            data Tree<T> = leaf | node(Tree<T>, T, Tree<T>)
            op count(Nat, Tree<Bool>): Nat
              | count(0, leaf) = 0
              | count(succ(n), t) = succ(count(n, t)) when n < 9999
              | count(n, _) = if n = 0 then 1 else n
            eval count(3000, leaf)
            eval [size({1, 2}), 1 / 0]
            query append(xs, ys) = [1] and t != leaf and count(size(xs), t) < 2 and x * y = -6 limit 3
            query x + y = 5 and x mod 2 = 1
            query x < y and y < x
            rel even(Nat) | even(0) | even(n + 2) when even(n) and not big(n)
            rel big(Nat) | big(n) when n > 9
            explain even(4)
            explain even(5)
            """;

    private static final String DATA = """
            rel edge(Int, Int)
            rel town(name: String, number: Int, note: Option<List<Nat>>)
            rel path(Int, Int)
              | path(x, y) when edge(x, y)
              | path(x, z) when edge(x, y) and path(y, z)
            rel corner(Int, Int, Int)
              | corner(x, y, z) when edge(x, y) and edge(y, z) and edge(x, z)
            rel far(Int, Int)
              | far(x, y) when edge(x, 1) and path(x, y) and not edge(x, y)
            rel distance(Int, min Int)
              | distance(0, 0)
              | distance(y, d + x) when distance(x, d) and edge(x, y)
            query n = size({(x, y) for path(x, y)})
            query n = size({(x, y, z) for corner(x, y, z)})
            query n = size({(x, y) for far(x, y)})
            query n = sum(bag{d for distance(_, d)})
            query town(name, x, note) and path(x, 1)
            explain path(0, 2) explain path(0, 999)
            """;

    private static final String FAULTY = """
            op rising(List<Nat>): Bool | rising([x, y | xs]) = x < y and rising([y | xs]) | rising(_) = true
            rel rises(List<Nat>) | rises([_]) | rises([x, y | xs]) when x < y and rises([y | xs])
            theorem few(xs: List<Nat>, n: Nat): rising(xs) and size(xs) = n implies n < 12 by auto
            theorem turned(xs: List<Nat>): rises(xs) and size(xs) > 5 implies rises(reverse(xs)) by auto
            """;

    private static final String SCHEME = """
            (defrel (ino x l) (fresh (h t) (== l `(,h . ,t)) (conde ((== x h)) ((=/= x h) (ino x t)))))
            (run 5 (q r) (symbolo q) (absento 'a r) (ino q r) (=/= r '(1 "s")))
            """;

    private static final String SCHEME_PROGRAM = """
            (load "mk.scm") (load "relations.scm") (require "module.rkt" minikanren)
            (define-syntax test (syntax-rules () ((_ e ...) (begin (printf "~s ~a~%" 'e (equal? e '())) ...))))
            (define (bits n) (cond ((zero? n) '()) (else (let ((m (quotient n 2))) `(,(- n m m) ,@(bits m))))))
            (define (each l) (let loop ((l l)) (if (null? l) succeed (fresh (x) (ino x (car l)) (loop (cdr l))))))
            (test (run* (q) (each (map list (bits 5))) (matche q ((,a . 1) (project (a) (== a 1))))))
            (time (run 1 (q) (conda ((onceo (ino q '(1))))) (conde (succeed) (fail)) (=/= q 2)))
            """;

    private static final String REC = """
            REC-SPEC Rehearsal
            SORTS N
            CONS z : -> N  s : N -> N
            OPNS d : N -> N  e : N -> N
            VARS X : N
            RULES d(z) -> z  d(s(X)) -> s(s(d(X)))  e(z) -> s(z)  e(s(X)) -> d(e(X)) if X <> s(X)
            EVAL e(d(d(d(s(s(z))))))
            END-SPEC
            """;

    private static final String SMT = """
            (set-logic ALL) (set-info :source |a|) (set-option :produce-models true) (declare-sort U 0)
            (declare-datatypes ((L 0)) (((nil) (cons (head Real) (tail L)))))
            (declare-fun f (U Bool) U) (declare-const a U) (declare-const b U) (declare-const l L) (declare-const p Bool)
            (declare-const x Real) (declare-const y Real) (declare-const i Int) (declare-fun g (Real) Real)
            (define-fun d () Bool (let ((z (+ x (* 2.5 y)))) (and (< 0 z (/ 1 3)) (> (g x) (g y)) (< 1 (* 2 i) 7))))
            (define-fun-rec size ((k L)) Int (match k ((nil 0) ((cons h t) (+ 1 (size t))))))
            (assert (! (and d (distinct a b) (or (and (= a (f a p)) p) (and (= b (f b d)) (= a (f b d)))) (= (size l) 1)) :named n))
            (check-sat) (get-model) (get-value (x l))
            (assert (ite ((_ is cons) l) (=> p (or (= l (cons x l)) (< (- x y) (- y y 1) (- x y)) (= a (f (f a d) p) b))) false))
            (check-sat) (get-unsat-core) (exit)
            """;

    private Rehearsal() {}

    /** Takes no arguments, and prints nothing. */
    public static void main(String[] arguments) throws IOException {
        // A class that the archive lacks would have every start open the jars.
        Thread.currentThread().setUncaughtExceptionHandler(new Main.LastResort());
        run(REL, "run", "-", "--format", "rel");
        run(SCHEME, "run", "-", "--format", "scm");
        run(SCHEME, "run", "-", "--format", "scm", "--search", "depth-first", "--timeout", "9");
        run(REC, "run", "-", "--format", "rec");
        run("p cnf 2 4 1 2 0 -1 2 0 1 -2 0 -1 -2 0", "run", "-", "--format", "cnf");
        run("p cnf 2 1 1 2 0", "run", "-", "--format", "cnf");
        run(SMT, "run", "-", "--format", "smt2");
        run(
                "theorem t(xs: List<T>): size(reverse(xs)) = size(xs) by auto theorem f(x: Nat): x * x != 400 by auto",
                "run",
                "-",
                "--format",
                "rel");
        run(FAULTY, "run", "-", "--format", "rel");
        run(
                "(define-fun-rec f ((x Int)) Int (ite (< x 1) 0 (f (- x 1)))) (prove (forall ((x Int)) (= (f x) x)))",
                "run",
                "-",
                "--format",
                "smt2");
        run("", "query", "x + y = 5", "--json");
        run("", "query", "x + y = 5");
        run("", "eval", "1 +");
        run("", "run", "");
        run("", "--version");
        runOverData();
        runSchemeFiles();
    }

    private static void runSchemeFiles() throws IOException {
        Path folder = Files.createTempDirectory("relata");
        List<Path> files = List.of(
                Files.writeString(folder.resolve("main.scm"), SCHEME_PROGRAM),
                Files.writeString(folder.resolve("mk.scm"), ""),
                Files.writeString(folder.resolve("relations.scm"), SCHEME),
                Files.writeString(folder.resolve("module.rkt"), "#lang racket\n(provide x) (define x 1)"));
        run("", "run", files.get(0).toString());
        delete(files, folder);
    }

    /** There are enough edges for the rules to be run a set at a time, and they are out of order, as a file's may be. */
    private static void runOverData() throws IOException {
        StringBuilder edges = new StringBuilder();
        for (int i = 0; i < 4000; i++) {
            edges.append(i % 101).append('\t').append(i % 97).append('\n');
        }
        Path folder = Files.createTempDirectory("relata");
        List<Path> files = List.of(
                Files.writeString(folder.resolve("edge.facts"), edges),
                Files.writeString(folder.resolve("town.csv"), "Towns\nName;Number;Note\n\"Zürich\";1;[2]\n"),
                Files.writeString(folder.resolve("more.jsonl"), "{\"name\":\"Bern\",\"number\":2,\"note\":[3]}\n"));
        run(DATA, "run", "-", "--format", "rel", "--facts", folder.toString());
        run(DATA, "query", "town(x, y, z)", "--load", "-", "--facts", "town=" + files.get(2), "--csv");
        delete(files, folder);
    }

    private static void delete(List<Path> files, Path folder) throws IOException {
        for (Path file : files) {
            Files.delete(file);
        }
        Files.delete(folder);
    }

    private static void run(String input, String... arguments) {
        InputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
        Main.run(arguments, in, OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), Surroundings.PLAIN);
    }
}
