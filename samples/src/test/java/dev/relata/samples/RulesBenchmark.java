package dev.relata.samples;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.differ;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.unify;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.facts;
import static dev.relata.core.Relations.relation;
import static dev.relata.core.Relations.tabled;
import static dev.relata.core.Rules.derives;
import static dev.relata.core.Rules.explain;
import static dev.relata.core.Rules.rule;
import static dev.relata.core.term.Terms.compound;
import static dev.relata.core.term.Terms.nil;
import static dev.relata.core.term.Terms.val;
import static java.util.Objects.requireNonNull;

import com.sun.management.OperatingSystemMXBean;
import dev.relata.core.Explanation;
import dev.relata.core.Relation;
import dev.relata.core.Relation2;
import dev.relata.core.Relation3;
import dev.relata.core.explain.Derivation;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Times rules beside the same relation written by hand with {@code relation} or {@code tabled}, and the checking of long
 * derivations. The rivals run in turn, and each figure is the least processor time of a round, the collector's included.
 */
final class RulesBenchmark {
    private static final int ROUNDS = 10;

    private static final double ROUND_MILLISECONDS = 200;

    private final Var<Object> a = Var.named("a");
    private final Var<Object> b = Var.named("b");
    private final Var<Object> e = Var.named("e");
    private final Var<Object> f = Var.named("f");
    private final Var<Object> g = Var.named("g");
    private final Var<Object> x = Var.named("x");
    private final Var<Object> y = Var.named("y");
    private final Var<Object> z = Var.named("z");

    private final Relation3<Object, Object, Object> appendByHand = relation(
            "append",
            (self, l, s, out) -> any(
                    all(unify(l, nil()), unify(s, out)),
                    fresh((h, t, r) -> all(unify(l, pair(h, t)), unify(out, pair(h, r)), self.of(t, s, r)))));
    private final Relation2<Object, Object> reverseByHand = relation(
            "reverse",
            (self, l, out) -> any(
                    all(unify(l, nil()), unify(out, nil())),
                    fresh((h, t, r) ->
                            all(unify(l, pair(h, t)), self.of(t, r), appendByHand.apply(r, pair(h, nil()), out)))));
    private final Relation3<Object, Object, Object> lookupByHand = relation(
            "lookup",
            (self, scope, name, type) -> any(
                    fresh(rest -> unify(scope, pair(pair(name, type), rest))),
                    fresh((other, its, rest) -> all(
                            unify(scope, pair(pair(other, its), rest)),
                            differ(other, name),
                            self.of(rest, name, type)))));
    private final Relation3<Object, Object, Object> typedByHand = relation(
            "typed",
            (self, scope, term, type) -> any(
                    fresh(n -> all(unify(term, compound("num", n)), unify(type, "number"))),
                    fresh(name -> all(unify(term, compound("var", name)), lookupByHand.of(scope, name, type))),
                    fresh((name, body, from, to) -> all(
                            unify(term, compound("lam", name, body)),
                            unify(type, compound("arrow", from, to)),
                            self.apply(pair(pair(name, from), scope), body, to))),
                    fresh((function, argument, from) -> all(
                            unify(term, compound("app", function, argument)),
                            self.apply(scope, function, compound("arrow", from, type)),
                            self.of(scope, argument, from)))));

    private final Relation append = Relation.declare("append", 3);
    private final Relation reverse = Relation.declare("reverse", 2);
    private final Relation lookup = Relation.declare("lookup", 3);
    private final Relation typed = Relation.declare("typed", 3);

    private RulesBenchmark() {
        append.define(
                rule("empty", append.apply(nil(), y, y)),
                rule("more", append.apply(pair(a, x), y, pair(a, z))).when(append.apply(x, y, z)));
        reverse.define(
                rule("empty", reverse.apply(nil(), nil())),
                rule("more", reverse.apply(pair(a, x), z))
                        .when(append.apply(y, pair(a, nil()), z), reverse.apply(x, y)));
        lookup.define(
                rule("here", lookup.apply(pair(pair(x, a), g), x, a)),
                rule("there", lookup.apply(pair(pair(y, b), g), x, a)).when(lookup.apply(g, x, a), differ(x, y)));
        typed.define(
                rule("t_num", typed.apply(g, compound("num", x), "number")),
                rule("t_var", typed.apply(g, compound("var", x), a)).when(lookup.apply(g, x, a)),
                rule("t_lam", typed.apply(g, compound("lam", x, e), compound("arrow", a, b)))
                        .when(typed.apply(pair(pair(x, a), g), e, b)),
                rule("t_app", typed.apply(g, compound("app", f, e), b))
                        .when(typed.apply(g, e, a), typed.apply(g, f, compound("arrow", a, b))));
    }

    static void report(List<String> only) {
        new RulesBenchmark().run(only);
    }

    private void run(List<String> only) {
        Benchmarks.row("| Work | By hand, ms | Rules | With derivations |%n|---|---|---|---|");
        Term<?> numbers = val(IntStream.range(0, 200).boxed().toList());
        Term<?> term = wellTyped(new Random(1), 12, 0);
        Random random = new Random(1);
        Relation2<Integer, Integer> edge = facts(IntStream.range(0, 400)
                .mapToObj(i -> Map.entry(random.nextInt(200), random.nextInt(200)))
                .distinct()
                .toList());
        Relation2<Integer, Integer> pathByHand = tabled(
                "path",
                (self, from, to) ->
                        any(edge.of(from, to), fresh((Var<Integer> via) -> all(self.of(from, via), edge.of(via, to)))));
        Relation path = Relation.declare("path", 2);
        path.define(
                rule("direct", path.apply(x, y)).when(edge.apply(x, y)),
                rule("longer", path.apply(x, z)).when(edge.apply(y, z), path.apply(x, y)));
        Map<String, Runnable> rows = new LinkedHashMap<>();
        rows.put(
                "reverse",
                () -> compare("naive reverse of 200", reverseByHand.apply(numbers, x), reverse.apply(numbers, x)));
        rows.put(
                "splits",
                () -> compare("all splits of 200", appendByHand.apply(x, y, numbers), append.apply(x, y, numbers)));
        rows.put(
                "types",
                () -> compare(
                        "inferring the type of a large term",
                        typedByHand.apply(nil(), term, x),
                        typed.apply(nil(), term, x)));
        rows.put("paths", () -> compare("all paths among 200 nodes, tabled", pathByHand.apply(x, y), path.apply(x, y)));
        rows.put("from", () -> compare("paths from one node, tabled", pathByHand.apply(0, y), path.apply(0, y)));
        rows.put("deep", this::deep);
        rows.forEach((name, row) -> {
            if (only.isEmpty() || only.contains(name)) {
                row.run();
            }
        });
    }

    private static Term<Object> pair(Object first, Object second) {
        return Functor.CONS.apply(val(first), val(second));
    }

    /** A term of the type {@code number}, in which the variables below {@code bound} have that type too. */
    private static Term<?> wellTyped(Random random, int depth, int bound) {
        if (depth == 0) {
            return bound > 0 && random.nextBoolean()
                    ? compound("var", "v" + random.nextInt(bound))
                    : compound("num", 1);
        }
        return compound(
                "app",
                compound("lam", "v" + bound, wellTyped(random, depth - 1, bound + 1)),
                wellTyped(random, depth - 1, bound));
    }

    private static void compare(String work, Goal byHand, Goal byRules) {
        List<LongSupplier> rivals = List.of(
                () -> solve(byHand).stream().count(),
                () -> solve(byRules).stream().count(),
                () -> explain(byRules).stream()
                        .map(Explanation::derivation)
                        .filter(why -> !why.rule().isEmpty())
                        .count());
        if (rivals.stream().mapToLong(LongSupplier::getAsLong).distinct().count() != 1) {
            throw new IllegalStateException(work + ": the numbers of answers differ");
        }
        double[] least = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < least.length; i++) {
                LongSupplier rival = rivals.get(i);
                least[i] = Math.min(least[i], millisecondsEach(rival));
            }
        }
        Benchmarks.row(
                "| %s | %.3f | %.2f times | %.2f times |", work, least[0], least[1] / least[0], least[2] / least[0]);
    }

    private static double millisecondsEach(LongSupplier work) {
        long runs = 0;
        double spent = 0;
        for (long batch = 1; spent < ROUND_MILLISECONDS; batch *= 2) {
            long count = batch;
            spent += milliseconds(() ->
                    LongStream.range(0, count).map(unused -> work.getAsLong()).sum());
            runs += batch;
        }
        return spent / runs;
    }

    private void deep() {
        Benchmarks.row("%n| Steps deep | Built, ms | Checked, ms |%n|---|---|---|");
        for (int depth : List.of(100_000, 1_000_000)) {
            Goal call = append.apply(Collections.nCopies(depth, 7), List.of(1), z);
            double built = Double.MAX_VALUE;
            double checked = Double.MAX_VALUE;
            for (int round = 0; round < 3; round++) {
                Derivation[] found = new Derivation[1];
                built = Math.min(
                        built,
                        milliseconds(() ->
                                found[0] = explain(call).first().orElseThrow().derivation()));
                checked = Math.min(
                        checked,
                        milliseconds(
                                () -> solve(derives(found[0], call)).first().orElseThrow()));
            }
            Benchmarks.row("| %,d | %.0f | %.0f |", depth, built, checked);
        }
    }

    private static double milliseconds(Supplier<?> work) {
        OperatingSystemMXBean system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        long start = system.getProcessCpuTime();
        requireNonNull(work.get());
        return (system.getProcessCpuTime() - start) / 1e6;
    }
}
