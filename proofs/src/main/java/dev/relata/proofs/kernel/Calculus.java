package dev.relata.proofs.kernel;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.unify;
import static dev.relata.proofs.kernel.Clauses.CONTEXT;
import static dev.relata.proofs.kernel.Clauses.FORMULA;
import static dev.relata.proofs.kernel.Clauses.SESSION;
import static dev.relata.proofs.kernel.Clauses.STEP;
import static dev.relata.proofs.kernel.Clauses.provided;
import static dev.relata.proofs.kernel.Clauses.restsOn;
import static dev.relata.proofs.kernel.Part.context;
import static dev.relata.proofs.kernel.Part.term;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Machine;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import dev.relata.proofs.advice.Backward;
import dev.relata.proofs.kernel.Session.Judgement;
import java.util.List;

/**
 * The relation {@code derives(session, derivation, context, formula)}, with a clause for each {@link Inference}.
 * Derivation and formula may both have unknown parts.
 *
 * <p>Above each clause its rule is drawn. {@code p: G |- f} says that the derivation p derives the formula f in the
 * {@link Context} G, and {@code f[t/x]} is f with t in place of x.
 */
final class Calculus {
    private static final List<Var<?>> PARAMETERS = List.of(SESSION, STEP, CONTEXT, FORMULA);

    private static final Definition RULES = new Definition(
            "derives",
            PARAMETERS,
            self -> any(
                    LeafRules.known(),
                    LeafRules.assume(),
                    LeafRules.hypothesis(),
                    LeafRules.equation(),
                    LeafRules.compute(),
                    LeafRules.equality(),
                    LogicRules.refl(),
                    LogicRules.sym(),
                    LogicRules.trans(),
                    LogicRules.cong(),
                    LogicRules.subst(),
                    LogicRules.discharge(),
                    LogicRules.mp(),
                    LogicRules.convert(),
                    LogicRules.truth(),
                    GeneratorRules.injective(),
                    GeneratorRules.absurd(),
                    RecursionRule.recursion(),
                    MeasureRule.terminates(),
                    SolverRule.solved(),
                    CaseRules.cases(),
                    CaseRules.induction(),
                    ChoiceRules.quantifier(),
                    ChoiceRules.extension(),
                    RelationRules.rule(),
                    RelationRules.ruleInduction()));

    private static final Definition EACH = new Definition(
            "each",
            List.of(SESSION, STEP, FORMULA),
            self -> any(
                    all(unify(STEP, Terms.nil()), unify(FORMULA, Terms.nil())),
                    fresh((p, ps, c, f, js) -> all(
                            unify(STEP, Functor.CONS.apply(p, ps)),
                            unify(FORMULA, Functor.CONS.apply(Functor.CONS.apply(c, f), js)),
                            derives(p, c, f),
                            self.call(SESSION, ps, js)))));

    /** A ground derivation derives at most one thing, whatever is asked of it, so that is worked out once. */
    private static final Definition REMEMBERED = new Definition(
            "remembered",
            PARAMETERS,
            self -> fresh((c, f) -> all(
                    RULES.call(SESSION, STEP, c, f),
                    provided(Session::remember, term(STEP), context(c), term(f)),
                    unify(CONTEXT, c),
                    unify(FORMULA, f))));

    /** A guess can only bind the step and the formula, as any caller might; the rules then run on it. */
    private static final Definition GUESSED = new Definition(
            "guessed",
            PARAMETERS,
            self -> all(guesser().guess(STEP, FORMULA), RULES.call(SESSION, STEP, CONTEXT, FORMULA)));

    private Calculus() {}

    static Goal derives(Term<?> session, Term<?> derivation, Term<?> context, Term<?> formula) {
        return new Form.Native(Calculus::derive, List.of(session, derivation, context, formula));
    }

    /** A premise of a clause. */
    static Goal derives(Term<?> derivation, Term<?> context, Term<?> formula) {
        return derives(SESSION, derivation, context, formula);
    }

    /** Two premises, on both of whose contexts the conclusion rests. */
    static Goal both(Term<?> p, Term<?> first, Term<?> q, Term<?> second) {
        return fresh((c, d) ->
                all(derives(p, c, first), derives(q, d, second), restsOn(Context::and, context(c), context(d))));
    }

    /** A list of premises, and the list of what they derive, each a pair of a context and a formula. */
    static Goal each(Term<?> derivations, Term<?> judgements) {
        return EACH.call(SESSION, derivations, judgements);
    }

    private static Backward guesser() {
        return new Backward(
                Inference.REFL.functor(),
                Inference.SYM.functor(),
                Inference.TRANS.functor(),
                Inference.CONG.functor(),
                Inference.EQUATION.functor(),
                Inference.COMPUTE.functor());
    }

    private static Block derive(Machine machine, Term<?>[] arguments) {
        Term<?> derivation = Cell.deref(arguments[1]);
        if (!derivation.isGround()) {
            machine.depth++;
            return machine.call(derivation instanceof Var ? GUESSED : RULES, arguments);
        }
        Session session = Session.of(arguments[0]);
        Judgement known = session.derived.get(derivation);
        if (known == null) {
            session.unfinished.push(derivation);
            return machine.call(REMEMBERED, arguments);
        }
        Term<?> context = arguments[2];
        Term<?> formula = arguments[3];
        return machine.store.unify(context, known.context().atom) && machine.store.unify(formula, known.formula())
                ? Block.PROCEED
                : Block.FAIL;
    }
}
