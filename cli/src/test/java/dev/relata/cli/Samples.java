package dev.relata.cli;

import java.util.Map;
import java.util.TreeMap;

/** A small input in each format. */
final class Samples {
    static final Map<String, String> BY_FORMAT = new TreeMap<>(Map.of(
            "rel", """
                    # é
                    data Größe<T> = klein | groß(T, Größe<T>)
                    op Tiefe(Größe<Int>): Nat | Tiefe(klein) = 0 | Tiefe(groß(i, g)) = succ(Tiefe(g)) when i >= -1
                    eval [Tiefe(groß(3, klein)), size({1, 2}) * size(bag{true})]
                    query append(xs, [x]) = [1, 2] and x in 0..5 limit 2
                    axiom swap(x: Nat, y: Nat): x * y = y * x
                    theorem t(x: Nat): 0 + x = x by induction x { zero: add.1, succ(n): trans(add.2, cong(succ, ih)) }
                    theorem u(x: Nat): x - x = 0 by lemma l(y: Nat): y <= y by smt then recursion(x - 1, smt(l))
                    """,
            "scm", """
                    ; é
                    (defrel (größe x l) (fresh (h t) (== l `(,h . ,t)) (conde ((== x h)) ((=/= x h) (größe x t)))))
                    (run 3 (I) (matche I ((a . ,b) (absento 'z b)) (,c (größe c '(1 "é" #\\a #t)))))
                    """,
            "rec", """
                    REC-SPEC Größe # é
                    SORTS N
                    CONS z : -> N  s : N -> N
                    OPNS d : N -> N
                    VARS I : N
                    RULES d(z) -> z  d(s(I)) -> s(s(d(I))) if I <> s(I)
                    EVAL d(s(z))
                    END-SPEC
                    """,
            "smt2", """
                    ; é
                    (set-logic ALL) (declare-sort U 0) (define-sort S (X) X) (declare-fun f (U) (S Real)) (declare-const u U)
                    (declare-datatypes ((L 1)) ((par (T) ((nil) (cons (hd T) (tl (L T)))))))
                    (define-fun-rec n ((l (L Int))) Int (match l ((nil 0) ((cons h t) (+ 1 (n t))))))
                    (declare-const |größe| Int) (push 1)
                    (assert (! (let ((x (f u))) (and (< 0.5 x) (= |größe| (n (cons (mod 7 2) (as nil (L Int))))))) :named a))
                    (check-sat) (get-value (|größe|)) (check-sat-assuming ((ite (> (f u) 0) false true))) (get-unsat-core) (pop 1)
                    """,
            "cnf", """
                    c é
                    p cnf 2 4
                    1 2 0 -1 2 0
                    1 -2 0
                    -1 -2 0
                    """));

    /** With a query for all its rows. */
    static final String RELATION =
            "data Shade = red | grey(Nat) rel r(name: String, km: Int, shades: Option<Map<Shade, Bool>>) query r(x, y, z)";

    /** Rows for {@link #RELATION}. */
    static final Map<String, String> ROWS_BY_FORMAT = Map.of(
            "csv", """
                    Größe 2026
                    KM;note;name;shades
                    12;"a ""b"" c";'=one;"map{red: true, grey(3): false}"
                    -7.0;old; two ;
                    30;new;"three
                    lines";map{grey(4): true}
                    """,
            "tsv",
                    "name\tkm\tshades\n\"é one\"\t12\tmap{red: true, grey(3): false}\ntwo\t-7\t\nthree\t30\tmap{grey(4): true}\n",
            "facts", "é one\t12\tmap{red: true, grey(3): false}\ntwo\t-7\t\nthree\t30\tmap{grey(4): true}\n",
            "jsonl", """
                    {"name":"é","km":12,"shades":{"some":[[["red",true],[{"grey":[3]},false]]]},"note":"old"}
                    ["two",-7,"none"]
                    {"km":30,"name":"three","shades":[[{"grey":[4]},true]]}
                    """);

    static final String TIP = """
            (declare-datatype l (par (a) ((e) (c (h a) (t (l a))))))
            (define-fun-rec m (par (a) (((f (=> a a)) (x (l a))) (l a))) (match x ((e (_ e a)) ((c y r) (c (@ f y) (m f r))))))
            (prove (par (a) (forall ((x (l a))) (= (m (lambda ((y a)) y) x) x))))
            (assert (forall ((i Int)) (exists ((j Int)) (< (div i 2) j))))
            """;

    private Samples() {}
}
