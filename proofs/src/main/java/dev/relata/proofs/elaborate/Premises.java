package dev.relata.proofs.elaborate;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The premises of a claim: the conjuncts left of each {@code implies}, and those of a conclusion that is denied. */
final class Premises {
    private Premises() {}

    static List<Term<?>> of(Term<?> claim) {
        List<Term<?>> premises = new ArrayList<>();
        Term<?> conclusion = Logic.conclusionOf(claim, condition -> premises.addAll(Formulas.conjuncts(condition)));
        if (Formulas.headOf(conclusion) == Prelude.NOT) {
            premises.addAll(Formulas.conjuncts(Formulas.argumentsOf(conclusion).get(0)));
        }
        return premises;
    }

    /** What is left of a claim without one of its premises; null if it has no such premise. */
    static @Nullable Term<?> without(Term<?> claim, Term<?> premise) {
        List<Term<?>> conditions = new ArrayList<>();
        Term<?> conclusion = Logic.conclusionOf(claim, conditions::add);
        for (int i = 0; i < conditions.size(); i++) {
            Term<?> others = otherConjuncts(conditions.get(i), premise);
            if (others != null) {
                conditions.set(i, others);
                conditions.removeIf(Formulas.TRUE::equals);
                return Formulas.implies(conditions, conclusion);
            }
        }
        Term<?> others = Formulas.headOf(conclusion) == Prelude.NOT
                ? otherConjuncts(Formulas.argumentsOf(conclusion).get(0), premise)
                : null;
        return others == null
                ? null
                : Formulas.implies(conditions, others.equals(Formulas.TRUE) ? Formulas.FALSE : Formulas.not(others));
    }

    /** A conjunction without one of its parts; null if it has no such part. */
    static @Nullable Term<?> otherConjuncts(Term<?> formula, Term<?> part) {
        List<Term<?>> parts = Formulas.conjuncts(formula);
        return parts.remove(part) ? Formulas.and(parts) : null;
    }
}
