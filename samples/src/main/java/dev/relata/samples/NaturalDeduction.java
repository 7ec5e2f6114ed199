package dev.relata.samples;

import static dev.relata.core.Queries.solve;
import static dev.relata.core.Rules.derives;
import static dev.relata.core.Rules.explain;
import static dev.relata.core.Rules.rule;
import static dev.relata.core.explain.Derivation.by;
import static dev.relata.core.term.Terms.cons;
import static dev.relata.core.term.Terms.nil;

import dev.relata.core.Answer;
import dev.relata.core.Relation2;
import dev.relata.core.explain.Derivation;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.RecordPattern;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;

/** Natural deduction as rules. The one definition checks a proof, fills the holes in one, and finds a whole one. */
public final class NaturalDeduction {
    sealed interface Formula {}

    enum Letter implements Formula {
        P,
        Q,
        R
    }

    record And(Formula left, Formula right) implements Formula {}

    record Or(Formula left, Formula right) implements Formula {}

    record Implies(Formula condition, Formula consequence) implements Formula {}

    private NaturalDeduction() {}

    /** That a formula follows from some assumptions, the latest first. */
    private static Relation2<List<Formula>, Formula> follows() {
        RecordPattern.Of2<Formula, Formula, Formula> and = RecordPattern.of(And.class, And::new);
        RecordPattern.Of2<Formula, Formula, Formula> or = RecordPattern.of(Or.class, Or::new);
        RecordPattern.Of2<Formula, Formula, Formula> implies = RecordPattern.of(Implies.class, Implies::new);
        Var<List<Formula>> given = Var.named("given");
        Var<Formula> a = Var.named("a"), b = Var.named("b"), c = Var.named("c");

        Relation2<List<Formula>, Formula> follows = Relation2.declare("follows");
        follows.define(
                rule("assumed", follows.of(cons(a, given), a)),
                rule("earlier", follows.of(cons(b, given), a)).when(follows.of(given, a)),
                rule("and_intro", follows.of(given, and.of(a, b))).when(follows.of(given, a), follows.of(given, b)),
                rule("and_left", follows.of(given, a)).when(follows.of(given, and.of(a, b))),
                rule("and_right", follows.of(given, b)).when(follows.of(given, and.of(a, b))),
                rule("or_left", follows.of(given, or.of(a, b))).when(follows.of(given, a)),
                rule("or_right", follows.of(given, or.of(a, b))).when(follows.of(given, b)),
                rule("or_elim", follows.of(given, c))
                        .when(
                                follows.of(given, or.of(a, b)),
                                follows.of(cons(a, given), c),
                                follows.of(cons(b, given), c)),
                rule("implies_intro", follows.of(given, implies.of(a, b))).when(follows.of(cons(a, given), b)),
                rule("implies_elim", follows.of(given, b))
                        .when(follows.of(given, implies.of(a, b)), follows.of(given, a)));
        return follows;
    }

    /** The rules of a derivation, without its judgements. */
    private static String outline(Derivation step) {
        return step.premises().isEmpty()
                ? step.rule()
                : step.premises().stream()
                        .map(NaturalDeduction::outline)
                        .collect(Collectors.joining(", ", step.rule() + "(", ")"));
    }

    public static void main(String[] arguments) {
        Relation2<List<Formula>, Formula> follows = follows();
        Formula p = Letter.P, q = Letter.Q;
        Goal swap = follows.of(nil(), new Implies(new And(p, q), new And(q, p)));
        Term<Derivation> left = by("and_left", by("assumed")), right = by("and_right", by("assumed"));

        Term<Derivation> proof = by("implies_intro", by("and_intro", right, left));
        Term<Derivation> mistaken = by("implies_intro", by("and_intro", left, right));
        System.out.println(solve(derives(proof, swap)).exists()); // true
        System.out.println(solve(derives(mistaken, swap)).exists()); // false

        Var<Formula> claim = Var.named("claim");
        Answer proved = solve(derives(proof, follows.of(nil(), claim))).first().orElseThrow();
        System.out.println(proved); // claim: Implies(And(_.0, _.1), And(_.1, _.0))

        Var<Derivation> hole = Var.named("hole");
        Term<Derivation> sketch = by("implies_intro", by("and_intro", right, hole));
        Derivation filled = explain(sketch, swap).first().orElseThrow().derivation();
        System.out.println(outline(filled)); // implies_intro(and_intro(and_right(assumed), and_left(assumed)))

        // There are infinitely many ways to try, so the search for a proof of a false claim would never end.
        Goal either = follows.of(nil(), new Implies(new Or(p, q), new Or(q, p)));
        Derivation found = explain(either)
                .timeout(Duration.ofMinutes(1))
                .first()
                .orElseThrow()
                .derivation();
        System.out.println(outline(found)); // implies_intro(or_elim(assumed, or_right(assumed), or_left(assumed)))
        System.out.println(solve(derives(found, either)).exists()); // true
    }
}
