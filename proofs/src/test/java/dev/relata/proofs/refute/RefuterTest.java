package dev.relata.proofs.refute;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.Theory;
import dev.relata.adt.access.Handles;
import dev.relata.adt.theory.Formulas;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Term;
import dev.relata.proofs.Library;
import dev.relata.proofs.Task;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RefuterTest {
    private static final Theory THEORY = Theory.parse("""
            data Tree = leaf | node(Tree, Nat, Tree)
            op height(Tree): Nat | height(leaf) = 0 | height(node(a, _, b)) = 1 + max(height(a), height(b))
            op full(Tree, Nat, Nat): Bool
              | full(leaf, _, _) = true
              | full(node(a, x, b), low, high) =
                  low <= x and x < high and full(a, low, x) and full(b, x + 1, high) and height(a) = height(b)

            data Atom = open(Nat) | secret(Nat)
            data Instruction = push(Atom) | plus | print
            op sum(Atom, Atom): Atom
              | sum(open(x), open(y)) = open(x + y)
              | sum(open(x), secret(y)) = open(x + y)
              | sum(secret(x), _) = secret(x)
            op output(List<Instruction>, List<Atom>): Option<Nat>
              | output([push(a) | p], s) = output(p, [a | s])
              | output([plus | p], [a, b | s]) = output(p, [sum(a, b) | s])
              | output([print], [open(x)]) = some(x)
              | output(_, _) = none
            op alike(List<Instruction>, List<Instruction>): Bool
              | alike([push(secret(_)) | p], [push(secret(_)) | q]) = alike(p, q)
              | alike([i | p], [i | q]) = alike(p, q)
              | alike(p, q) = p = [] and q = []

            rel chain(List<Nat>, Nat)
              | chain([], 0)
              | chain([n | xs], n + 3) when chain(xs, n)

            op squared(Nat, Nat): Nat | squared(x, 0) = x | squared(x, succ(n)) = squared(x * x, n)
            op fall(Int): Int | fall(i) = if i = 0 then 0 else 1 + fall(i - 1)
            """);

    private static Term<?> formula(String claim) {
        return Handles.open(THEORY.query(claim)).formula();
    }

    /** It is stopped by its count of valid cases, not by a clock. */
    private static Refuter run(String claim, long seed, long mostCases) {
        Refuter[] refuter = new Refuter[1];
        refuter[0] =
                new Refuter(formula(claim), seed, () -> refuter[0].validCases() >= mostCases, (any, meter) -> false);
        refuter[0].run();
        return refuter[0];
    }

    private static String counterexample(String claim) {
        return String.valueOf(run(claim, 0, 20_000).counterexample());
    }

    @Test
    void aRarePremiseIsMetAndKeptWhileShrinking() {
        assertThat(counterexample("full(t, 0, 100) implies height(t) < 3"))
                .isEqualTo("{t=node(node(node(leaf, 0, leaf), 1, node(leaf, 2, leaf)), 3, "
                        + "node(node(leaf, 4, leaf), 5, node(leaf, 6, leaf)))}");
    }

    @Test
    void twoProgramsThatMustLookAlikeAreFoundAndShrunkTogether() {
        assertThat(counterexample("alike(p, q) and output(p, []) = some(m) and output(q, []) = some(n) implies m = n"))
                .isEqualTo("{p=[push(secret(0)), push(open(0)), plus, print], "
                        + "q=[push(secret(1)), push(open(0)), plus, print], m=0, n=1}");
    }

    @Test
    void aTrueClaimPassesItsValidCases() {
        Refuter refuter = run("full(t, 0, 100) implies full(t, 0, 101)", 0, 300);

        assertThat(refuter.counterexample()).isNull();
        assertThat(refuter.validCases()).isEqualTo(300);
    }

    @Test
    void aFiniteClaimEndsByItself() {
        Refuter refuter = run("a and b implies b or c", 0, 20_000);

        assertThat(refuter.counterexample()).isNull();
        assertThat(refuter.validCases()).isEqualTo(2);
    }

    @Test
    void testsThatDoNotEndOrThatSquareForEverAreCutShort() {
        assertThat(counterexample("fall(i) + fall(j) != 9 or i < 4 or j < 4")).isEqualTo("{i=4, j=5}");
        assertThat(counterexample("squared(x, 40 * y) = 0 or x + y != 7")).isEqualTo("{x=7, y=0}");
    }

    @Test
    void theSeedDecidesTheResult() {
        String claim = "full(t, 0, 100) implies height(t) < 3";

        assertThat(run(claim, 1, 20_000).validCases())
                .isEqualTo(run(claim, 1, 20_000).validCases())
                .isNotEqualTo(run(claim, 2, 20_000).validCases());
    }

    @Test
    void premisesAreFoundInAnyGuise() {
        assertThat(Implication.partsOf(formula("(a implies not (b and c)) and (not d or (if e then f else true))")))
                .map(part -> part.premises().stream().map(Formulas::erase).toList() + " "
                        + Formulas.erase(part.conclusion()))
                .containsExactlyInAnyOrder("[a, b] not c", "[d, e] f");
    }

    @Test
    void aTaskTellsHowManyValidCasesWereTried() {
        List<Long> counts = new ArrayList<>();
        Task task = Library.of(THEORY)
                .task(THEORY.query("chain(xs, n) implies size(xs) < 4"))
                .seed(5)
                .onValidCases(counts::add)
                .within(Budget.unlimited().steps(1_000_000_000));
        Report report = task.check(Proof.parse("auto"));
        task.check(Proof.parse("auto"));

        assertThat(report).hasToString("refuted by xs: [9, 6, 3, 0], n: 12");
        assertThat(counts).hasSize(2).containsOnly(counts.get(0)).allMatch(count -> count > 0);
    }
}
