package dev.relata.samples;

import com.sun.management.OperatingSystemMXBean;
import dev.relata.adt.Expr;
import dev.relata.adt.Theory;
import java.lang.management.ManagementFactory;
import java.util.List;

/**
 * Times programs with {@code let}, {@code match}, tuples and functions beside the same as first-order equations. The two
 * run in turn, and each figure is the least processor time of a round, the collector's included.
 */
final class FormsBenchmark {
    private static final int ROUNDS = 8;

    /** The sum of so many runs of {@code work}, on a list of a thousand numbers. */
    private static final String DRIVER = """
            op upTo(Nat): List<Nat> | upTo(0) = [] | upTo(succ(n)) = [n | upTo(n)]
            op repeat(Nat, List<Nat>, Nat): Nat
              | repeat(0, xs, total) = total
              | repeat(succ(k), xs, total) = repeat(k, xs, total + work(k, xs))
            op work(Nat, List<Nat>): Nat
            """;

    /** Each text goes on from the heading of {@code work}. */
    private record Program(String name, String withForms, String firstOrder) {}

    private static final List<Program> PROGRAMS = List.of(
            new Program("let", """
                    | work(k, []) = k
                    | work(k, [x | xs]) = let y = k + x in let z = y * y in work((z + y) mod 1009, xs)
                    """, """
                    | work(k, []) = k
                    | work(k, [x | xs]) = work(((k + x) * (k + x) + (k + x)) mod 1009, xs)
                    """),
            new Program("match", """
                    | work(k, ys) = match ys { []: k, [x | xs] when x < 500: work(k + x, xs), [_ | xs]: work(k + 1, xs) }
                    """, """
                    | work(k, []) = k
                    | work(k, [x | xs]) = work(k + x, xs) when x < 500
                    | work(k, [_ | xs]) = work(k + 1, xs)
                    """),
            new Program("match, not a tail call", """
                    | work(k, ys) = match ys { []: k, [x | xs]: x + work(k, xs) }
                    """, """
                    | work(k, []) = k
                    | work(k, [x | xs]) = x + work(k, xs)
                    """),
            new Program("map", """
                    | work(k, xs) = first(map(x -> 2 * x + 1, xs))
                    """, """
                    | work(k, xs) = first(odd(xs))
                    op odd(List<Nat>): List<Nat> | odd([]) = [] | odd([x | xs]) = [2 * x + 1 | odd(xs)]
                    """),
            new Program("fold", """
                    | work(k, xs) = fold((total, x) -> total + x, k, xs)
                    """, """
                    | work(total, []) = total
                    | work(total, [x | xs]) = work(total + x, xs)
                    """),
            new Program("filter, with a captured variable", """
                    | work(k, xs) = let least = k mod 900 in first(filter(x -> x > least, xs))
                    """, """
                    | work(k, xs) = first(above(k mod 900, xs))
                    op above(Nat, List<Nat>): List<Nat>
                      | above(least, []) = []
                      | above(least, [x | xs]) = [x | above(least, xs)] when x > least
                      | above(least, [_ | xs]) = above(least, xs)
                    """),
            new Program("tuples", """
                    | work(k, xs) = let (a, b) = halves(xs) in first(a) + first(b)
                    op halves(List<Nat>): (List<Nat>, List<Nat>)
                      | halves([]) = ([], [])
                      | halves([x | xs]) = let (a, b) = halves(xs) in ([x | b], a)
                    """, """
                    | work(k, xs) = heads(halves(xs))
                    data Two = two(List<Nat>, List<Nat>)
                    op heads(Two): Nat | heads(two(a, b)) = first(a) + first(b)
                    op deal(Nat, Two): Two | deal(x, two(a, b)) = two([x | b], a)
                    op halves(List<Nat>): Two | halves([]) = two([], []) | halves([x | xs]) = deal(x, halves(xs))
                    """));

    private FormsBenchmark() {}

    static void report(int repeats) {
        Benchmarks.row("| Program | With the form (ms) | First-order (ms) | Ratio |%n|---|--:|--:|--:|");
        String call = "repeat(" + repeats + ", upTo(1000), 0)";
        for (Program program : PROGRAMS) {
            Expr<Object> withForms = Theory.parse(DRIVER + program.withForms).expression(call);
            Expr<Object> firstOrder = Theory.parse(DRIVER + program.firstOrder).expression(call);
            if (!withForms.value().equals(firstOrder.value())) {
                throw new IllegalStateException("the two programs for " + program.name + " differ");
            }
            double own = Double.MAX_VALUE;
            double other = Double.MAX_VALUE;
            for (int round = 0; round < ROUNDS; round++) {
                own = Math.min(own, milliseconds(withForms));
                other = Math.min(other, milliseconds(firstOrder));
            }
            Benchmarks.row("| %s | %.0f | %.0f | %.2f |", program.name, own, other, own / other);
        }
    }

    /** Of the whole process, since a long evaluation moves to a thread with a large stack. */
    private static double milliseconds(Expr<?> expression) {
        OperatingSystemMXBean system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        long start = system.getProcessCpuTime();
        expression.value();
        return (system.getProcessCpuTime() - start) / 1e6;
    }
}
