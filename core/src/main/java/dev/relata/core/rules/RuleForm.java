package dev.relata.core.rules;

import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A rule, as a conclusion and a conjunction, for all values of its variables. A rule with relations' calls under an
 * {@code any} has one form for each way through it, all with its name.
 */
public record RuleForm(String name, List<Term<?>> conclusion, List<Premise> premises) {
    static final Functor SUCCESSOR = new Functor("successor", 1, 0) {};

    private static final int MOST_SUCCESSORS = 64;

    /** All its variables, those of the conclusion first. */
    public List<Var<?>> variables() {
        Set<Var<?>> all = new LinkedHashSet<>(Terms.list(conclusion).variables());
        for (Premise premise : premises) {
            all.addAll(premise.variables());
        }
        return List.copyOf(all);
    }

    /** A term of this rule, with {@code n + 2} written as two {@link #SUCCESSOR}s, so that {@code n} is a part of it. */
    Term<?> shapeOf(Term<?> term) {
        return term.substitute(variable -> {
            for (Premise premise : premises) {
                if (premise instanceof Premise.Computed computed
                        && computed.computation().result() == variable) {
                    int count = computed.computation().successorBy();
                    Term<?> shape = count == 0 || count > MOST_SUCCESSORS
                            ? variable
                            : computed.computation().inputs().get(0);
                    for (int i = 0; i < count && shape != variable; i++) {
                        shape = SUCCESSOR.apply(shape);
                    }
                    return shape;
                }
            }
            return variable;
        });
    }

    /** The premises that have derivations, in the rule's order. */
    public List<Premise.Call> calls() {
        List<Premise.Call> calls = new ArrayList<>();
        for (Premise premise : premises) {
            if (premise instanceof Premise.Call call) {
                calls.add(call);
            }
        }
        return calls;
    }
}
