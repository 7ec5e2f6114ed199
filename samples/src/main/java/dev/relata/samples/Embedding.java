package dev.relata.samples;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.constrain;
import static dev.relata.core.Goals.each;
import static dev.relata.core.Queries.prepare;
import static dev.relata.core.Queries.solve;

import dev.relata.adt.Nat;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Ints;
import dev.relata.core.Prepared;
import dev.relata.core.goal.Constraint;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Var;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** What a server needs: a query shared between threads, a budget, and a goal of one's own. */
public final class Embedding {
    private Embedding() {}

    public static void main(String[] arguments) {
        threads();
        budgets();
        ownGoals();
    }

    private static void threads() {
        Prepared<Integer, Integer> divisors = prepare((Var<Integer> number, Var<Integer> divisor) -> all(
                Ints.of(divisor).isBetween(2, 9), Ints.of(number).mod(divisor).is(0), Ints.label(List.of(divisor))));
        List<List<Integer>> found = Stream.of(12, 35)
                .parallel()
                .map(number -> divisors.solve(number).toList())
                .toList();
        System.out.println(found); // [[2, 3, 4, 6], [5, 7]]
    }

    private static void budgets() {
        Nat n = Nat.var("n");
        Budget budget = Budget.unlimited().steps(10_000).time(Duration.ofMinutes(1));
        Answers<Answer> endless = solve(n.isGreaterThan(5)).within(budget);
        endless.forEach(answer -> {});
        System.out.println(endless.stopReason()); // STEPS
    }

    private static void ownGoals() {
        Constraint isShort = (terms, bindings) -> terms.get(0).isGround()
                ? Constraint.Verdict.of(terms.get(0).value().toString().length() < 4)
                : Constraint.Verdict.WAITS;
        List<String> words = solve((Var<String> word) ->
                        all(constrain("short", isShort, word), each(word, List.of("one", "three", "two"))))
                .toList();
        System.out.println(words); // [one, two]
    }
}
