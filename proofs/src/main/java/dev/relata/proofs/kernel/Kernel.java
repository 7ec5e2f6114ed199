package dev.relata.proofs.kernel;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.Expr;
import dev.relata.adt.Theory;
import dev.relata.adt.access.Handles;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Op;
import dev.relata.core.Goals;
import dev.relata.core.Queries;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Form;
import dev.relata.core.search.Strategy;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * Checks derivations in one theory. Immutable.
 *
 * <pre>{@code
 * Kernel kernel = Kernel.of(Theory.stock());
 * Theorem theorem = kernel.check(Inference.EQUATION.of(1, kernel.term(x.plus(0))));   // x + 0 = x
 * }</pre>
 */
public final class Kernel {
    private static final int LONGEST_PART = 200;

    /** What belongs to the theory, and alone may stand in a step. */
    final Namespace names;

    private final Theory theory;

    private Kernel(Theory theory) {
        this.theory = theory;
        this.names = Handles.open(theory);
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
     * unknown parts, which the goal fills in; a derivation that it leaves with a hole is no answer. It waits until one of the two is known, and the search throws if neither ever is.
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
        Action isClosed = (machine, terms) -> Cell.resolve(terms[0]).isGround()
                && machine.store.livePropagatorSince(((Numeral<?>) terms[2]).longValue()) == null
                && terms[1] instanceof Atom
                && Context.of(terms[1]).hypotheses.isEmpty()
                && Context.of(terms[1]).assumptions.isEmpty();
        Action opens = (machine, terms) -> machine.store.unify(terms[0], Terms.opaque(new Session(this)))
                && machine.store.unify(terms[1], Numeral.of(machine.store.now()));
        return Goals.fresh((session, context, start) -> Goals.all(
                new Form.Primitive(opens, List.of(session, start)),
                Rules.derives(session, derivation, context, claim),
                // The suspension lets every side condition that has just been woken run first.
                Goals.fresh(unused -> new Form.Primitive(isClosed, List.of(derivation, context, start)))));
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
        Session session = new Session(this);
        Term<?> shared = Terms.opaque(session);
        Iterable<Term<?>> steps = () -> new PremisesFirst(session, derivation);
        Goal goal = Goals.<Object, Object, Object>fresh((step, context, formula) -> Goals.any(
                Goals.all(Goals.each(step, steps), Rules.derives(shared, step, context, formula), Goals.fail()),
                Rules.derives(shared, derivation, context, formula)));
        if (!Queries.solve(List.of(), goal).search(Strategy.DEPTH_FIRST).exists()) {
            throw new RejectedException(explain(session.unfinished.getFirst(), session));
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

    private String explain(Term<?> failed, Session session) {
        if (!(failed instanceof Compound<?> step) || !PremisesFirst.isStep(step)) {
            return failed.toString(4, 20) + " is no derivation";
        }
        List<String> parts = new ArrayList<>();
        for (Term<?> argument : step.arguments()) {
            for (Term<?> part :
                    Objects.requireNonNullElse(SideConditions.items(argument), List.<Term<?>>of(argument))) {
                Session.Judgement premise = session.derived.get(part);
                parts.add(
                        premise == null
                                ? part.toString(8, 60)
                                : "a proof of " + premise.formula().toString(8, 60));
            }
        }
        parts.replaceAll(part -> part.length() > LONGEST_PART ? part.substring(0, LONGEST_PART) + "..." : part);
        return "the rule " + step.functor().name() + " does not apply to " + String.join("; ", parts) + strangers(step);
    }

    private String strangers(Term<?> step) {
        Set<String> strange = new TreeSet<>();
        step.forEachNode(node -> {
            Functor functor = node instanceof Compound<?> part ? part.functor() : null;
            if ((functor instanceof DataType type && !names.has(type))
                    || (functor instanceof Op op && !names.has(op.declaration))) {
                strange.add(functor.name());
            }
        });
        return strange.isEmpty() ? "" : "; this theory does not have " + String.join(", ", strange);
    }
}
