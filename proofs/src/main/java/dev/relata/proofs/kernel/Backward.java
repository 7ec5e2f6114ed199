package dev.relata.proofs.kernel;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.unify;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.core.Goals;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Proposes the last step of an unknown derivation of an equation, from its left side. Nothing here is trusted: the
 * rule then runs on what was proposed.
 */
final class Backward {
    private Backward() {}

    static Goal guess(Term<?> step, Term<?> formula) {
        return fresh((left, right) -> all(
                unify(formula, Formulas.equal(left, right)),
                Goals.project(
                        left,
                        known -> !known.isGround() || !Formulas.isTyped(known)
                                ? Goals.fail()
                                : any(
                                        unify(step, Inference.REFL.of(known)),
                                        atRoot(step, known),
                                        inside(step, known),
                                        fresh((p, q) -> all(
                                                unify(step, Inference.TRANS.of(p, q)),
                                                any(atRoot(p, known), inside(p, known)))),
                                        fresh(p -> unify(step, Inference.SYM.of(p)))))));
    }

    private static Goal atRoot(Term<?> step, Term<?> call) {
        List<Goal> steps = new ArrayList<>(List.of(unify(step, Inference.COMPUTE.of(call))));
        for (int k = 1;
                Formulas.headOf(call) instanceof Op op && k <= op.rules.get().size();
                k++) {
            steps.add(unify(step, Inference.EQUATION.of(k, call)));
        }
        return any(steps);
    }

    /** One argument is rewritten by one step. */
    private static Goal inside(Term<?> step, Term<?> call) {
        List<Term<?>> arguments = Formulas.argumentsOf(call);
        return any(IntStream.range(0, arguments.size())
                .mapToObj(i -> fresh(p -> {
                    List<Term<?>> premises = new ArrayList<>(
                            arguments.stream().<Term<?>>map(Inference.REFL::of).toList());
                    premises.set(i, p);
                    Goal rewrites = Goals.defer(() -> any(atRoot(p, arguments.get(i)), inside(p, arguments.get(i))));
                    return all(unify(step, Inference.CONG.of(call, premises)), rewrites);
                }))
                .toList());
    }
}
