package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.text.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Proofs about operations that recurse inside a {@code match} or a {@code let}. */
class MatchStyleTest {
    @Test
    void autoProvesMergeSort() {
        Statuses checked = Statuses.of("""
                op halves(List<T>): (List<T>, List<T>)
                  | halves([]) = ([], [])
                  | halves([x | xs]) = let (a, b) = halves(xs) in ([x | b], a)
                op ascends(List<Nat>): Bool
                  | ascends(l) = match l { [x, y | xs]: x <= y and ascends([y | xs]), _: true }
                op merge(List<Nat>, List<Nat>): List<Nat>
                  | merge(l, r) = match (l, r) {
                      ([], _): r,
                      (_, []): l,
                      ([x | xs], [y | _]) when x <= y: [x | merge(xs, r)],
                      (_, [y | ys]): [y | merge(l, ys)] }
                op sort(List<Nat>): List<Nat>
                  | sort([x, y | xs]) = let (a, b) = halves(xs) in merge(sort([x | a]), sort([y | b]))
                  | sort(xs) = xs
                theorem merged(l: List<Nat>, r: List<Nat>): ascends(l) and ascends(r) implies ascends(merge(l, r)) by auto
                theorem sorted(xs: List<Nat>): ascends(sort(xs)) by auto
                """);

        assertThat(checked.reports()).hasToString("{merged=proved, sorted=proved}");
        assertThat(Certificate.check(checked.script(), Source.of("proof", checked.certificate())))
                .map(verdict -> verdict.report().toString())
                .containsExactly("proved", "proved");
    }

    /** Each has a call that would make the claim follow from its own hypothesis, were a condition lost or a name captured. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "match n { 0: 0, succ(k): f(k) }",
                "match n { 0: 0, m: f(pre(m)) }",
                "match n { m when m < 5: 0, m: f(m - 5) }",
                "match n { m when m >= 5: f(m - 5), _: 0 }",
                "let h = n / 2 in if n > 0 then f(h) else 0",
                "if n = 0 then 0 else let h = n - 1 in f(h)",
                "match (n, n) { (succ(a), b): match b { succ(c): f(c) + f(a), _: 0 }, _: 0 }",
                "match (n, [n]) { (0, [_ | _]): 0, (_, []): 0, _: f(n - 1) }",
                "match [n] { [succ(k)]: f(k), _: 0 }"
            })
    void aHypothesisHoldsOnlyWhereItsCaseIsTaken(String body) {
        Statuses checked = Statuses.of("""
                op f(Nat): Nat | f(n) = %s
                theorem absurd(n: Nat): n < 0 by recursion(f(n), smt)
                theorem captured(v1: Nat, v2: Nat): v1 + v2 < 0 by recursion(f(v1), smt)
                theorem vanishes(n: Nat): f(n) = 0 by auto
                """.formatted(body));

        assertThat(checked.reports()).hasToString("{absurd=rejected, captured=rejected, vanishes=proved}");
    }
}
