package dev.relata.proofs.kernel;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.Expr;
import dev.relata.adt.Theory;
import dev.relata.adt.access.Handles;
import dev.relata.adt.theory.Formulas;
import dev.relata.core.Goals;
import dev.relata.core.Queries;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Machine;
import dev.relata.core.search.Strategy;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.advice.Complaint;
import dev.relata.proofs.advice.PremisesFirst;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Checks derivations in one theory. Immutable.
 *
 * <pre>{@code
 * Kernel kernel = Kernel.of(Theory.stock());
 * Theorem theorem = kernel.check(Inference.EQUATION.of(1, kernel.term(x.plus(0))));   // x + 0 = x
 * }</pre>
 */
public final class Kernel {
    private static final Set<Functor> RULES =
            Stream.of(Inference.values()).map(Inference::functor).collect(Collectors.toUnmodifiableSet());

    private final Theory theory;

    private Kernel(Theory theory) {
        this.theory = requireNonNull(theory);
    }

    /** The kernel of a theory. */
    public static Kernel of(Theory theory) {
        return new Kernel(theory);
    }

    /** Its theory. */
    public Theory theory() {
        return theory;
    }

    /** An expression as derivations take it. Its variables become rigid, and are known by their names and sorts. */
    public Term<Object> term(Expr<?> expression) {
        return Formulas.TYPED.apply(
                ((Compound<?>) Handles.open(expression).formula()).arguments().toArray(new Term<?>[0]));
    }

    /**
     * The goal that the derivation derives the claim, with no hypothesis, axiom or trusted operation. Either may have
     * unknown parts, which the goal fills in; a derivation that it leaves with a hole is no answer. It waits until one
     * of the two is known, and the search throws if neither ever is.
     */
    public Goal proves(Term<?> derivation, Term<?> claim) {
        return Goals.fresh(begun -> {
            Goal once = Goals.project(
                    begun,
                    mark -> mark.isGround()
                            ? Goals.succeed()
                            : Goals.all(Goals.unify(begun, true), derives(derivation, claim)));
            return Goals.all(
                    new Form.Delayed(derivation, Form.Until.GROUND_OR_REFUSED, once),
                    new Form.Delayed(claim, Form.Until.GROUND_OR_REFUSED, once));
        });
    }

    private Goal derives(Term<?> derivation, Term<?> claim) {
        Action isClosed = (machine, terms) -> isClosed(machine, terms[0], terms[1], (Numeral<?>) terms[2]);
        Action opens = (machine, terms) -> machine.store.unify(terms[0], Terms.opaque(new Session(theory)))
                && machine.store.unify(terms[1], Numeral.of(machine.store.now()));
        return Goals.fresh((session, context, start) -> Goals.all(
                new Form.Primitive(opens, List.of(session, start)),
                Calculus.derives(session, derivation, context, claim),
                // The suspension lets every side condition that has just been woken run first.
                Goals.fresh(unused -> new Form.Primitive(isClosed, List.of(derivation, context, start)))));
    }

    /** No hole is left, no side condition still waits, and nothing is assumed. */
    private static boolean isClosed(Machine machine, Term<?> derivation, Term<?> context, Numeral<?> start) {
        return Cell.resolve(derivation).isGround()
                && machine.store.livePropagatorSince(start.longValue()) == null
                && context instanceof Atom
                && Context.of(context).hypotheses.isEmpty()
                && Context.of(context).assumptions.isEmpty();
    }

    /**
     * The theorem that a derivation derives, in time linear in the number of its different steps.
     *
     * @throws RejectedException if it derives none, with the step that fails and what its premises prove
     */
    public Theorem check(Term<?> derivation) {
        if (!derivation.isGround()) {
            throw new RejectedException("the derivation has holes: " + derivation.variables());
        }
        Session session = new Session(theory);
        Term<?> shared = Terms.opaque(session);
        // The first branch checks the steps bottom up, in whatever order it is advised, and fails. The second then
        // finds
        // them remembered, and checks any that are not.
        Iterable<Term<?>> steps = () -> new PremisesFirst(
                derivation, RULES, step -> session.derived.get(step) != null, () -> !session.unfinished.isEmpty());
        Goal goal = Goals.<Object, Object, Object>fresh((step, context, formula) -> Goals.any(
                Goals.all(Goals.each(step, steps), Calculus.derives(shared, step, context, formula), Goals.fail()),
                Calculus.derives(shared, derivation, context, formula)));
        if (!Queries.solve(List.of(), goal).search(Strategy.DEPTH_FIRST).exists()) {
            throw new RejectedException(
                    Complaint.about(session.unfinished.getFirst(), RULES, session::formulaOf, theory));
        }
        Session.Judgement judgement = requireNonNull(session.derived.get(derivation));
        return new Theorem(theory, judgement.context(), judgement.formula(), derivation);
    }

    /**
     * The theorem that a derivation derives, which must be this claim from {@link #term}, with no open hypothesis.
     *
     * @throws RejectedException if it derives none, or another
     */
    public Theorem check(Term<?> derivation, Term<?> claim) {
        Theorem theorem = check(derivation);
        if (!theorem.formula().equals(claim) || !theorem.hypotheses().isEmpty()) {
            throw new RejectedException("this proves " + theorem + " instead of " + claim.toString(100, 2000));
        }
        return theorem;
    }
}
