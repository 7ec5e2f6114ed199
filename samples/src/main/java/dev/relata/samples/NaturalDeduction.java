package dev.relata.samples;

import static dev.relata.core.Queries.solve;
import static dev.relata.core.Rules.derives;
import static dev.relata.core.Rules.explain;
import static dev.relata.core.Rules.rule;
import static dev.relata.core.Rules.whyNot;
import static dev.relata.core.explain.Derivation.by;
import static dev.relata.core.term.Terms.cons;
import static dev.relata.core.term.Terms.nil;

import dev.relata.core.Answer;
import dev.relata.core.Relation2;
import dev.relata.core.Relation3;
import dev.relata.core.explain.Derivation;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.term.RecordPattern;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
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

    /**
     * That a formula follows from some assumptions. Proofs are in normal form: an elimination takes apart an assumption, or
     * what another has left of one. So the search never has to guess a formula.
     */
    private static Relation2<List<Formula>, Formula> follows() {
        RecordPattern.Of2<Formula, Formula, Formula> and = RecordPattern.of(And.class, And::new);
        RecordPattern.Of2<Formula, Formula, Formula> or = RecordPattern.of(Or.class, Or::new);
        RecordPattern.Of2<Formula, Formula, Formula> implies = RecordPattern.of(Implies.class, Implies::new);
        Var<List<Formula>> given = Var.named("given");
        Var<Formula> a = Var.named("a"), b = Var.named("b"), c = Var.named("c");
        Relation2<List<Formula>, Formula> follows = Relation2.declare("follows");
        Relation2<List<Formula>, Formula> assumed = Relation2.declare("assumed");
        // Eliminations lead from the first formula to the second.
        Relation3<List<Formula>, Formula, Formula> yields = Relation3.declare("yields");

        follows.define(
                rule("and_intro", follows.of(given, and.of(a, b))).when(follows.of(given, a), follows.of(given, b)),
                rule("or_left", follows.of(given, or.of(a, b))).when(follows.of(given, a)),
                rule("or_right", follows.of(given, or.of(a, b))).when(follows.of(given, b)),
                rule("implies_intro", follows.of(given, implies.of(a, b))).when(follows.of(cons(a, given), b)),
                rule("use", follows.of(given, c)).when(assumed.of(given, a), yields.of(given, a, c)));
        assumed.define(
                rule("latest", assumed.of(cons(a, given), a)),
                rule("earlier", assumed.of(cons(b, given), a)).when(assumed.of(given, a)));
        yields.define(
                rule("same", yields.of(given, a, a)),
                rule("and_left", yields.of(given, and.of(a, b), c)).when(yields.of(given, a, c)),
                rule("and_right", yields.of(given, and.of(a, b), c)).when(yields.of(given, b, c)),
                rule("or_elim", yields.of(given, or.of(a, b), c))
                        .when(follows.of(cons(a, given), c), follows.of(cons(b, given), c)),
                rule("implies_elim", yields.of(given, implies.of(a, b), c))
                        .when(yields.of(given, b, c), follows.of(given, a)));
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
        Formula p = Letter.P, q = Letter.Q, r = Letter.R;
        Goal swap = follows.of(nil(), new Implies(new And(p, q), new And(q, p)));
        Term<Derivation> left = by("use", by("latest"), by("and_left", by("same")));
        Term<Derivation> right = by("use", by("latest"), by("and_right", by("same")));

        Term<Derivation> proof = by("implies_intro", by("and_intro", right, left));
        Term<Derivation> mistaken = by("implies_intro", by("and_intro", left, right));
        System.out.println(solve(derives(proof, swap)).exists()); // true
        System.out.println(solve(derives(mistaken, swap)).exists()); // false

        Var<Formula> claim = Var.named("claim");
        Answer proved = solve(derives(proof, follows.of(nil(), claim))).first().orElseThrow();
        System.out.println(proved); // claim: Implies(And(_.0, _.1), And(_.1, _.0))

        Var<Derivation> hole = Var.named("hole");
        Term<Derivation> sketch = by("implies_intro", by("and_intro", right, hole));
        Derivation filled = solve(derives(sketch, swap)).first().orElseThrow().get(hole);
        System.out.println(outline(filled)); // use(latest, and_left(same))

        Goal chain = follows.of(List.of(new Implies(p, q), new Implies(q, r)), new Implies(new Or(p, r), r));
        Derivation found = explain(chain).first().orElseThrow().derivation();
        System.out.println(found.premises().get(0).premises().get(1).rule()); // or_elim
        System.out.println(solve(derives(found, chain)).exists()); // true

        // With a disjunction to take apart again and again, the search for a proof of a false claim needs a limit.
        Goal converse = follows.of(List.of(new Implies(p, q), q), p);
        System.out.println(whyNot(converse, Budget.unlimited().steps(1_000_000)).isPresent()); // true
    }
}
