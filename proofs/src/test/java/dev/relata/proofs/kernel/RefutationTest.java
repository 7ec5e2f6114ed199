package dev.relata.proofs.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.relata.adt.Bool;
import dev.relata.adt.Theory;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Each line that a refutation may have, and each that it may not, as the kernel's rule {@code solved} takes them. A line
 * is written here with its terms in place of their numbers, as in {@code junction (or p q) -p}. The numerals {@code 1n},
 * {@code 1i} and {@code 1r} are of Nat, Int and Real.
 */
class RefutationTest {
    private static final Theory THEORY = Theory.parse("""
            data Tree = leaf | node(Tree, Tree)
            op g(Bool): Nat | g(p) = 0
            op h(Nat): Bool | h(x) = true
            op f(Nat): Nat | f(x) = x
            op all(Bool, Bool, Bool, Nat, Nat, Int, Int, Tree, Tree): Nat | all(p, q, r, m, n, i, j, s, t) = 0
            """);
    private static final Kernel KERNEL = Kernel.of(THEORY);
    /** A premise that brings the symbols into the problem. */
    private static final Term<?> SYMBOLS =
            Inference.REFL.of(KERNEL.term(THEORY.expression("g(h(f(all(p, q, r, m, n, i, j, s, t))))")));

    private static final Map<String, String> WORDS = Map.of(
            "[pqr]",
            "variable:1:$0",
            "[mn]",
            "variable:2:$0",
            "[ij]",
            "variable:3:$0",
            "x",
            "variable:4:%7Cany0",
            "[st]",
            "variable:5:$0",
            "[fg]",
            "function:2:$0",
            "h",
            "function:1:h",
            "leaf|node",
            "constructor:5:$0",
            "node\\.\\d",
            "selector:5:$0",
            "true|false",
            "$0");

    /** Numbers the terms of some lines, and sets those into a refutation of "not true" whose first two clauses clash. */
    private static final class Text {
        private final List<String> lines = new ArrayList<>(List.of(
                "sort,Bool",
                "sort,Nat",
                "sort,Int",
                "sort,Real",
                "sort,Tree",
                "term,true",
                "given,-1",
                "meaning,1,0,1"));
        private int terms = 1;

        Text(String written) {
            for (String line : written.split(";", 0)) {
                Deque<String> tokens = new ArrayDeque<>(Arrays.asList(
                        line.replace("(", "( ").replace(")", " )").trim().split(" +", 0)));
                lines.add(tokens.pop() + operands(tokens));
            }
            lines.add("resolve,0,1,2");
        }

        private String operands(Deque<String> tokens) {
            StringBuilder numbers = new StringBuilder();
            for (String token = tokens.poll(); token != null && !token.equals(")"); token = tokens.poll()) {
                String sign = token.matches("-\\D.*") ? "-" : "";
                String bare = token.substring(sign.length());
                String term = bare.equals("(") ? word(tokens.pop()) + operands(tokens) : word(bare);
                if (bare.matches("[-\\d/]+")) {
                    numbers.append(',').append(bare);
                } else {
                    lines.add("term," + term);
                    numbers.append(',').append(sign).append(++terms);
                }
            }
            return numbers.toString();
        }

        private static String word(String name) {
            if (name.matches("[-\\d/]+[nir]")) {
                int last = name.length() - 1;
                return "numeral:" + (2 + "nir".indexOf(name.charAt(last))) + ":" + name.substring(0, last);
            }
            return WORDS.keySet().stream()
                    .filter(name::matches)
                    .map(pattern -> name.replaceFirst(pattern, WORDS.get(pattern)))
                    .findAny()
                    .orElse(name);
        }
    }

    private static boolean isAccepted(String lines) {
        try {
            KERNEL.check(Inference.SOLVED.of(
                    KERNEL.term(Bool.TRUE),
                    List.of(List.of()),
                    List.of(SYMBOLS),
                    String.join(";", new Text(lines).lines)));
            return true;
        } catch (RejectedException e) {
            return false;
        }
    }

    private static void accepts(String cases) {
        assertThat(cases.lines()).allMatch(RefutationTest::isAccepted);
    }

    private static void refuses(String cases) {
        assertThat(cases.lines()).noneMatch(RefutationTest::isAccepted);
    }

    /** Tests terms by themselves, each in a line that holds of any term. */
    private static String asLines(String terms) {
        return terms.replaceAll("(?m)^.+$", "meaning true 0 true $0");
    }

    @Test
    void aTermIsWellSorted() {
        accepts(asLines("""
                (and p q r) (or) (implies p q) (not p) (equal s t) (ite p s t) (less i x) (succ n) (pred n)
                (add i n x) (subtract i j) (multiply i j) (negate i) (abs i) (divide i j) (div i j) (mod i n)
                (divide 1r 0r) (to_real i) (to_int x) (f n) (node s leaf) (node.1 s) 0n -1i 1/2r (forall:1:2 (less bound:2:0 n))
                (equal (add i x) x) (equal (add n n) i) (equal (divide i i) x) (equal (ite p n m) n)
                """));
        refuses(asLines("""
                (true p)
                (not n)
                (not p q)
                (not (not p) q)
                (and p n)
                (implies p)
                (implies p n)
                (implies p q n)
                (equal n i)
                (equal n n n)
                (ite p n)
                (ite n n n)
                (ite p n i)
                (less n)
                (less n p)
                (add n s)
                (subtract n)
                (multiply n n n)
                (negate n n)
                (divide n)
                (divide n p)
                (to_real x)
                (to_real n p)
                (to_int i)
                (to_int x p)
                (div i x)
                (div i i p)
                (succ i)
                (succ 1i)
                (succ 1n 1n)
                (apply)
                (apply n n)
                (monus n n)
                (f i)
                (f n n)
                (forall:1:2 n)
                (forall:2:2 p)
                (lambda:2:2 n)
                -1n
                1/2i
                1/0r
                numeral:5:1
                bound:2:-1
                bound:2:2147483647
                variable:2:stranger
                variable:9:n
                nonsense
                (witness:0 p)
                (witness:0 (h n))
                (witness:1 (exists:1:2 p))
                (witness:0 (exists:1:2 (less bound:2:1 n)))
                """));
    }

    @Test
    void aLineHasARuleAndClosedFormulas() {
        accepts("given -true\nclosure true p");
        refuses("""
                guess true
                sort 1
                given p
                given 99
                closure true n
                closure true bound:1:0
                meaning true
                """);
    }

    @Test
    void theSortsThatAreNamedAreLimited() {
        for (int count : List.of(9_995, 9_996)) {
            String text = "sort,Nat;".repeat(count + 5) + "term,true;given,-1;meaning,1,0,1;resolve,0,1,2";
            Term<?> step = Inference.SOLVED.of(KERNEL.term(Bool.TRUE), List.of(), List.of(), text);
            assertThat(catchThrowable(() -> KERNEL.check(step)) == null).isEqualTo(count == 9_995);
        }
    }

    @Test
    void junction() {
        accepts("""
                junction (or p q) -p
                junction (or p (or q r)) -r
                junction (implies p q) p
                junction -(and p q r) r
                junction -(or p (or q r)) p q r
                junction -(or p (or q r)) p (or q r)
                junction -(implies p q) -p q
                junction (and p q) -p -q
                """);
        refuses("""
                junction
                junction p
                junction (or p q)
                junction (or p q) p
                junction (or p q) -r
                junction (or p (and q r)) -r
                junction (implies p q) -p
                junction -(or p (or q r)) p q
                junction (and p q) -p
                junction (not (less i j)) i
                """);
    }

    @Test
    void closure() {
        accepts("""
                closure -(equal m n) (equal (f m) (f n))
                closure -(equal m n) -(equal n (f n)) (equal (f (f m)) m)
                closure -(equal 1n 2n)
                closure -(equal leaf (node s t))
                closure -(equal (node s leaf) (node t leaf)) (equal s t)
                closure (equal (node.2 (node s t)) t)
                closure -(equal s (node t (node s t)))
                closure p -p
                closure -(equal m n) -(h m) (h n)
                closure -p (equal (g (not p)) (g false))
                closure (equal m n) -(equal m 1n) -(equal 1n n)
                closure (equal (f m) n) -(equal n (f 1n)) -(equal m 1n)
                """);
        refuses("""
                closure
                closure (equal m n)
                closure -p (equal (g (not p)) (g true))
                closure -(equal m n)
                closure (equal m n) (equal (f m) (f n))
                closure -(equal (f m) (f n)) (equal m n)
                closure -(equal (node s leaf) (node t t)) -(equal s t)
                closure (equal (node.1 (node s t)) t)
                closure (equal (node.1 leaf) leaf)
                closure -(equal s (node t (node t t)))
                closure -(equal s (node.1 s))
                closure -(equal n (f n))
                """);
    }

    @Test
    void farkas() {
        accepts("""
                farkas (less i j) (at_most j i) 0 1 1
                farkas (less x 0r) (at_least x 0r) 0 1 1
                farkas (at_most i 0i) (at_least i 1i) 0 1 1
                farkas -(less 0i i) -(greater 1i i) 0 1 1
                farkas (at_most (multiply 2i i) 1i) (greater (multiply i 2i) 1i) 0 1 1
                farkas (less i (add i 1i)) 0 1
                farkas (less n (succ n)) 0 1
                farkas (at_most (multiply (divide 4r 2r) x) (add x x)) 0 1
                farkas (at_most (add (negate x) (subtract x (to_real i))) (negate i)) 0 1
                farkas (at_most (add (divide x 2r) (divide x 2r)) x) 0 1
                farkas (less (subtract (succ (succ 1n)) (negate (divide (multiply 2i 3i) 6i))) (add 2i 2i 1/2r)) 0 1
                """);
        refuses("""
                farkas 0
                farkas (less i j) (at_most j i) 0 1
                farkas (less i j) (at_most j i) 0 1 1 1
                farkas (less i j) (at_most j i) 0 1 2
                farkas (less i j) (less j i) 0 1 1
                farkas (less x 0r) (greater x 0r) 0 1 1
                farkas (at_most x 0r) (at_least x 1r) 0 1 1
                farkas (less 1i 0i) 0 -1
                farkas (at_most x 0r) 0 0
                farkas (equal 0i 1i) 0 1
                farkas -(equal i j) (at_least i j) (at_most i j) 0 1 1 1
                farkas (at_most (multiply i j) (multiply j j)) 0 1
                farkas (at_most (divide x 0r) 0r) 0 1
                farkas (at_most (divide 1r 0r) 0r) 0 1
                farkas (at_most (divide 1r x) 1r) 0 1
                farkas (less (subtract (succ (succ 1n)) (negate (divide (multiply 2i 3i) 6i))) (add 2i 2i)) 0 1
                """);
    }

    @Test
    void meaning() {
        accepts("""
                meaning -false 0 false
                meaning (at_most 0i n) 0 n
                meaning -p (equal (ite p s t) s) 0 (ite p s t)
                meaning p (equal (ite p s t) t) 0 (ite p s t)
                meaning -(ite p q r) -p q 0 (ite p q r)
                meaning (equal p q) p q 0 (equal p q)
                meaning -(equal i j) (at_most j i) 0 (equal i j)
                meaning (at_most (to_int x) x) 0 (to_int x)
                meaning (at_most 0i i) (at_most (abs i) (negate i)) 0 (abs i)
                meaning (less (subtract i (multiply 2i (div i 2i))) 2i) 0 (div i 2i)
                """);
        refuses("""
                meaning false 0 false
                meaning (at_most 0i i) 0 i
                meaning (equal (ite p s t) s) 0 (ite p s t)
                meaning p (equal (ite p s t) s) 0 (ite p s t)
                meaning (equal p q) p -q 0 (equal p q)
                meaning (equal s t) 0 (equal s t)
                meaning (less (subtract i (multiply 0i (div i 0i))) 0i) 0 (div i 0i)
                meaning (less (subtract i (multiply j (div i j))) j) 0 (div i j)
                """);
    }

    @Test
    void cases() {
        accepts("""
                cases (equal s leaf) (equal s (node (node.1 s) (node.2 s))) 0 s
                cases (equal n 0n) (equal n (succ (pred n))) 0 n
                cases true 0 i
                """);
        refuses("""
                cases (equal s leaf) 0 s
                cases (equal s leaf) (equal s (node (node.1 s) (node.1 s))) 0 s
                cases (equal n 0n) 0 n
                cases 0 i
                """);
    }

    @Test
    void instanceAndWitness() {
        accepts(quantify("""
                instance -ALL (less m n) 0 m
                instance SOME -(less m n) 0 m
                instance -(forall:1:2:3 (less bound:2:1 bound:3:0)) (less n i) 0 n i
                instance -(forall:1:2 (exists:1:3 (less bound:2:1 bound:3:0))) (exists:1:3 (less n bound:3:0)) 0 n
                witness -SOME (less (witness:0 SOME) n)
                witness ALL -(less (witness:0 ALL) n)
                """));
        refuses(quantify("""
                instance -ALL 0 m
                instance -SOME (less m n) 0 m
                instance ALL -(less m n) 0 m
                instance -p p 0
                instance -ALL (less n n) 0 m
                instance -ALL (less i n) 0 i
                instance -ALL (less m n) 0 n m
                instance -(forall:1:2 (less bound:3:0 n)) (less m n) 0 m
                witness -SOME
                witness -SOME (less m n)
                witness -SOME (less (witness:0 ALL) n)
                witness SOME -(less (witness:0 SOME) n)
                witness -p p
                """));
    }

    private static String quantify(String cases) {
        return cases.replace("ALL", "(forall:1:2 (less bound:2:0 n))")
                .replace("SOME", "(exists:1:2 (less bound:2:0 n))");
    }

    /** Terms 2 to 4 are p, q and their disjunction, and clauses 4 and 5 are lemmas about them. */
    @Test
    void resolution() {
        String start = "meaning 1 0 1 p q (or 2 3);junction -4 2 3;junction 4 -2;";
        accepts("""
                resolve 2 -2 0
                resolve -4 2 3 0 4
                resolve 4 -2 0 2 5
                resolve 1 0 2
                resolve 4 -2 3 0 4 5
                """.replaceAll("(?m)^(?=.)", start));
        refuses("""
                resolve 2 0
                resolve 2 0 4
                resolve 2 0 2
                resolve -4 2 0 4
                resolve 1 0 0
                resolve 1 0 6
                resolve 9 -9 0
                """.replaceAll("(?m)^(?=.)", start));
    }
}
