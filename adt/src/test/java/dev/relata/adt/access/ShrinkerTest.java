package dev.relata.adt.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.Theory;
import dev.relata.adt.run.narrow.Narrowing;
import dev.relata.adt.theory.CollectionCell;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.ValueParts;
import dev.relata.core.Queries;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShrinkerTest {
    private static final Theory THEORY = Theory.parse("""
            data Tree = leaf | node(Tree, Nat, Tree)
            op items(Tree): List<Nat> | items(leaf) = [] | items(node(a, x, b)) = append(items(a), [x | items(b)])
            op ascends(List<Nat>): Bool | ascends([x, y | xs]) = x < y and ascends([y | xs]) | ascends(_) = true
            op ordered(Tree, Nat): Bool | ordered(t, x) = ascends(items(t)) and size(items(t)) > 2 and contains(items(t), x)
            op alike(List<(Bool, Nat)>, List<(Bool, Nat)>): Bool
              | alike([], []) = true
              | alike([(h, x) | xs], [(h, y) | ys]) = (h or x = y) and alike(xs, ys)
              | alike(_, _) = false
            op leaks(List<(Bool, Nat)>, List<(Bool, Nat)>): Bool | leaks(xs, ys) = alike(xs, ys) and xs != ys
            op sums(List<Nat>, Nat): Bool | sums(xs, n) = n = 10 * size(xs) + 7 and contains(xs, 3)
            op far(Int): Bool | far(i) = i < -1000
            """);

    private static List<Term<?>> values(String... texts) {
        return Stream.of(texts)
                .<Term<?>>map(text -> Semantics.evaluate(
                        Handles.open(THEORY.expression(text)).term(), new Meter(Budget.unlimited()), null))
                .toList();
    }

    private static List<Instance> sorts(String... texts) {
        return Stream.of(texts)
                .map(text -> Instance.of(THEORY.expression(text).sort().toTerm()))
                .toList();
    }

    private static String shrunk(String name, boolean mends, String... texts) {
        Op op = (Op) ((Compound<?>) Handles.open(THEORY.expression(name + "(" + String.join(", ", texts) + ")"))
                        .term())
                .functor();
        Shrinker.Mender bySearch = partial -> Queries.solve(
                        Terms.list(partial).variables(), Semantics.solutions(op, partial, sorts(texts), Natives.TRUE))
                .within(Budget.unlimited().steps(2000))
                .first()
                .map(answer -> CollectionCell.elements(Terms.list(partial).substitute(answer::term)))
                .orElse(null);
        return new Shrinker(sorts(texts), mends ? bySearch : Shrinker.Mender.NONE)
                .shrink(
                        values(texts),
                        candidate -> Natives.TRUE.equals(
                                Semantics.call(op, candidate.toArray(new Term<?>[0]), new Meter(Budget.unlimited()))))
                .toString();
    }

    @Test
    void keysKeepTheirOrder() {
        assertThat(shrunk(
                        "ordered",
                        false,
                        "node(node(leaf, 170, node(leaf, 200, leaf)), 450, node(node(leaf, 451, leaf), 900, leaf))",
                        "900"))
                .isEqualTo("[node(leaf, 0, node(node(leaf, 1, leaf), 2, leaf)), 0]");
    }

    @Test
    void relatedValuesChangeTogether() {
        assertThat(shrunk(
                        "leaks",
                        false,
                        "[(false, 7), (true, 3), (true, 9), (false, 2), (true, 4)]",
                        "[(false, 7), (true, 5), (true, 1), (false, 2), (true, 4)]"))
                .isEqualTo("[[(true, 0)], [(true, 1)]]");
    }

    @Test
    void aSearchMendsTheOtherValues() {
        assertThat(shrunk("sums", false, "[5, 3, 8]", "37")).isEqualTo("[[0, 0, 3], 37]");
        assertThat(shrunk("sums", true, "[5, 3, 8]", "37")).isEqualTo("[[3], 17]");
    }

    @Test
    void aHugeNumberReachesItsBound() {
        assertThat(shrunk("far", false, "-123456789012345678901234567890")).isEqualTo("[-1001]");
    }

    @Test
    void candidatesAreSimplerValuesOfTheirSorts() {
        String[] texts = {
            "{{3, 1}, {2}, {0, 7}}", "bag{2, 2, 5}", "seq[-4, 0, 9]", "map{\"xy\": some(3), \"é\": some(1)}"
        };
        List<Instance> sorts = sorts(texts);
        Shrinker shrinker = new Shrinker(sorts, Shrinker.Mender.NONE);

        assertThat(shrinker.candidates(values(texts)).toList())
                .hasSizeGreaterThan(100)
                .doesNotHaveDuplicates()
                .allSatisfy(candidate -> {
                    assertThat(shrinker.weigh(candidate)).isLessThan(shrinker.weigh(values(texts)));
                    assertThat(Queries.solve(Narrowing.members(candidate, sorts, Long.MAX_VALUE)))
                            .hasSize(1);
                });
        assertThat(shrinker.shrink(values(texts), any -> true)).hasToString("[{}, bag{}, seq[], map{}]");
    }

    @Test
    void aHaltKeepsWhatWasReached() {
        int[] tests = {0};
        List<Term<?>> reached = new Shrinker(sorts("[5, 9]"), Shrinker.Mender.NONE).shrink(values("[5, 9]"), any -> {
            if (tests[0]++ > 0) {
                throw new Halt(StopReason.STEPS);
            }
            return true;
        });

        assertThat(reached).hasToString("[[0, 1]]");
    }

    @Test
    void aLongListNeedsNoStack() {
        Term<?> zeros = Terms.list(Collections.<Term<?>>nCopies(100_000, Numeral.unbounded(0)));
        ValueParts parts = new ValueParts(List.of(zeros), sorts("[0]"));
        List<Term<?>> changed = parts.with(Map.of(parts.count() - 2, Numeral.unbounded(1)));

        assertThat(Natives.total(changed.get(0))).isEqualTo(Numeral.unbounded(1));
    }
}
