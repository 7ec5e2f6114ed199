package dev.relata.proofs.advice;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.unify;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.core.Goals;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Proposes the last step of an unknown derivation of an equation, from its left side. The components are the functors of
 * the rules that it proposes.
 */
public record Backward(Functor refl, Functor sym, Functor trans, Functor cong, Functor equation, Functor compute) {
    public Goal guess(Term<?> step, Term<?> formula) {
        return fresh((left, right) -> all(
                unify(formula, Formulas.equal(left, right)),
                Goals.project(
                        left,
                        known -> !known.isGround() || !Formulas.isTyped(known)
                                ? Goals.fail()
                                : any(
                                        unify(step, refl.apply(known)),
                                        atRoot(step, known),
                                        inside(step, known),
                                        fresh((p, q) -> all(
                                                unify(step, trans.apply(p, q)),
                                                any(atRoot(p, known), inside(p, known)))),
                                        fresh(p -> unify(step, sym.apply(p)))))));
    }

    private Goal atRoot(Term<?> step, Term<?> call) {
        List<Goal> steps = new ArrayList<>(List.of(unify(step, compute.apply(call))));
        for (int k = 1;
                Formulas.headOf(call) instanceof Op op && k <= op.rules.get().size();
                k++) {
            steps.add(unify(step, equation.apply(Numeral.of(k), call)));
        }
        return any(steps);
    }

    /** One argument is rewritten by one step. */
    private Goal inside(Term<?> step, Term<?> call) {
        List<Term<?>> arguments = Formulas.argumentsOf(call);
        return any(IntStream.range(0, arguments.size())
                .mapToObj(i -> fresh(p -> {
                    List<Term<?>> premises = new ArrayList<>(
                            arguments.stream().<Term<?>>map(refl::apply).toList());
                    premises.set(i, p);
                    Goal rewrites = Goals.defer(() -> any(atRoot(p, arguments.get(i)), inside(p, arguments.get(i))));
                    return all(unify(step, cong.apply(call, Terms.list(premises))), rewrites);
                }))
                .toList());
    }
}
