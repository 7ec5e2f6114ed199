package dev.relata.proofs;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.text.Source;
import dev.relata.core.search.Budget;
import dev.relata.proofs.tree.Report;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Claims for which {@code auto} needs a closed form, or operations of its own. */
class InventedLemmaTest {
    private static final String DEFINITIONS = """
            op ascends(List<Nat>): Bool | ascends([x, y | ys]) = x <= y and ascends([y | ys]) | ascends(_) = true
            data Heap = bare | top(Nat, Heap, Heap)
            op meld(Heap, Heap): Heap
              | meld(bare, h) = h
              | meld(h, bare) = h
              | meld(top(x, a, b), top(y, c, d)) =
                  if x <= y then top(x, meld(b, top(y, c, d)), a) else top(y, meld(top(x, a, b), d), c)
            op heap(List<Nat>): Heap | heap([]) = bare | heap([x | xs]) = meld(top(x, bare, bare), heap(xs))
            trusted op drain(Heap): List<Nat> | drain(bare) = [] | drain(top(x, a, b)) = [x | drain(meld(a, b))]
            op put(Nat, List<Nat>): List<Nat>
              | put(x, []) = [x]
              | put(x, [y | ys]) = if x <= y then [x, y | ys] else [y | put(x, ys)]
            op sort(List<Nat>): List<Nat> | sort([]) = [] | sort([x | xs]) = put(x, sort(xs))
            op without(Nat, List<Nat>): List<Nat>
              | without(x, []) = []
              | without(x, [y | ys]) = if x = y then ys else [y | without(x, ys)]
            op shuffles(List<Nat>, List<Nat>): Bool
              | shuffles([], ys) = ys = []
              | shuffles([x | xs], ys) = contains(ys, x) and shuffles(xs, without(x, ys))
            op divide(Nat, List<Nat>): (List<Nat>, List<Nat>)
              | divide(p, []) = ([], [])
              | divide(p, [x | xs]) = let (lo, hi) = divide(p, xs) in if x < p then ([x | lo], hi) else (lo, [x | hi])
            trusted op quick(List<Nat>): List<Nat>
              | quick([]) = []
              | quick([p | xs]) = let (lo, hi) = divide(p, xs) in append(quick(lo), [p | quick(hi)])
            op largest(List<Nat>): Nat | largest([]) = 0 | largest([x | xs]) = max(x, largest(xs))
            op survey(List<Nat>, Nat, Nat): (Nat, Nat)
              | survey([], n, m) = (n, m)
              | survey([x | xs], n, m) = survey(xs, n + 1, max(m, x))
            op pell(Nat): Nat | pell(0) = 0 | pell(1) = 1 | pell(succ(succ(n))) = 2 * pell(succ(n)) + pell(n)
            op loop(Nat, Nat, Nat): Nat | loop(0, a, b) = a | loop(succ(n), a, b) = loop(n, b, 2 * b + a)
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(xs: List<Nat>): drain(heap(xs)) = sort(xs)",
                "(xs: List<Nat>): ascends(quick(xs))",
                "(xs: List<Nat>): shuffles(drain(heap(xs)), xs)",
                "(xs: List<Nat>): survey(xs, 0, 0) = (size(xs), largest(xs))",
                "(n: Nat): loop(n, 0, 1) = pell(n)"
            })
    void theProofCanBePastedAndIsCertified(String claim) {
        // Without a budget auto has a limit on time, which a busy machine would reach.
        Statuses found = Statuses.of(
                DEFINITIONS + "theorem t" + claim + " by auto",
                Budget.unlimited().steps(100_000_000));
        Report report = requireNonNull(found.reports().get("t"));

        assertThat(report.status()).isEqualTo(Report.Status.PROVED);
        assertThat(Statuses.last(DEFINITIONS + "theorem t" + claim + " by "
                        + report.found().orElseThrow()))
                .hasToString(report.toString());
        assertThat(Certificate.check(found.script(), Source.of("c", found.certificate()))
                        .get(0)
                        .report())
                .hasToString(report.toString());
    }
}
